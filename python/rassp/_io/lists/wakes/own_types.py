"""The `types` option: a dict, `TYPE=CATEGORY` texts, or files with those two columns."""

from collections.abc import Mapping

from rassp._io.files.cells import cell_text
from rassp._io.files.opening import read_table
from rassp._io.files.source import is_file
from rassp._io.files.table import Row
from rassp._io.lists.words.roles import meanings
from rassp._io.options import names, pairs
from rassp._util.checks import listed
from rassp._util.errors import InputError
from rassp._util.spelling import option


def type_entries(given: object) -> list[tuple[str, str, str]]:
    """Each entry's place for a message, its type and its category."""
    entries: list[tuple[str, str, str]] = []
    alone = given is None or is_file(given) or isinstance(given, Mapping)
    for item in [given] if alone else listed(option("types"), given):
        if isinstance(item, str) and "=" in item:
            item = names("types", item)
        if is_file(item):
            entries += _types_in_file(item)
        else:
            found = pairs("types", item, "TYPE=CATEGORY")
            entries += [(option("types"), name, cell_text(wake)) for name, wake in found]
    return entries


def _types_in_file(path: object) -> list[tuple[str, str, str]]:
    """Its columns go by their headers, or else the type comes first and the category second."""
    table = read_table(path)
    rows = ([Row(0, table.header)] if table.header else []) + table.rows
    columns = (0, 1)
    for place, (_, cells) in enumerate(rows[:10]):
        types, wakes = (
            [i for i, c in enumerate(cells) if r in meanings(c)] for r in ("type", "wake")
        )
        if headers := [(a, b) for a in types for b in wakes if a != b]:
            rows, columns = rows[place + 1 :], headers[0]
            break
    if not rows:
        raise InputError(f"{table.name} lists no types: give a row for each, such as A320,M")
    padded = ((number, cells + [""] * max(columns)) for number, cells in rows)
    return [(f"{table.name}, row {n}", cells[columns[0]], cells[columns[1]]) for n, cells in padded]
