"""Small flight lists written in a test, and what was read from them."""

import io

import openpyxl
import pytest

import rassp
from rassp._util.spelling import in_shell

HEADER = "id,time,operation,wake"
CLEAN = f"{HEADER}\nAB1,07:05,arrival,H\nZü2,07:06:30,departure,M\nCD3,07:10,arrival,L\n"


def read(content, **options):
    """Rows may be parted by ` | `, to keep a list on one line."""
    if isinstance(content, str):
        content = content.replace(" | ", "\n").encode()
    with in_shell():
        return rassp.read(io.BytesIO(content), **{"runways": 2} | options)


def refusal(content, **options):
    with pytest.raises(rassp.InputError) as caught:
        read(content, **options)
    return str(caught.value)


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(content := io.BytesIO())
    return content.getvalue()


def at_times(*times, header="time"):
    rows = (f'F{number},"{time}",A,M' for number, time in enumerate(times))
    return "\n".join([f"id,{header},operation,wake", *rows])


def each(instance, label):
    return [getattr(flight, label) for flight in instance.flights]


def starts(instance):
    return instance.earliest[:, 0].tolist()


def widths(instance):
    return (instance.latest - instance.earliest)[:, 0].tolist()


def labels(instance):
    return [instance.clock.label(time) for time in starts(instance)]


def noticed(instance, text):
    return any(text in notice for notice in instance.notices)


def assert_is_clean(instance):
    assert each(instance, "id") == ["AB1", "Zü2", "CD3"]
    assert starts(instance) == [25500, 25590, 25800]
    assert instance.separation.tolist() == [[0, 75, 196], [60, 0, 60], [60, 75, 0]]
