"""Parquet files, through whichever frame library is installed."""

import io
from collections.abc import Callable
from typing import Any

from rassp._io.files.frames import frame_table
from rassp._io.files.table import Table, check_extent
from rassp._util.errors import InputError

_Opened = tuple[int, int, Callable[[], Any]]
"""Rows, columns, and the call that loads them. A small file can hold very many rows."""


def is_parquet(data: bytes) -> bool:
    # The first page's header follows the mark. In text, PAR1 may be a flight.
    return data.startswith(b"PAR1") and (data.endswith(b"PAR1") or data[4:5] == b"\x15")


def parquet_table(name: str, data: bytes) -> Table:
    for library in (_pyarrow, _polars):
        try:
            rows, columns, load = library(data)
            check_extent(name, rows, rows * columns)
            return frame_table(load(), name)
        except ImportError:
            continue
        except (InputError, KeyboardInterrupt, SystemExit):
            raise
        # Each library has errors of its own, and a panic in Rust is no `Exception`.
        except BaseException as error:
            raise InputError(
                f"cannot read the Parquet file {name} ({error}): write it again, or save it as CSV"
            ) from error
    raise InputError(
        f"{name} is a Parquet file, and reading it needs pyarrow or polars: "
        "install one, as with `pip install pyarrow`, or save the list as CSV"
    )


def _pyarrow(data: bytes) -> _Opened:
    import pyarrow.parquet

    file = pyarrow.parquet.ParquetFile(pyarrow.BufferReader(data))
    return file.metadata.num_rows, file.metadata.num_columns, file.read


def _polars(data: bytes) -> _Opened:
    import polars

    frame = polars.scan_parquet(io.BytesIO(data))
    return frame.select(polars.len()).collect().item(), len(frame.collect_schema()), frame.collect
