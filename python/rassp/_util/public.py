"""Marks a class as part of the public interface."""

from typing import TypeVar

_Class = TypeVar("_Class", bound=type)


def public(kind: _Class) -> _Class:
    """Pickles and tracebacks then name `rassp`, so that private modules are free to move."""
    kind.__module__ = "rassp"
    return kind
