"""Saving instances, plans and learnt delays, and opening them again."""

import json

from rassp._io.saved.documents import from_document, is_saved, json_text, saved_value, to_document
from rassp._io.saved.sheet import csv_text
from rassp._model.delays import Delays
from rassp._model.instance import Instance
from rassp._model.result import Result
from rassp._model.simulation import Simulation
from rassp._util.errors import InputError
from rassp._util.files import DATA_SUFFIXES, FilePath, as_path, output_suffix, write_text
from rassp._util.spelling import option

__all__ = ["from_document", "given_delays", "is_saved", "load", "write"]

MAX_SAVED_BYTES = 2**28
_MOST_OBJECTS = 10_000_000
"""Objects, lists and texts, each of which takes far more memory than its few bytes."""


def write(value: Instance | Result | Delays | Simulation, path: FilePath) -> None:
    """Writes `.json`, or the flights of a result or a simulation as `.csv`."""
    if isinstance(value, Result | Simulation) and output_suffix(path, DATA_SUFFIXES) == ".csv":
        write_text(path, csv_text(value))
        return
    text = json_text(to_document(value))
    if len(text) > MAX_SAVED_BYTES:
        raise InputError(
            f"cannot write {path}: it would pass the limit of {MAX_SAVED_BYTES:,} bytes, and could "
            "not be opened again. Use pickle, or save the plan as .csv"
        )
    write_text(path, text)


def load(path: FilePath) -> Instance | Result | Delays:
    """Open a `.json` file that `save` or `--out` wrote, with this or any earlier release.

    Args:
        path: The file.

    Returns:
        The instance, the result or the delays. A result is checked to be a valid plan.

    Examples:
        >>> pair = rassp.Instance([0, 10], [60, 70], [[0, 90], [90, 0]], runways=1)
        >>> rassp.save(pair, "pair.json")
        >>> rassp.load("pair.json") == pair
        True
    """
    try:
        return saved_value(_parsed(path))
    except InputError as error:
        raise InputError(f"cannot open {path}: {error}") from error


def given_delays(value: Delays | FilePath) -> Delays:
    """The value of the option `delays`."""
    delays = value if isinstance(value, Delays) else load(value)
    if not isinstance(delays, Delays):
        raise InputError(
            f"{option('delays')} takes what learn has saved, but {value} holds flights"
        )
    return delays


def _parsed(path: FilePath) -> object:
    try:
        with as_path(path).open("rb") as file:
            content = file.read(MAX_SAVED_BYTES + 1)
    except OSError as error:
        raise InputError(f"{error.strerror}: check the path") from error
    if len(content) > MAX_SAVED_BYTES:
        raise InputError(f"it is past the limit of {MAX_SAVED_BYTES:,} bytes")
    if content.count(b"{") + content.count(b"[") + content.count(b'"') // 2 > _MOST_OBJECTS:
        raise InputError(f"it is past the limit of {_MOST_OBJECTS:,} objects, lists and texts")
    try:
        return json.loads(content)
    except (ValueError, RecursionError) as error:
        raise InputError(
            f"it is not JSON, or is cut short ({error}): give a file that was saved as .json"
        ) from error
