from dataclasses import replace

import pytest

from rassp._io.lists.wakes.standard import standard_of
from tests.flight_lists import CLEAN, each, noticed, read, refusal


def listing(header, *rows):
    return f"sta,{header}\n" + "".join(f"7:00,{row}\n" for row in rows)


def wakes(header, *rows, **options):
    return each(read(listing(header, *rows), **options), "wake")


def test_wake_words_and_letters():
    assert wakes("wake", "J", "Heavy", "m", "large", "L", "Light", "small") == (
        ["heavy"] * 2 + ["large"] * 2 + ["small"] * 3
    )
    assert noticed(read(listing("wake", "super")), "counted super (J) as heavy: row 2")
    assert wakes("wake", "Upper Heavy", "CAT-D", "f", standard="RECAT EU") == ["B", "D", "F"]


def test_types_as_people_write_them():
    names = ["b77w", "B-738", "73H", "320", "Boeing 777-300ER", "ZZZZ/M", "C550/L", "H/B744/L"]
    assert wakes("type", *names, standard="icao") == list("HMMMHMLH")
    assert wakes("type", "A388", "B752/M", standard="recat-eu") == ["A", "C"]


@pytest.mark.parametrize(
    ("name", "category", "notice"),
    [
        ("B738/L", "M", "/L is not its wake category"),
        ("C56X/L", "M", "/L is not its wake category"),
        ("E55P / l", "M", "/L is not its wake category"),
        ("C550/M", "L", "/M is not its wake category"),
        ("A388/H", "J", "/H is not its wake category"),
        ("H/A388/L", "J", "/H is not its wake category"),
        ("B77W/M-SDE2FGHIRWY/LB1", "H", "/M is not its wake category"),
        ("B752/H", "M", "/H is not its wake category"),
        ("SW4/L", "L", "went by /L for types that may be light or medium"),
        ("B350/M", "M", "went by /M for types that may be light or medium"),
        ("JS31/M", "M", "went by /M for types that may be light or medium"),
        ("BE20/H", "L", "/H is not its wake category"),
        ("QQQQ/H", "H", "went by /H for unknown types"),
        ("B738/M-SDFG/S", "M", None),
        ("2/C172/G", "L", None),
        ("A320/A321", "M", None),
    ],
)
def test_a_letter_beside_the_type(name, category, notice):
    instance = read(listing("type", name), standard="icao")
    assert each(instance, "wake") == [category]
    assert noticed(instance, notice) if notice else not noticed(instance, "went by")


def test_equipment_suffixes_cost_no_separation():
    gaps = read(listing("type", "C56X/L", "C172", "A388/H", "A320"), standard="icao").separation
    assert (gaps[0, 1], gaps[2, 3]) == (129, 180)
    assert "unknown type 'QQQQ/L'" in refusal(listing("type", "QQQQ/L"))


def test_the_faas_categories():
    names = ["A35K", "DHC6", "F70", "F50", "F27", "ATP", "A148", "AN24", "AN26"]
    assert wakes("type", *names, standard="faa-cwt") == list("DIFFFFFFF")


def test_types_of_scheduled_traffic():
    large = ["73K", "ATR", "DH8", "CRJ", "ERJ", "EMJ", "M80", "146", "732", "73F", "AJ27"]
    heavy = ["A225", "74F", "76F", "33F", "78J", "779", "B778", "B779"]
    assert set(wakes("type", *large, "CANADAIR CRJ-900", "FOKKER 100")) == {"large"}
    assert set(wakes("type", *heavy)) == {"heavy"}
    second = ["Embraer ERJ 190-300", "Embraer ERJ 190-400", "Embraer 195 (E2)"]
    assert wakes("type", *second, "Embraer ERJ 190-200", standard="recat-eu") == list("DDDE")


def test_a_family_takes_the_category_that_needs_most_time_if_there_is_one():
    instance = read(listing("type", "787", "Airbus A350", "DH8"), standard="faa-cwt")
    assert each(instance, "wake") == ["D", "D", "F"]
    assert noticed(instance, "took D, which needs most time, for types that may be B or D: rows 2")
    # D needs more time behind it, and E more before it.
    assert "'737', which is D or E" in refusal(listing("type", "737"), standard="recat-eu")
    assert "'A320/A330', which is H or M" in refusal(listing("type", "A320/A330"), standard="icao")


def test_buses_and_trains_use_no_runway():
    instance = read(listing("type", "320", "BUS", "TRN", "738"))
    assert each(instance, "row") == [2, 5]
    assert noticed(instance, "left out buses, trains and boats (2): rows 3, 4")


def test_icaos_groups():
    content = listing("wake", "B", "D", "G")
    assert "ICAO's groups A-G of 2020 (--standard icao-groups: an A320 is D)" in refusal(content)
    assert noticed(read(content, standard="faa-cwt"), "may also hold ICAO's groups")
    gaps = read(content, standard="icao-groups").separation
    assert (gaps[0, 1], gaps[0, 2], gaps[1, 2], gaps[2, 0]) == (103, 180, 103, 78)
    rows = ["B,B77W", "Group D,A320", "G,C172"]
    assert wakes("wake,type", *rows, standard="faa-cwt") == ["B", "F", "I"]
    assert wakes("WTC,WTG", "M,E", standard="icao-groups") == ["E"]


def test_a_category_that_is_not_the_types_is_noticed():
    for row in ("M,B77W", "M,787", "H,A388"):
        assert noticed(read(listing("wake,type", row), standard="icao"), "not their type's")


def test_a_wake_cell_wins_and_the_type_fills_its_gaps():
    assert wakes("wake,type", "H,A320", ",A320", "L,XXXX") == ["heavy", "large", "small"]


def test_a_column_of_another_scheme_is_never_misread():
    rows = ["D,A320", "B,A332", "F,C525"]
    assert wakes("CAT,type", *rows) == ["large", "heavy", "small"]
    assert wakes("CAT,type", *rows, standard="recat-eu") == ["D", "B", "F"]
    assert wakes("CAT,type", *rows, standard="faa-cwt") == ["F", "B", "I"]
    assert wakes("wake,type", "H,A332", standard="faa-cwt") == ["B"]
    assert wakes("WTC,RECAT", "M,E", standard="recat-eu") == ["E"]
    assert "--standard recat-eu" in refusal(listing("wake", "D", "B"))


def test_a_letter_of_another_scheme_fills_a_gap_only_if_it_leaves_no_doubt():
    instance = read(listing("RECAT,type", "D,A320", "D,B738", "B,"))
    assert each(instance, "wake") == ["large", "large", "heavy"]
    assert noticed(instance, "took B as heavy for flights without a known type: row 4")
    assert "'C', which is heavy or large" in refusal(
        listing("RECAT,type", "D,A320", "D,B738", "C,")
    )


def test_a_default_serves_flights_without_a_category():
    content = listing("wake,type", ",B77W", ",NA", ",", "TBA,QQQQ", "L,", "?,A388")
    assert "--default-wake" in refusal(content)
    instance = read(content, default_wake="M")
    assert each(instance, "wake") == ["heavy", "large", "large", "large", "small", "heavy"]
    assert noticed(instance, "without a wake category (3): rows 3-5; their types include 'QQQQ'")
    assert wakes("flight", "AB1", "AB2", default_wake="d", standard="recat-eu") == ["D", "D"]
    assert "--default-wake is 'M'" in refusal(CLEAN, default_wake="M", standard="recat-eu")


def test_a_default_overrules_nothing_that_the_list_says():
    assert "unknown category 'Hevy'" in refusal(listing("wake", "M", "Hevy"), default_wake="M")
    options = {"standard": "recat-eu", "default_wake": "D"}
    assert "'ZZZZ/H', which is A or B or C" in refusal(listing("type", "ZZZZ/H"), **options)
    assert wakes("type", "737", **options) == ["D"]
    rows = ["M,A320", "H,"]
    assert "'H', which is" in refusal(listing("wake,type", *rows), **options)
    assert wakes("wake,type", *rows, skip_bad_rows=True, **options) == ["D"]


def test_every_unknown_row_is_listed():
    message = refusal(listing("wake,type", ",QQQQ", "M,", "S,", ",7X7", ",QQQQ", ","))
    for part in (
        "unknown type 'QQQQ' (column 'type', rows 2, 6)",
        "unknown category 'S' (column 'wake', row 4)",
        "unknown type '7X7' (column 'type', row 5)",
        "an empty cell (column 'type', row 7)",
        "--types QQQQ=",
    ):
        assert part in message


def test_a_type_column_of_nothing_but_unknown_types_is_refused_by_row():
    assert "unknown type 'Spaceship' (column 'type', row 2)" in refusal(
        listing("type", "Spaceship")
    )


def test_an_unknown_type_outside_the_period_does_not_block():
    assert len(read("sta,type | 7:00,A320 | 9:00,QQQQ", end="8:00").flights) == 1


def test_users_extend_the_types(tmp_path):
    (path := tmp_path / "types.csv").write_text("Wake;Type\nL;qqqq\nheavy;A320\n")
    for types in (path, [str(path)], "QQQQ=L,A320=H", {"QQQQ": "light", "A320": "H"}):
        assert wakes("type", "QQQQ", "A320", "B738", types=types) == ["small", "heavy", "large"]
    path.write_text("")
    assert "lists no types" in refusal(CLEAN, types=path)
    assert "category 'Z'" in refusal(CLEAN, types="QQQQ=Z")


@pytest.fixture
def matrix(tmp_path):
    def write(text):
        (path := tmp_path / "matrix.csv").write_text(text.replace(" | ", "\n"))
        return str(path)

    return write


def test_a_matrix_of_ones_own(matrix):
    by_wake = matrix("lead,Light,Heavy,Medium | Heavy,1,2,3 | Medium,4,5,6 | Light,7,8.0e+00,1m")
    assert read(CLEAN, standard=by_wake).separation.tolist() == [[0, 3, 1], [5, 0, 4], [8, 60, 0]]
    assert wakes("type", "A388", "A320", standard=by_wake) == ["Heavy", "Medium"]
    by_both = matrix(",arr big,big dep,arr tiny | arr big,1,2,3 | dep big,4,5,6 | arr tiny,7,8,9")
    content = "time,operation,wake | 7:00,D,BIG | 7:01,A,tiny"
    assert read(content, standard=by_both).separation.tolist() == [[0, 6], [8, 0]]
    assert "'departure tiny'" in refusal(content.replace("A,", "D,"), standard=by_both)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (",H,M | H,1,2 | M,3,-4", "row 3, column 'M'"),
        (",H,M | H,1, | M,3,4", "row 2, column 'M'"),
        (",H,M | H,1,2 | L,3,4", "once as a row and once as a column"),
        ("", "no separation matrix"),
        ("follower/leader,H,M | H,90,60 | M,120,70", "Rows must lead"),
        ("leader (NM),H,M | H,4,5 | M,3,3", "a unit other than seconds"),
        ("leader (min),H,M | H,2,2 | M,1,1", "a unit other than seconds"),
    ],
)
def test_a_bad_matrix_is_refused(matrix, text, expected):
    assert expected in refusal(CLEAN, standard=matrix(text))


@pytest.mark.parametrize(
    "text",
    [
        "lead,Light,Heavy,Medium | Heavy,1,2,3 | Medium,4,5,6 | Light,7,8,1m",
        ",arr big,Big dep | arr big,1,2 | dep big,4,5",
        ",1,2 | 1,60,70 | 2,80,90",
        ",any | any,60",
    ],
)
def test_a_matrix_is_kept_as_a_mapping(matrix, text):
    first = standard_of(matrix(text))
    again = standard_of(first.option)
    assert replace(again, name=first.name) == first


def test_a_standard_may_be_a_mapping():
    own = {"H": {"H": 1, "M": 2, "L": "3m"}, "M": {"L": 6, "M": 5, "H": 4}}
    own["L"] = {"H": 0, "M": 8, "L": 9}
    assert read(CLEAN, standard=own).separation.tolist() == [[0, 2, 180], [4, 0, 6], [0, 8, 0]]
    assert standard_of("ICAO").option == "icao"
    for row, expected in [
        ({"H": 7, "L": 9}, "column 'M': the separation behind 'L'"),
        ({"H": 7, "M": True, "L": 9}, "column 'M': the separation behind 'L'"),
        ({"H": 7, "M": 8, "L": 9, "J": 1}, "once as a row and once as a column"),
        (60, "give the seconds by follower"),
    ]:
        assert expected in refusal(CLEAN, standard=own | {"L": row})


def test_an_unknown_standard_is_refused():
    assert "classic, icao, recat-eu, faa-cwt" in refusal(CLEAN, standard="recat")
