import csv
import io
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

import rassp
from rassp._io.edited.entries import sheet_entries
from rassp._io.edited.matching import matched_plan
from rassp._io.files.opening import opened, tables_of
from rassp._io.saved.sheet import csv_text
from tests.sample_plans import AWKWARD_IDS, awkward_plan, dealt, instance_of

TWINS = instance_of(["AB1", "CD2", "AB1", "007"], runways=["09", "27R"])


def sequences(content, instance=TWINS):
    source = io.BytesIO(content if isinstance(content, bytes) else content.encode())
    return list(
        map(
            list, matched_plan("plan", sheet_entries(tables_of(opened(source))), instance).sequences
        )
    )


def saved_rows(result):
    return list(csv.reader(io.StringIO(csv_text(result).removeprefix("\ufeff"))))


def written(rows, delimiter=","):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows(rows)
    return text.getvalue()


@given(st.permutations(range(len(AWKWARD_IDS))), st.sampled_from(",;\t"))
def test_the_order_of_the_rows_is_the_plan(order, delimiter):
    header, *rows = saved_rows(awkward_plan())
    text = written([header, *(rows[index] for index in order)], delimiter)
    expected = [[index for index in order if index % 2 == runway] for runway in range(2)]
    assert sequences(text, awkward_plan().instance) == expected


def test_a_workbook_that_has_changed_names_into_numbers_and_dropped_apostrophes():
    import openpyxl

    book = openpyxl.Workbook()
    book.active.append(["Notes"])
    sheet = book.create_sheet("Plan")
    for row in (["Noon"], [], ["Runway", "ID"], [9, 7], ["27r", 1e5], [9, "'=1+1"], [9, "@x"]):
        sheet.append(row)
    book.save(content := io.BytesIO())
    instance = instance_of(["=1+1", "007", "1E5", "@x"], runways=["09", "27R"])
    assert sequences(content.getvalue(), instance) == [[1, 0, 3], [2]]


@pytest.mark.parametrize(
    "text",
    [
        "id,runway,row\nAB1,09,4\nAB1,09,2\nCD2,27R,\n007,27R,99",
        "id;runway;index\nAB1;9;2\nAB1;9;0\ncd2;27R;\n7;27R;",
    ],
)
def test_repeated_ids_are_told_apart(text):
    assert sequences(text) == [[2, 0], [1, 3]]


def test_accents_and_digits_in_another_unicode_form():
    instance = instance_of(["Z\u00fcrich", "AB1"], 1)
    assert sequences("id,runway\nAB\uff11,1\nZu\u0308rich,1", instance) == [[1, 0]]


def test_one_row_of_a_list_that_gave_two_flights():
    flights = [rassp.Flight("AB1", 2, "arrival"), rassp.Flight("AB1", 2, "departure")]
    instance = instance_of(["a", "b"], 1, flights=flights)
    text = "id,runway,row,operation\nAB1,1,2,departure\nAB1,1,2,arrival"
    assert sequences(text, instance) == [[1, 0]]


def test_ids_that_differ_only_in_what_a_spreadsheet_drops():
    instance = instance_of(["7", "007", "ab", "AB"], 1)
    assert sequences("id,runway\n007,1\n7,1\nAB,1\nab,1", instance) == [[1, 0, 3, 2]]
    assert sequences("id,runway,row\n7,1,3\n7,1,2\nAB,1,\nab,1,", instance) == [[1, 0, 3, 2]]


def test_flights_that_go_in_the_same_second_keep_their_order():
    result = rassp.evaluate(rassp.Instance([0] * 3, [0] * 3, [[0] * 3] * 3, 1), [[2, 0, 1]])
    assert sequences(csv_text(result), result.instance) == [[2, 0, 1]]


@given(st.lists(st.text(max_size=4), min_size=1, max_size=5))
def test_any_ids_come_back(ids):
    plan = dealt(instance_of(["x"] * len(ids)))
    result = replace(plan, instance=instance_of(ids))
    assert sequences(csv_text(result), result.instance) == list(map(list, plan.sequences))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("id,time\nCD2,12:00", "no header with the columns id and runway"),
        ("id,runway,runway\nCD2,09,27R", "two columns called runway"),
        ("id,runway\nXY9,09", "row 2, column id: .* no flight 'XY9'"),
        ("id,runway\nCD2,18", "row 2, column runway: '18' is not one of the runways 09, 27R"),
        ("id,runway\nCD2,", "row 2, column runway: ''"),
        ("id,runway\nAB1,09", r"could be any of AB1 \(row 2\), AB1 \(row 4\)"),
        ("id,runway,row\nAB1,09,3", "with the row '3' could be any of"),
        ("id,runway\nCD2,09\nCD2,27R", "row 3, column id: .* already in .* row 2"),
        ("id,runway\nCD2,09\n007,09", r"lacks these flights: AB1 \(row 2\), AB1 \(row 4\)"),
        (
            "id,runway,row,position\nAB1,09,2,2\nAB1,09,4,1\nCD2,27R,,1\n007,27R,,2",
            "row 3: position 1 comes below position 2",
        ),
    ],
)
def test_a_sheet_that_is_no_plan_of_these_flights_is_refused(text, cause):
    with pytest.raises(rassp.InputError, match=cause):
        sequences(text)
