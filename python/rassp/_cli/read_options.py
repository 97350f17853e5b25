"""The options of `rassp.read`, for the commands that take a flight list."""

from collections.abc import Callable, Collection
from typing import Any, TypeVar

import click

from rassp._cli.help_groups import GroupedOption
from rassp._cli.solve_options import with_options
from rassp._io import read
from rassp._io.options import DECLARED, LIST_OPTIONS
from rassp._model.instance import Instance
from rassp._util.spelling import flag
from rassp._util.types import CriterionName

_Command = TypeVar("_Command", bound=Callable[..., Any])


def _flags(keywords: Collection[str]) -> tuple[Any, ...]:
    return tuple(
        click.option(
            flag(keyword),
            keyword,
            cls=GroupedOption,
            group=declared.group,
            metavar=declared.metavar,
            help=declared.help + " May be repeated." * declared.repeats,
            multiple=declared.repeats,
            default=None,
            **({"type": declared.kind} if declared.metavar else {"is_flag": True}),
        )
        for keyword, declared in DECLARED.items()
        if keyword in keywords
    )


def read_options(command: _Command) -> _Command:
    """Adds every option of `rassp.read`. `read_instance` collects them."""
    return with_options(command, _flags(DECLARED))


def list_options(command: _Command) -> _Command:
    """Adds the options of a list that is not planned. `read_arguments` collects them."""
    return with_options(command, _flags(LIST_OPTIONS))


def read_arguments(options: dict[str, Any]) -> dict[str, Any]:
    """Pops the values of those options, and returns the given ones as keywords."""
    values = {name: options.pop(name, None) for name in DECLARED}
    given = {name: value for name, value in values.items() if value not in (None, ())}
    # So that a message quotes a single value as it was typed.
    return {n: v[0] if isinstance(v, tuple) and len(v) == 1 else v for n, v in given.items()}


def read_instance(
    file: str, options: dict[str, Any], criterion: CriterionName | None = None
) -> Instance:
    return read(file, criterion=criterion, **read_arguments(options))
