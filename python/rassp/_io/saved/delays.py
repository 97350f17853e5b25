"""Learnt delays as the members of a JSON document."""

from dataclasses import asdict
from typing import Any

from rassp._io.saved.typed import record
from rassp._model.delays import Delays


def delays_members(delays: Delays) -> dict[str, Any]:
    members = asdict(delays)
    groups = members.pop("groups")
    return members | {"groups": list(groups)}


def delays_from(members: dict[str, Any]) -> Delays:
    return record(Delays, members, "delays")
