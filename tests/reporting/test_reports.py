import pickle
from dataclasses import replace
from html.parser import HTMLParser

import pytest
from hypothesis import given
from hypothesis import strategies as st
from rich.cells import cell_len

import rassp
from rassp._model.result import Change, Window
from rassp._reporting.blocks import Table, as_text
from rassp._reporting.reports import report
from tests.sample_plans import awkward_plan, dealt, full_instance, instance_of, three_flights


def prose(text):
    return " ".join(text.split())


def test_the_summary_names_the_regret_and_its_cause():
    text = prose(str(three_flights()))
    assert "Runway 1: A, B Runway 2: C" in text
    assert "Worst-case regret: 30 s." in text
    assert "flight A is 30 s late and all others are on time" in text
    assert "ends at 90 s, and one made with hindsight at 60 s" in text


def test_a_loose_bound_is_not_worded_as_the_regret():
    loose = replace(three_flights(), regret=50, lower_bound=10, status="feasible", method="eabc")
    text = prose(str(loose))
    assert "regret: at most 50 s" in text
    assert "no plan has less regret than 10 s, so another plan could be at most 40 s better" in text
    assert "true regret is between 30 s and 50 s" in text
    assert "is proven optimal" not in text


@pytest.mark.parametrize(("criterion", "end"), [("nominal", "60 s"), ("absolute", "90 s")])
def test_under_another_criterion_the_proof_is_of_the_end(criterion, end):
    text = prose(str(rassp.solve(three_flights().instance, criterion=criterion)))
    assert f"not for least regret, and then ends at {end}. That end is proven optimal." in text
    assert "has less regret" not in text


def test_the_figure_from_whole_runways_stands_beside_the_true_one():
    text = prose(str(replace(three_flights(), runway_regret=0)))
    assert "at most 30 s shown by a scenario 30 s" in text
    assert "whole runway is late give a regret of 0 s. That is no guarantee" in text


def test_first_come_first_served_shares_the_plans_bound():
    best = rassp.solve(three_flights().instance)
    unproven = replace(best, method="fcfs", lower_bound=0, status="feasible")
    assert best.regret > 0
    assert "Status optimal optimal" in prose(report(best, unproven))
    assert "Status optimal feasible" in prose(report(best, replace(unproven, regret=99)))


def test_windows_are_the_headline():
    windows = (
        Window(start=0, end=30, flights=(0, 1), regret=7, lower_bound=7, status="optimal"),
        Window(start=30, end=60, flights=(2,), regret=9, lower_bound=4, status="feasible"),
    )
    text = prose(report(replace(three_flights(), windows=windows)))
    assert "0 s 30 s 2 7 s 7 s optimal 30 s 60 s 1 9 s 4 s feasible" in text
    assert "any window: at most 9 s, in the one from 30 s" in text
    assert "1 of 2 windows" in text
    assert "at most 30 s. That is true but may be loose" in text


def test_only_the_same_window_is_compared():
    window = Window(start=0, end=30, flights=(0, 1, 2), regret=7, lower_bound=7, status="optimal")
    plan, same, longer = (
        replace(three_flights(), windows=(replace(window, **fields),))
        for fields in ({}, {"regret": 8}, {"end": 60})
    )
    assert "7 s 7 s optimal 8 s" in prose(report(plan, same))
    assert "FCFS regret" not in report(plan, longer)
    assert "at most 7 s Mean window" in prose(report(plan, longer))


def test_windows_that_were_joined_for_lack_of_time_are_pointed_out():
    first = Window(start=0, end=10, flights=(0,), regret=0, lower_bound=0, status="optimal")
    for end, pointed_out in ((20, False), (40, True)):
        windows = (first, replace(first, start=10, end=end, flights=(1, 2)))
        text = prose(str(replace(three_flights(), windows=windows)))
        assert ("Time ran out, so the 2 flights from 10 s on" in text) == pointed_out


def test_changes_are_shown_whole():
    detail = "moved " + "a long way " * 12 + "to the end"
    changes = (Change(kind="runway", id="A", detail=detail),)
    assert f"A runway {detail}" in prose(report(replace(three_flights(), changes=changes)))
    assert "previous plan: none" in report(replace(three_flights(), changes=()))
    assert "previous plan" not in report(three_flights())


def test_waiting_is_averaged_for_each_airline():
    result = replace(dealt(instance_of(["AB1", "CD1", "AB2"])), waiting=(10.0, 50.0, 20.0))
    assert list(result.airline_waiting.items()) == [("CD", 50), ("AB", 15)]
    assert "CD 1 50 s AB 2 15 s" in prose(report(result))


def test_awkward_names_reach_a_terminal_as_text_within_80_columns():
    result = awkward_plan()
    for text in (report(result, result), str(result)):
        assert all(line.isprintable() and cell_len(line) <= 80 for line in text.split("\n"))
        assert all(name in text for name in ("[red]x[/red]", "=1+1", "$x$", r"two\nlines"))


@given(st.lists(st.lists(st.text(), min_size=3, max_size=3), max_size=4), st.text(max_size=300))
def test_any_text_is_laid_out_within_80_columns(rows, paragraph):
    text = as_text([paragraph, Table(paragraph, ["a", "b", "c"], "<<<", rows)])
    assert all(line.isprintable() and cell_len(line) <= 80 for line in text.split("\n"))


def test_awkward_names_reach_a_notebook_as_text():
    tags, texts = set(), []
    parser = HTMLParser()
    parser.handle_starttag = lambda tag, _: tags.add(tag)
    parser.handle_data = texts.append
    parser.feed(awkward_plan()._repr_html_())
    assert tags == {"div", "p", "h4", "table", "thead", "tbody", "tr", "th", "td", "span"}
    assert "<script>alert(1)</script>" in texts


def test_the_views_of_a_long_plan_stay_short():
    result = dealt(instance_of([f"AB{n}" for n in range(400)], gap=100), time_limit=0)
    assert "and 170 more" in prose(str(result))
    assert result._repr_html_().count("<tr>") < 150
    assert report(result).count("AB") >= 400


def test_an_empty_plan_says_so():
    assert "no flights to plan" in report(rassp.solve(instance_of([])))


@pytest.mark.parametrize("library", ["pandas", "polars", "pyarrow"])
def test_a_frame_has_a_row_for_each_flight_in_order_of_time(library):
    import narwhals

    frame = three_flights().to_frame(library)
    assert type(frame).__module__.startswith(library)
    rows = narwhals.from_native(frame).select("id", "runway", "ready_s", "time_s").rows()
    assert rows == [("A", "1", 0, 0), ("C", "2", 30, 30), ("B", "1", 0, 60)]


def test_a_frame_keeps_the_offset_across_a_clock_change():
    ready = rassp.solve(full_instance()).to_frame().sort_values("index")["ready"].tolist()
    assert (ready[0], ready[3]) == ("2024-10-27T02:58:20+02:00", "2024-10-27T02:00:10+01:00")


def test_a_result_pickles():
    result = rassp.solve(full_instance())
    assert pickle.loads(pickle.dumps(result)) == result
