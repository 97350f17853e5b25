"""The real days of traffic, read as their files need."""

from functools import cache

import rassp
from tests.outside_data import data_path

ZURICH_HOURS = range(6, 23)
_ZURICH_COLUMNS = {
    "id": "Flugnummer",
    "time": "planed_time",
    "operation": "start_landing",
    "type": "airplane_type",
    "actual": "effective_time",
}


@cache
def zurich(name="2017-07-14", **options):
    path = data_path(f"zurich/{name}.csv")
    return rassp.read(path, columns=_ZURICH_COLUMNS, **{"runways": 2, "late": "5m"} | options)


def zurich_hour(hour, **options):
    return zurich(start=f"{hour}:00", end=f"{hour + 1}:00", **options)


@cache
def barcelona(runways=2):
    path = data_path("barcelona/LEBL_10AUG2025.csv")
    return rassp.read(path, airport="LEBL", runways=runways, late="5m")
