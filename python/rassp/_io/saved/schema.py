"""The members of the saved formats, each with the format version that brought it.

A file takes the lowest version that holds all it uses, so that older releases open what they can.
A field of these classes that is not listed here cannot be saved: add it under the next version.
"""

from collections.abc import Collection
from dataclasses import MISSING, fields
from functools import cache
from typing import Any

from rassp._model.flight import Flight
from rassp._model.instance import Instance
from rassp._model.result import Change, Progress, Result, Window, WorstCase
from rassp._model.rules import Rules

VERSION = 2

SCHEMA: dict[type, dict[int, str]] = {
    Instance: {
        1: "runway_names clock flights earliest latest classes class_separation rules notices",
        2: "layout tentative",
    },
    Flight: {
        1: "id row operation wake type airline actual",
        2: "cost target deadline slot route made estimate gone delay_quantiles",
    },
    Rules: {
        1: "runways arrivals_only departures_only opens max_overtake frozen emergencies",
        2: "max_wait frozen_order deadline_extensions",
    },
    Result: {
        1: "status regret lower_bound makespan runway_regret worst_case windows method criterion "
        "delay_model iterations elapsed changes sequences times waiting history instance",
        2: "cost expected_cost fresh_cost order",
    },
    WorstCase: {
        1: "flight delay ready regret makespan hindsight_makespan hindsight_sequences",
        2: "hindsight_order",
    },
    Window: {1: "start end flights regret lower_bound status", 2: "cost"},
    Change: {1: "kind id detail"},
    Progress: {1: "elapsed lower_bound upper_bound"},
}


class Writer:
    """Takes records apart, and keeps the version that those so far need."""

    def __init__(self) -> None:
        self.version = 1

    def members(self, record: Any, but: Collection[str] = ()) -> dict[str, Any]:
        """The fields of version 1, and the later ones that are in use."""
        members = {}
        for name, since, default in _fields(record.__class__):
            value = getattr(record, name)
            if name not in but and (since == 1 or value != default):
                members[name] = value
                self.version = max(self.version, since)
        return members


@cache
def _fields(kind: Any) -> list[tuple[str, int, object]]:
    since = {name: version for version, names in SCHEMA[kind].items() for name in names.split()}
    defaults = {
        f.name: f.default if f.default_factory is MISSING else f.default_factory()
        for f in fields(kind)
    }
    if since.keys() != defaults.keys():
        raise NotImplementedError(f"the schema lacks {defaults.keys() ^ since.keys()} of {kind}")
    return [(name, version, defaults[name]) for name, version in since.items()]
