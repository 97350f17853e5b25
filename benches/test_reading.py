"""Time and peak memory of `rassp.read`, at two sizes so that its growth shows."""

import csv
import json
import random
import tracemalloc
from datetime import datetime, timedelta

import openpyxl
import polars as pl
import pytest

import rassp

HEADER = ["callsign", "scheduled", "direction", "aircraft", "actual"]


def flights(count):
    """A movement a minute or so, every time distinct, so that no parse is shared."""
    rng, start = random.Random(0), datetime(2024, 3, 1)
    for number in range(count):
        time = start + timedelta(seconds=60 * number + rng.randrange(60))
        aircraft = rng.choice(["A320", "B738", "B77W", "E190", "C525"])
        actual = time + timedelta(seconds=rng.randrange(600))
        yield [f"ALP{number % 9000}", str(time), rng.choice("AD"), aircraft, str(actual)]


def source(kind, count, path):
    rows = list(flights(count))
    if kind == "frame":
        return pl.DataFrame(rows, schema=HEADER, orient="row")
    if kind == "csv":
        with path.open("w", newline="") as file:
            csv.writer(file).writerows([HEADER, *rows])
    elif kind == "json":
        path.write_text(json.dumps([dict(zip(HEADER, row, strict=True)) for row in rows]))
    else:
        book = openpyxl.Workbook(write_only=True)
        sheet = book.create_sheet()
        for row in [HEADER, *rows]:
            sheet.append(row)
        book.save(path)
    return path


@pytest.mark.parametrize("count", [10_000, 100_000])
@pytest.mark.parametrize("kind", ["csv", "json", "xlsx", "frame"])
def test_read(benchmark, kind, count, tmp_path):
    listed = source(kind, count, tmp_path / f"flights.{kind}")
    instance = benchmark.pedantic(rassp.read, (listed,), {"runways": 2}, rounds=3)
    assert len(instance.flights) == count
    if kind == "csv":
        tracemalloc.start()
        rassp.read(listed, runways=2)
        benchmark.extra_info["peak_mib"] = tracemalloc.get_traced_memory()[1] >> 20
        tracemalloc.stop()
