"""Comparing people's words, and quoting them back in messages."""

import re
import unicodedata
from collections.abc import Iterable, Sequence

_WORD = re.compile(r"[^\W_]+")
_HUMP = re.compile(r"(?<=[a-z])(?=[A-Z])")


def words(text: str) -> list[str]:
    """The words of `text` in lower case, without accents or punctuation."""
    letters = unicodedata.normalize("NFKD", text.casefold())
    if not letters.isascii():
        letters = "".join(c for c in letters if not unicodedata.combining(c))
    return _WORD.findall(letters)


def title_words(text: str) -> list[str]:
    """As `words`, for the start of a header, with `ArrType` taken apart."""
    return words(_HUMP.sub(" ", text[:100]))


def key(text: str) -> str:
    """One spelling for `Take-off`, `take off` and `TAKEOFF`."""
    return "".join(words(text))


def quoted(text: str) -> str:
    return repr(text if len(text) <= 60 else text[:57] + "...")


def some(items: Sequence[str], most: int = 20, between: str = ", ") -> str:
    more = f" and {len(items) - most:,} more" if len(items) > most else ""
    return between.join(items[:most]) + more


def row_numbers(numbers: Iterable[int], most: int = 10) -> str:
    """`row 4`, or `rows 2, 5-9`."""
    ordered = sorted(set(numbers))
    runs: list[list[int]] = []
    for number in ordered:
        if runs and number == runs[-1][1] + 1:
            runs[-1][1] = number
        else:
            runs.append([number, number])
    parts = [
        f"{a}" if a == b else f"{a}, {b}" if b == a + 1 else f"{a}-{b}" for a, b in runs[:most]
    ]
    rest = sum(b - a + 1 for a, b in runs[most:])
    more = f" and {rest:,} more" if rest else ""
    return ("row " if len(ordered) == 1 else "rows ") + ", ".join(parts) + more
