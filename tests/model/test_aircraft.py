import csv
import json

import pytest

from rassp._model.aircraft import OTHER_NAMES, TYPES, letters_of
from tests.outside_data import data_path

FAA_DIFFERENCES = {
    ("SB20", "faa-cwt"): "at 50,706 lb it is a large aircraft, like the ATR 72, and not an I",
}
RECAT_DIFFERENCES = {
    ("BCS1", "recat-eu"): "its span of 35 m is above the 32 m that parts D from E",
    ("G280", "recat-eu"): "at 18 t it is above the 15 t that parts E from F",
    ("E545", "recat-eu"): "at 16 t it is above the 15 t that parts E from F",
    ("E550", "recat-eu"): "at 17 t it is above the 15 t that parts E from F",
    ("E55P", "icao"): "at 8 t it is above the 7 t that parts M from L, and the FAA says M",
    ("D228", "icao"): "at under 7 t it is light",
}


def differences(reference):
    shared = TYPES.keys() & reference.keys()
    assert len(shared) > 200
    return {
        (name, scheme)
        for name in shared
        for scheme, letters in reference[name].items()
        if TYPES[name][scheme] not in letters
    }


def test_against_the_faa_table():
    table = json.loads(data_path("aircraft-types/FaaAcd.json").read_text(encoding="utf-8"))
    letters = {"Super": "J", "Heavy": "H", "Medium": "M", "Light": "L", "Light/Medium": "LM"}
    reference = {
        name: {"icao": letters[row["icaoWtc"]], "faa-cwt": row["cwt"]}
        for name, row in table.items()
        if name in TYPES
    }
    assert differences(reference) == FAA_DIFFERENCES.keys()


def test_against_the_recat_table():
    with data_path("aircraft-types/RECAT_ACTYPE.csv").open(encoding="utf-8-sig") as file:
        rows = list(csv.DictReader(file, delimiter=";"))
    reference = {row["ACTYPE"]: {"icao": row["WTC"], "recat-eu": row["RECAT"]} for row in rows}
    assert differences(reference) == RECAT_DIFFERENCES.keys()


def test_other_names_lead_to_known_types_and_hide_none():
    assert set(OTHER_NAMES.values()) <= TYPES.keys()
    assert not OTHER_NAMES.keys() & TYPES.keys()


@pytest.mark.parametrize(
    ("name", "designator"),
    [
        ("AIRBUSA321271NX", "A21N"),
        ("A330343", "A333"),
        ("BOEING7378AS", "B738"),
        ("737400", "B734"),
        ("B777300ER", "B77W"),
        ("BOEING78710DREAMLINER", "B78X"),
        ("ATR72600", "AT76"),
        ("EMBRAER190", "E190"),
        ("EMBRAERE195E2", "E295"),
        ("BOMBARDIERCRJ900", "CRJ9"),
    ],
)
def test_a_full_name_has_the_categories_of_its_designator(name, designator):
    assert letters_of(name) == TYPES[designator]


def test_a_family_has_only_the_categories_that_its_variants_share():
    assert letters_of("737") == {"icao": "M", "faa-cwt": "F"}
    assert letters_of("A330") == {"icao": "H", "recat-eu": "B"}
    assert [letters_of(name) for name in ("A325", "170", "AT4X", "CESSNA340")] == [None] * 4
