"""An option's name as its user would write it: a keyword in Python, and a flag in a shell."""

import shlex
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar

_IN_SHELL = ContextVar("in_shell", default=False)
_FLAGS = {"start": "from", "end": "to", "columns": "column", "emergencies": "emergency"}


@contextmanager
def in_shell() -> Iterator[None]:
    """Messages name flags within this block."""
    token = _IN_SHELL.set(True)
    try:
        yield
    finally:
        _IN_SHELL.reset(token)


def flag(keyword: str) -> str:
    return "--" + _FLAGS.get(keyword, keyword.replace("_", "-"))


def option(keyword: str, value: object = None) -> str:
    """`--max-wait` or `max_wait`. With a value, in a form that can be pasted.

    `...` stands for any value, where a bare keyword would pass for a word of the sentence.
    """
    if not _IN_SHELL.get():
        return keyword if value is None else f"{keyword}={'...' if value is ... else repr(value)}"
    if value is None or value is True or value is ...:
        return flag(keyword)
    if value is False:
        return flag(f"no_{keyword}")
    values = [f"{k}={v}" for k, v in value.items()] if isinstance(value, Mapping) else [str(value)]
    return " ".join(f"{flag(keyword)} {shlex.quote(text)}" for text in values)


def nearest(name: str, known: Collection[str]) -> str | None:
    """The known name that `name` is likeliest to stand for."""
    from difflib import get_close_matches

    folded = {each.casefold(): each for each in known}
    close = get_close_matches(name.casefold(), folded, n=1, cutoff=0.5)
    return folded[close[0]] if close else None
