import csv
from collections import Counter

import pytest

import rassp
from tests.flight_lists import each, labels, starts
from tests.outside_data import data_path


@pytest.mark.parametrize(
    ("name", "arrivals_and_departures", "first"),
    [
        ("zurich/2017-07-14.csv", 747, "09:15:00"),
        ("zurich/2017-06.csv", 20647, "13:15:00"),
        ("orly/alp_7_30.csv", 30, "07:00:00"),
        ("orly/alp_11_50.csv", 50, "11:00:00"),
        ("orly/data_7_11.csv", 185, "07:00:00"),
        ("linate/FPT01.txt", 60, "14:55:00"),
        ("linate/FPT02.txt", 60, "15:30:00"),
        ("linate/FPT_0_149.txt", 150, "14:00:00"),
    ],
)
def test_lists_read_without_options(name, arrivals_and_departures, first):
    instance = rassp.read(data_path(name))
    assert (len(instance.flights), labels(instance)[0]) == (arrivals_and_departures, first)
    assert all(
        abs(f.actual - t) < 43200
        for f, t in zip(instance.flights, starts(instance), strict=True)
        if f.actual
    )


def test_a_zurich_hour_holds_the_rows_of_that_hour():
    path = data_path("zurich/2017-07-14.csv")
    with path.open(encoding="utf-8") as file:
        rows = [row for row in csv.DictReader(file) if row["planed_time"].startswith("12:")]
    instance = rassp.read(path, start="12:00", end="13:00")
    assert each(instance, "id") == [row["Flugnummer"] for row in rows]
    assert labels(instance) == [row["planed_time"] for row in rows]
    kinds = {"L": "arrival", "S": "departure"}
    assert each(instance, "operation") == [kinds[row["start_landing"]] for row in rows]


@pytest.mark.parametrize("standard", ["classic", "icao", "recat-eu", "faa-cwt"])
def test_barcelona_is_the_same_day_in_both_forms(standard):
    text, workbook = (
        rassp.read(data_path(f"barcelona/LEBL_10AUG2025.{kind}"), airport="LEBL", standard=standard)
        for kind in ("csv", "xlsx")
    )
    assert text == workbook
    assert Counter(each(text, "operation")) == {"arrival": 551, "departure": 551}
    assert (min(labels(text)), max(labels(text)), max(starts(text))) == (
        "00:05:00",
        "23:42:00",
        85320,
    )
    medium = {"classic": "large", "icao": "M", "recat-eu": "D", "faa-cwt": "F"}
    assert text.flights[0].wake == medium[standard]


@pytest.mark.parametrize(
    ("number", "count"),
    list(enumerate([10, 15, 20, 20, 20, 30, 44, 50, 100, 150, 200, 250, 500], 1)),
)
def test_airland(number, count):
    path = data_path(f"airland/airland{number}.txt")
    instance, tokens = rassp.read(path), path.read_text().split()
    assert len(instance.flights) == count
    assert starts(instance)[-1] == int(tokens[-count - 5])
    assert instance.separation[-1, :-1].tolist() == list(map(int, tokens[-count:-1]))


def test_the_type_table_covers_every_list():
    # Zurich's lists have only types, so reading them shows it. XXXX at Orly stands
    # for any light aircraft.
    for folder in ("barcelona", "orly", "linate"):
        for path in data_path(folder).iterdir():
            airport = "LEBL" if folder == "barcelona" else None
            instance = rassp.read(path, airport=airport, columns={"wake": ""}, types="XXXX=L")
            assert all(each(instance, "type"))
