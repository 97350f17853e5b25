"""Records as a data frame, in whichever library the user has."""

from collections.abc import Mapping, Sequence
from importlib.util import find_spec
from typing import Any

from rassp._util.checks import one_of
from rassp._util.errors import InputError

_LIBRARIES = ("pandas", "polars", "pyarrow")


def frame_of(
    records: Sequence[Mapping[str, Any]], fields: Sequence[str], library: str | None
) -> Any:
    import narwhals

    wanted = _LIBRARIES if library is None else [one_of("library", library, _LIBRARIES)]
    backend: Any = next((name for name in wanted if find_spec(name)), None)
    if backend is None:
        raise InputError(f"to_frame needs {' or '.join(wanted)}: run pip install {wanted[0]}")
    columns = {name: [record[name] for record in records] for name in fields}
    return narwhals.from_dict(columns, backend=backend).to_native()
