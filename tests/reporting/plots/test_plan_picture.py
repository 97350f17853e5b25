import sys
from dataclasses import replace
from xml.etree import ElementTree

import matplotlib
import pytest
from matplotlib.figure import Figure
from matplotlib.text import Text

import rassp
from rassp._model.result import Window
from rassp._reporting.plots import runways
from tests.sample_plans import awkward_plan, dealt, instance_of, three_flights

pytestmark = pytest.mark.filterwarnings("error")


@pytest.fixture
def labels_of(monkeypatch, tmp_path):
    """Draws a result, and gives each text in the picture with its box."""

    def labels(result):
        drawn, draw = {}, Text.draw

        def record(text, renderer):
            draw(text, renderer)
            if text.get_visible() and text.get_text():
                drawn[id(text)] = (text.get_text(), text.get_window_extent(renderer).frozen())

        monkeypatch.setattr(Text, "draw", record)
        monkeypatch.setattr(
            Figure, "savefig", lambda figure, *_, **__: figure.draw_without_rendering()
        )
        rassp.plot(result, tmp_path / "plan.png")
        return list(drawn.values())

    return labels


@pytest.mark.parametrize(("count", "gap"), [(10, 0), (100, 100)])
def test_every_flight_is_named_and_no_labels_collide(labels_of, count, gap):
    ids = [f"AB{number}" for number in range(count)]
    texts, boxes = zip(*labels_of(dealt(instance_of(ids, gap=gap), time_limit=1)), strict=True)
    assert set(ids) <= {word for text in texts for word in text.split()}
    assert [
        text for text, box in zip(texts, boxes, strict=True) if box.count_overlaps(boxes) > 1
    ] == []


def test_awkward_names_stay_text_whatever_the_callers_settings(labels_of):
    with matplotlib.rc_context({"text.usetex": True}):
        texts = " ".join(text for text, _ in labels_of(awkward_plan()))
    assert all(name in texts for name in ("$x$", r"$\frac{$", r"\u822a", r"\x1b[2J"))


def test_a_very_long_plan_is_an_overview_with_its_windows(labels_of, monkeypatch):
    monkeypatch.setattr(runways, "MOST_LABELLED", 2)
    window = Window(start=0, end=60, flights=(0, 1, 2), regret=9, lower_bound=4, status="feasible")
    texts = [text for text, _ in labels_of(replace(three_flights(), windows=(window,)))]
    assert "A" not in texts
    assert {"not proven", "3 flights on 2 runways: regret at most 9 s in any window"} <= set(texts)


def test_runways_without_flights_are_drawn(labels_of):
    texts = [text for text, _ in labels_of(rassp.solve(instance_of([], 3)))]
    assert sum(text.startswith("Runway") for text in texts) == 3


@pytest.mark.parametrize(("name", "start"), [("a.PNG", b"\x89PNG"), ("a.pdf", b"%PDF")])
def test_the_ending_picks_the_format(tmp_path, name, start):
    rassp.plot(three_flights(), tmp_path / name)
    assert (tmp_path / name).read_bytes().startswith(start)


def test_an_svg_of_awkward_names_is_well_formed_and_holds_no_script(tmp_path):
    rassp.plot(awkward_plan(), tmp_path / "plan.svg")
    tags = {
        element.tag.split("}")[1] for element in ElementTree.parse(tmp_path / "plan.svg").iter()
    }
    assert "path" in tags and not tags & {"script", "b", "i"}


def test_without_matplotlib_the_remedy_is_named(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    with pytest.raises(rassp.InputError, match="pip install matplotlib"):
        rassp.plot(three_flights(), tmp_path / "plan.png")
