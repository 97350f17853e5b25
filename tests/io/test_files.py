import gzip
import io
import json
import sys
from datetime import date, datetime, time, timedelta

import pytest

import rassp
from tests.flight_lists import (
    CLEAN,
    HEADER,
    assert_is_clean,
    each,
    labels,
    noticed,
    read,
    refusal,
    starts,
    workbook,
)

ROWS = [line.split(",") for line in CLEAN.splitlines()]
RECORDS = [dict(zip(ROWS[0], row, strict=True)) for row in ROWS[1:]]
COLUMNS = {name: [record[name] for record in RECORDS] for name in ROWS[0]}
BODY = CLEAN.split("\n", 1)[1]

FORMS = {
    **{codec: CLEAN.encode(codec) for codec in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32")},
    "windows": CLEAN.replace("\n", "\r\n").encode("cp1252"),
    "old mac": CLEAN.replace("\n", "\r"),
    "gzip": gzip.compress(CLEAN.encode()),
    **{repr(mark): CLEAN.replace(",", mark) for mark in (";", "\t", "|", "   ", " ,\u00a0")},
    "declared": "sep=;\n" + CLEAN.replace(",", ";"),
    "quoted": "\n".join(", ".join(f'"{cell}"' for cell in row) for row in ROWS),
    "capitals": CLEAN.replace(HEADER, HEADER.upper()).replace("arrival", "ARRIVAL"),
    "empty rows": "\n\n" + CLEAN.replace("\n", "\n,,,\n\n"),
    "title": "Flights, by time\nPrinted;today\n" + CLEAN,
    "footer": CLEAN + "Total,3,,\n# the end\n",
    "joined": CLEAN.replace("CD3", f"\ufeff{HEADER}\nCD3"),
    "trailing delimiters": CLEAN.replace("\n", ",,\n"),
    "no header": BODY,
    "count and no header": "3\n" + BODY.replace(",", " "),
    "markdown": "".join(f"|{'|'.join(row)}|\n" for row in [ROWS[0], ["---"] * 4, *ROWS[1:]]),
    "fenced": f"```csv\n{CLEAN}```\n",
    "records": json.dumps(RECORDS),
    "wrapped records": json.dumps({"airport": "X", "flights": RECORDS}),
    "record lines": "\n".join(map(json.dumps, RECORDS)),
    "json columns": json.dumps(COLUMNS),
    "json rows": json.dumps(ROWS),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_saved_form_gives_the_clean_list(form):
    assert_is_clean(read(FORMS[form]))


def test_rows_keep_the_numbers_that_an_editor_shows():
    instance = read("Title\n\n" + CLEAN.replace("CD3", "\nCD3") + "Total,3")
    assert each(instance, "row") == [4, 5, 7]
    assert noticed(instance, "skipped row 1") and noticed(instance, "skipped row 8")


def test_another_code_page_is_named_by_option():
    content = CLEAN.replace("Zü2", "Łódź").encode("cp1250")
    assert read(content, encoding="cp1250").flights[1].id == "Łódź"
    assert noticed(read(FORMS["windows"]), "as Windows-1252")
    assert "row 3: the byte 0xA3" in refusal(content, encoding="utf-8")
    assert "unknown --encoding" in refusal(content, encoding="klingon")


def test_a_path_and_standard_input(tmp_path, monkeypatch):
    (path := tmp_path / "list.dat").write_bytes(FORMS["utf-16"])
    assert_is_clean(rassp.read(path))
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(FORMS["utf-16"])))
    assert_is_clean(rassp.read("-"))
    for bad in (tmp_path, tmp_path / "absent.csv", "nul\0"):
        with pytest.raises(rassp.InputError, match="cannot read"):
            rassp.read(bad)


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("", "lists no flights"),
        (HEADER, "lists no flights"),
        ("[]", "lists no flights"),
        (b"\x7fELF\x02\x01\x01\0\x81\x8d", "neither text nor a workbook"),
        (b"PK\x03\x04 cut short", "damaged workbook"),
        (b"\xd0\xcf\x11\xe0 cut short", "cannot read"),
        ('[{"id": "A"', "not valid JSON"),
        ('// flights\n[{"id": "A"}]', "not valid JSON"),
        ('[{"id": "A"}, 3]', "row 2: 3 is not a record"),
        (CLEAN.replace("Zü2", '"Zü2'), "row 3, column 1"),
        (CLEAN.replace("Zü2", "Zü,2"), "row 3, column 5: 'M' lies beyond the header"),
        (CLEAN + "EF4", "row 5"),
        (CLEAN + "EF4 07:15 arrival M", "row 5"),
    ],
)
def test_broken_files_are_refused(content, expected):
    assert expected in refusal(content)


def test_workbook_times_and_row_numbers():
    cells = [time(0), time(7, 5), timedelta(hours=25), time(7, 5, 59, 999_700)]
    rows = [[], ["Title"], ROWS[0], *([101 + n, cell, "A", "M"] for n, cell in enumerate(cells))]
    instance = read(workbook(notes=[["see the next sheet"]], flights=rows), day_start="0:00")
    assert starts(instance) == [0, 25500, 90000, 25560]
    assert each(instance, "id") == ["101", "102", "103", "104"]
    assert each(instance, "row") == [4, 5, 6, 7]
    assert noticed(instance, "read sheet 'flights' and not 'notes'")


def test_workbook_dates_with_midnight_among_them():
    moments = [datetime(2024, 3, 4, 23, 55), datetime(2024, 3, 5)]
    whole = [ROWS[0], *(["F", moment, "A", "M"] for moment in moments)]
    apart = [["date", *ROWS[0]], *([m.date(), "F", m.time(), "A", "M"] for m in moments)]
    for rows in (whole, apart):
        instance = read(workbook(flights=rows))
        assert labels(instance) == ["23:55:00", "00:00:00+1"]
        assert instance.clock.origin.date() == date(2024, 3, 4)


def test_several_sheets_of_flights_need_a_choice():
    content = workbook(monday=ROWS[:2], tuesday=ROWS)
    assert "--sheet one of 'monday', 'tuesday'" in refusal(content)
    assert_is_clean(read(content, sheet="Tuesday"))
    assert_is_clean(read(content, sheet=2))
    assert "no sheet 'friday'" in refusal(content, sheet="friday")
    assert "--sheet is for a workbook" in refusal(CLEAN, sheet="monday")


def frames(columns):
    import pandas as pd
    import polars as pl
    import pyarrow as pa

    indexed = pd.DataFrame(columns).set_index("id")
    return [pd.DataFrame(columns), indexed, pl.DataFrame(columns).lazy(), pa.table(columns)]


def test_frames_and_python_records():
    for source in (*frames(COLUMNS), COLUMNS, RECORDS):
        assert_is_clean(rassp.read(source))
    with pytest.raises(rassp.InputError, match="cannot read a float"):
        rassp.read(1.5)


def test_typed_and_missing_cells_in_frames():
    typed = COLUMNS | {
        "time": [datetime(2024, 3, 4, 7, 5) + timedelta(seconds=s) for s in (0, 90, 300)],
        "late": [timedelta(minutes=1), None, timedelta(seconds=90)],
        "runways": [["1"], None, ["1", "2"]],
        "emergency": [False, None, True],
    }
    for frame in frames(typed):
        instance = rassp.read(frame, runways=2)
        assert_is_clean(instance)
        assert instance.latest[:, 0].tolist() == [25560, 25890, 25890]
        assert (instance.rules.runways, instance.rules.emergencies) == ({0: (0,)}, (2,))


AIRLAND = "3 10\n5 20 30 900 1.0 1.0\n99999 3\n15\n6 40 50 900 1 1 4 99999 8 7 60 70 900 1 1 9 2 68"


def test_airland():
    instance = read(AIRLAND, late="1m")
    assert starts(instance) == [20, 40, 60]
    assert instance.latest[:, 1].tolist() == [80, 100, 120]
    assert instance.separation.tolist() == [[0, 3, 15], [4, 0, 8], [9, 2, 0]]
    assert read(AIRLAND, start="40").separation.tolist() == [[0, 8], [2, 0]]
    assert "has 29 numbers, but it holds 28" in refusal(AIRLAND[:-3])
    assert "row 5: 'x'" in refusal(AIRLAND.replace("68", "x"))
    assert "leave out --standard" in refusal(AIRLAND, standard="icao")


def test_a_saved_instance_takes_rules_and_refuses_what_cannot_apply(tmp_path):
    instance = read(CLEAN, runways="27L,27R")
    rassp.save(instance, path := tmp_path / "instance.json")
    for runways in (None, 2, "2", "27L,27R"):
        assert rassp.read(path, runways=runways) == instance
    assert rassp.read(path, emergencies="CD3").rules.emergencies == (2,)
    assert "is for the runways 27L, 27R" in refusal(path.read_bytes(), runways=3)
    assert "leave out --late, --from" in refusal(path.read_bytes(), late="1m", start="7:00")
