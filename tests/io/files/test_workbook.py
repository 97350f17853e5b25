import io
import subprocess
import sys

import openpyxl
import pytest
from openpyxl.utils.datetime import CALENDAR_MAC_1904, CALENDAR_WINDOWS_1900

from tests.flight_lists import CLEAN, HEADER, assert_is_clean, read, refusal, starts, workbook

ROWS = [line.split(",") for line in CLEAN.splitlines()]


def saved(book):
    book.save(content := io.BytesIO())
    return content.getvalue()


@pytest.mark.parametrize("epoch", [CALENDAR_WINDOWS_1900, CALENDAR_MAC_1904])
def test_times_from_24_00_on(epoch):
    book = openpyxl.Workbook()
    book.epoch = epoch
    book.active.append(HEADER.split(","))
    for row, hours in enumerate([23.5, 24, 25.25], 2):
        book.active.append([f"F{row}", hours / 24, "A", "M"])
        book.active.cell(row, 2).number_format = "h:mm"
    assert starts(read(saved(book))) == [84600, 86400, 90900]


@pytest.mark.parametrize(
    ("name", "value"), [("frozen", True), ("executable", "host.exe"), ("executable", None)]
)
def test_a_host_program_is_not_started_again(name, value, monkeypatch):
    monkeypatch.setattr(sys, name, value, raising=False)
    monkeypatch.setattr(subprocess, "run", lambda *_, **__: pytest.fail("started a program"))
    assert_is_clean(read(workbook(flights=ROWS)))
    assert "no sheet 'friday'" in refusal(workbook(flights=ROWS), sheet="friday")
    book = openpyxl.Workbook()
    book.active["A1"] = book.active["AA500000"] = "far apart"
    assert "a cell far from the others" in refusal(saved(book))
