import pytest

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
    names = ["b77w", "B-738", "73H", "320", "Boeing 777-300ER", "ZZZZ/L", "C550/M", "H/B744/L"]
    assert wakes("type", *names, standard="icao") == list("HMMMHLMH")
    assert wakes("type", "A388", "B752/M", standard="recat-eu") == ["A", "C"]


def test_an_equipment_suffix_is_not_a_light_aircraft():
    instance = read(listing("type", "B738/L"))
    assert each(instance, "wake") == ["large"]
    assert noticed(instance, "/L is not its wake category")


def test_a_wake_cell_wins_and_the_type_fills_its_gaps():
    assert wakes("wake,type", "H,A320", ",A320", "L,XXXX") == ["heavy", "large", "small"]


def test_a_column_of_another_scheme_is_never_misread():
    rows = ["D,A320", "B,A332", "F,C525"]
    assert wakes("CAT,type", *rows) == ["large", "heavy", "small"]
    assert wakes("CAT,type", *rows, standard="recat-eu") == ["D", "B", "F"]
    assert wakes("CAT,type", *rows, standard="faa-cwt") == ["F", "B", "I"]
    assert wakes("wake,type", "H,A332", standard="faa-cwt") == ["B"]
    assert wakes("WTC,RECAT", "M,E", standard="recat-eu") == ["E"]
    assert "give --standard recat-eu" in refusal(listing("wake", "D", "B"))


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


def test_an_unknown_standard_is_refused():
    assert "classic, icao, recat-eu, faa-cwt" in refusal(CLEAN, standard="recat")
