"""The options of `rassp.read`, for the commands that take a flight list."""

from collections.abc import Callable
from typing import Any, TypeVar, get_args

import click

from rassp._cli.solve_options import with_options
from rassp._io import read
from rassp._io.options import OPTION_NAMES, DateOrder, TimeFormat, flag
from rassp._model.instance import Instance
from rassp._model.standards import STANDARDS

_Command = TypeVar("_Command", bound=Callable[..., Any])


def _option(name: str, metavar: str, text: str, **settings: Any) -> Any:
    return click.option(flag(name), name, metavar=metavar, help=text, **settings)


def _repeated(name: str, metavar: str, text: str) -> Any:
    return _option(name, metavar, f"{text} May be repeated.", multiple=True)


_OPTIONS = (
    _option("runways", "N|NAMES", "A count, or names such as 27L,27R.  [default: 1]"),
    _option("late", "DURATION", "The longest delay; also arrival=3m,departure=8m.  [default: 5m]"),
    _option("early", "DURATION", "How far ahead of its time a flight may be.  [default: 0]"),
    _option("start", "TIME", "Keep flights from this time on, such as 12:00."),
    _option("end", "TIME", "Keep flights before this time."),
    _option("standard", "NAME|FILE", f"{', '.join(STANDARDS)} or a matrix.  [default: classic]"),
    _repeated("types", "TYPE=WAKE|FILE", "Wake categories of further aircraft types."),
    _repeated("columns", "ROLE=HEADER", "The column for a role, by header or number."),
    _option("operation", "arrival|departure", "The direction of every flight."),
    _option("airport", "CODE", "Take directions from origins and destinations."),
    _option("time_format", "FORMAT", f"What bare numbers mean: {', '.join(get_args(TimeFormat))}."),
    _option("date_order", "|".join(get_args(DateOrder)), "How to read 03/04/2024."),
    _option("day_start", "TIME|rows", "Earlier times belong to the next day; rows goes by order."),
    _option("timezone", "ZONE", "The zone of the list's times, such as Europe/Zurich."),
    _repeated("sheet", "NAME", "The workbook's sheet, by name or number."),
    _option("encoding", "NAME", "The code page, if not Unicode or Windows-1252."),
    _repeated("allow", "ID=RUNWAYS", "The runways that a flight may use."),
    _repeated("arrivals_only", "RUNWAY", "A runway that takes no departures."),
    _repeated("departures_only", "RUNWAY", "A runway that takes no arrivals."),
    _repeated("opens", "RUNWAY=TIME", "A runway takes no flight before this time."),
    _option("max_overtake", "K", "No flight passes one more than K places before it.", type=int),
    _repeated("frozen", "RUNWAY=IDS", "The fixed start of a runway's sequence."),
    _repeated("emergencies", "ID", "A flight that goes ahead of all but the frozen ones."),
)


def read_options(command: _Command) -> _Command:
    """Adds every option of `rassp.read`. `read_instance` collects them."""
    return with_options(command, _OPTIONS)


def read_arguments(options: dict[str, Any]) -> dict[str, Any]:
    """Pops the values of `read_options`, and returns those given as keywords for `rassp.read`."""
    values = {name: options.pop(name) for name in OPTION_NAMES}
    return {name: value for name, value in values.items() if value not in (None, ())}


def read_instance(file: str, options: dict[str, Any]) -> Instance:
    return read(file, **read_arguments(options))
