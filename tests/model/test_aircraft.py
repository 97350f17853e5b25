import csv
import json

import pytest

from rassp._io.lists.words.vocabulary import split_type
from rassp._model.aircraft import LIGHT_OR_MEDIUM, TYPES
from rassp._model.aircraft_names import CODES, SURFACE_CODES, letters_of
from tests.outside_data import data_path

FAA_DIFFERENCES = {
    ("A35K", "faa-cwt"): "Order JO 7360.1K is newer, and says D",
    ("DHC6", "faa-cwt"): "Order JO 7360.1K is newer, and says I",
    ("SB20", "faa-cwt"): "at 50,706 lb it is a large aircraft, like the ATR 72, and not an I",
}
RECAT_DIFFERENCES = {
    ("A225", "recat-eu"): "the table's S is no category",
    ("A189", "icao"): "at over 8 t it is above the 7 t that parts M from L",
    ("BCS1", "recat-eu"): "its span of 35 m is above the 32 m that parts D from E",
    ("G280", "recat-eu"): "at 18 t it is above the 15 t that parts E from F",
    ("E545", "recat-eu"): "at 16 t it is above the 15 t that parts E from F",
    ("E550", "recat-eu"): "at 17 t it is above the 15 t that parts E from F",
    ("E55P", "icao"): "at 8 t it is above the 7 t that parts M from L, and the FAA says M",
    ("D228", "icao"): "at under 7 t it is light",
}


GROUP_DIFFERENCES = {
    "E75L": "ICAO's list of designators says F",
    "E75S": "it has a shorter wing than the E75L",
}


def faa_table():
    return json.loads(data_path("aircraft-types/FaaAcd.json").read_text(encoding="utf-8"))


def recat_table():
    with data_path("aircraft-types/RECAT_ACTYPE.csv").open(encoding="utf-8-sig") as file:
        rows = list(csv.DictReader(file, delimiter=";"))
    return {row["ACTYPE"]: {"icao": row["WTC"], "recat-eu": row["RECAT"]} for row in rows}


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
    table = faa_table()
    letters = {"Super": "J", "Heavy": "H", "Medium": "M", "Light": "L", "Light/Medium": "LM"}
    reference = {
        name: {"icao": letters[row["icaoWtc"]], "faa-cwt": row["cwt"]}
        for name, row in table.items()
        if name in TYPES
    }
    assert differences(reference) == FAA_DIFFERENCES.keys()
    assert {name for name in reference if reference[name]["icao"] == "LM"} == (
        LIGHT_OR_MEDIUM & table.keys()
    )


def test_against_the_recat_table():
    assert differences(recat_table()) == RECAT_DIFFERENCES.keys()


def test_icaos_groups_follow_from_mass_and_span():
    def group(row):
        tonnes = row["mtowLb"] * 0.45359 / 1000
        span = max(row.get(f"wingspanFt{kind}Winglets") or 0 for kind in ("With", "Without"))
        if tonnes >= 136:
            return "A" if span > 245 else "B" if span > 175 else "C"
        return "G" if tonnes <= 18.6 else "D" if span > 105 else "E" if span > 90 else "F"

    rows = {name: row for name, row in faa_table().items() if name in TYPES and row.get("mtowLb")}
    assert len(rows) > 250
    wrong = {name for name, row in rows.items() if TYPES[name]["icao-groups"] != group(row)}
    assert wrong == GROUP_DIFFERENCES.keys()


def test_the_faas_model_names_lead_to_their_types_categories():
    table = faa_table()
    found = {name: letters_of(split_type(row["modelFaa"])[0]) for name, row in table.items()}
    found = {name: letters for name, letters in found.items() if letters}
    assert len(found) > 100
    assert [name for name in found if not found[name].items() <= TYPES[name].items()] == []


def test_codes_lead_to_known_types_and_hide_none():
    assert {designator for each in CODES.values() for designator in each} <= TYPES.keys()
    assert not CODES.keys() & TYPES.keys()


def test_no_code_hides_a_designator_of_another_category():
    table = recat_table()
    assert not SURFACE_CODES & table.keys()
    for name in table.keys() - TYPES.keys():
        if letters := letters_of(name):
            assert letters["icao"] == table[name]["icao"], name


@pytest.mark.parametrize(
    ("name", "designator"),
    [
        ("AIRBUSA321271NX", "A21N"),
        ("A330343", "A333"),
        ("BOEING7378AS", "B738"),
        ("C510L", "C510"),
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
    assert letters_of("A330") == {"icao": "H", "recat-eu": "B", "icao-groups": "B"}
    assert [letters_of(name) for name in ("A325", "170", "AT4X", "BOEING720")] == [None] * 4
