import bz2
import gzip
import io
import lzma
import pickle
import sys
import tarfile
import zipfile
from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

import pyarrow as pa
import pyarrow.parquet
import pytest

from tests.flight_lists import CLEAN, assert_is_clean, each, read, refusal

START = datetime(2024, 3, 4, 7, 5, tzinfo=ZoneInfo("Europe/Zurich"))
TABLE = pa.table(
    {
        "id": [b"AB1", "Zü2".encode(), b"CD3"],
        "time": pa.array(
            [START + timedelta(seconds=s) for s in (0, 90, 300)],
            pa.timestamp("ns", "Europe/Zurich"),
        ),
        "operation": pa.array(["A", "D", "A"]).dictionary_encode(),
        "wake": ["H", "M", "L"],
        "late": [60, None, 90],
    }
)
LIBRARIES = {"pyarrow": "pyarrow.parquet", "polars": "polars"}


def written(write):
    write(content := io.BytesIO())
    return content.getvalue()


def parquet(table):
    return written(lambda file: pyarrow.parquet.write_table(table, file))


@pytest.fixture(params=LIBRARIES)
def one_library(request, monkeypatch):
    for library in list(LIBRARIES)[: list(LIBRARIES).index(request.param)]:
        monkeypatch.setitem(sys.modules, LIBRARIES[library], None)


def test_parquet(one_library):
    content = parquet(TABLE)
    assert_is_clean(read(content))
    assert_is_clean(read(gzip.compress(content)))
    assert "cannot read the Parquet file" in refusal(content[:-20])
    assert "past the limit" in refusal(parquet(pa.table({"id": pa.nulls(1_000_001, pa.int8())})))
    assert "--encoding is for a text file" in refusal(content, encoding="utf-8")


def test_parquet_without_a_library(monkeypatch):
    for module in LIBRARIES.values():
        monkeypatch.setitem(sys.modules, module, None)
    assert "is a Parquet file, and reading it needs pyarrow" in refusal(parquet(TABLE))


def zipped(member):
    def write(file):
        with zipfile.ZipFile(file, "w") as archive:
            archive.writestr(member, CLEAN)

    return written(write)


def tarred(file):
    with tarfile.open(fileobj=file, mode="w:gz") as archive:
        archive.addfile(tarfile.TarInfo("list.csv"))


def arrow(file):
    with pa.ipc.new_file(file, TABLE.schema) as writer:
        writer.write(TABLE)


OTHERS = {
    "XML": '<?xml version="1.0"?>\n<flights><flight id="A"/></flights>'.encode("utf-16"),
    "XML, which": b"\n<flights>\n<flight>AB1</flight>\n</flights>",
    "a web page": b"<!DOCTYPE html>\n<html><table>",
    "a PDF": b"%PDF-1.7\n%\xe2\xe3",
    "a picture": b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR",
    "an SQLite": b"SQLite format 3\0\x10\0",
    "an Arrow": written(arrow),
    "a Python pickle": pickle.dumps([CLEAN]),
    "a bzip2": bz2.compress(CLEAN.encode()),
    "an xz": lzma.compress(CLEAN.encode()),
    "a tar": written(tarred),
    "a zip archive": zipped("list.csv"),
    "a Word": zipped("word/document.xml"),
    "an IATA schedule": b"1AIRLINE STANDARD SCHEDULE DATA SET     1",
}


@pytest.mark.parametrize("kind", OTHERS)
def test_a_format_that_is_not_read_is_named(kind):
    message = refusal(OTHERS[kind])
    assert f"seems to be {kind}" in message and "does not read" in message


def test_text_that_starts_like_another_format_is_read():
    assert_is_clean(read(CLEAN.replace("id,time", "<id>,<time>")))
    assert each(read("PAR1,07:05,arrival,H | ORC2,07:06,departure,M"), "id") == ["PAR1", "ORC2"]
