"""The instances of optima.json."""

import json
from typing import NamedTuple

import rassp
from tests.outside_data import data_path


class Known(NamedTuple):
    name: str
    instance: rassp.Instance
    nominal_makespan: int
    regret_at_least: int
    regret_at_most: int


def known_optima(family):
    document = json.loads(data_path("optima.json").read_text())
    return [
        Known(
            entry["name"],
            rassp.Instance(
                entry["earliest"], entry["latest"], document["separation"], classes=entry["classes"]
            ),
            *(entry[key] for key in Known._fields[2:]),
        )
        for entry in document["instances"]
        if entry["family"] == family
    ]
