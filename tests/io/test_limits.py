import gzip
import subprocess
import sys
import zipfile

import openpyxl
import pytest

from rassp._io import limits

CAPPED_READ = """
import resource, sys
resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30))
resource.setrlimit(resource.RLIMIT_CPU, (20, 20))
import rassp
try:
    getattr(rassp, sys.argv[2])(sys.argv[1])
except rassp.InputError as error:
    print(error)
"""


def huge(path):
    with path.open("wb") as file:
        file.truncate(2**31)


def zipped_huge(path):
    path.write_bytes(gzip.compress(b"a" * 2**20) * 2000)


def unpacks_huge(path):
    with (
        zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("xl/worksheets/sheet1.xml", "w") as part,
    ):
        for _ in range(1 + (limits.MAX_UNPACKED_BYTES >> 20)):
            part.write(b" " * 2**20)


def sparse(far_cell):
    def write(path):
        book = openpyxl.Workbook()
        book.active["A1"] = book.active[far_cell] = "x"
        book.save(path)

    return write


CASES = {
    "size": (huge, "limit of 64 MiB"),
    "gzip": (zipped_huge, "limit of 64 MiB"),
    "unpacked": (unpacks_huge, "limit of 256 MiB"),
    "last cell": (sparse("XFD1048576"), "10,000,000 cells"),
    "far cell": (sparse("K1000000"), "reaches row 1,000,000 and column 11"),
    "nesting": (lambda path: path.write_text("[" * 1_000_000), "limit of 32 levels"),
    "records": (lambda path: path.write_text("[" + "{}," * 9_000_000), "limit of 1,000,000"),
    "saved": (lambda path: path.write_text("[" + "{}," * 20_000_000), "limit of 10,000,000"),
    "rows": (lambda path: path.write_text("a\n" * 30_000_000), "limit of 1,000,000"),
    "cells": (lambda path: path.write_text("a," * 30_000_000), "limit of 10,000,000"),
    "spaced cells": (lambda path: path.write_text("ab  " * 16_000_000), "limit of 10,000,000"),
    "one cell": (lambda path: path.write_text('a,"' + "b" * 30_000_000), "quotation mark"),
}


@pytest.mark.skipif(sys.platform != "linux", reason="needs enforced resource limits")
@pytest.mark.parametrize("case", CASES)
def test_past_a_limit_comes_a_refusal_within_capped_memory_and_time(case, tmp_path, monkeypatch):
    write, expected = CASES[case]
    write(path := tmp_path / "flights")
    # numpy's BLAS reserves address space for every core.
    monkeypatch.setenv("OPENBLAS_NUM_THREADS", "1")
    command = [sys.executable, "-c", CAPPED_READ, path, "load" if case == "saved" else "read"]
    done = subprocess.run(command, capture_output=True, text=True)
    path.unlink()
    assert expected in done.stdout, done.stderr
