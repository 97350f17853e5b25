"""Small instances and plans for the tests of what rassp shows and saves."""

from datetime import datetime
from functools import cache
from pathlib import Path
from zoneinfo import ZoneInfo

import numpy as np

import rassp
from rassp._model.clock import Clock

EXAMPLE = Path(__file__).parent.parent / "examples" / "flights.csv"

AWKWARD_IDS = (
    *("=1+1", "+41", "-7", "@SUM(A1)", "'quoted", " =A1", "a;=1+1", 'a,"b"', "007", "1E5"),
    *("[red]x[/red]", "[/]", "$x$", r"$\frac{$", "<script>alert(1)</script>", "--><b>", "%s{0}"),
    *("\x1b[2J\x1b]0;title\x07", "two\nlines", "\u202eright", "\ud800", "航空" * 30, "Zürich✈"),
)


def instance_of(ids, runways=2, gap=45, **options):
    """A flight for each id, `gap` seconds apart from noon. Every third one is heavy."""
    flights = [
        rassp.Flight(
            name,
            row=index + 2,
            operation="arrival" if index % 2 else "departure",
            wake="medium" if index % 3 else "heavy",
            airline=name[:2],
        )
        for index, name in enumerate(ids)
    ]
    earliest = 12 * 3600 + gap * np.arange(len(ids))
    classes = [int(flight.wake == "medium") for flight in flights]
    options = {"classes": classes, "flights": flights, "clock": Clock()} | options
    return rassp.Instance(earliest, earliest + 120, [[96, 157], [60, 69]], runways, **options)


def dealt(instance, **options):
    """The plan that deals the flights to the runways in turn."""
    count, runways = instance.earliest.shape
    return rassp.evaluate(instance, [range(r, count, runways) for r in range(runways)], **options)


@cache
def three_flights():
    """A and B on one runway, C on the other. Only A late costs 30 s."""
    flights = [rassp.Flight(name) for name in "ABC"]
    instance = rassp.Instance([0, 0, 30], [30, 30, 60], np.full((3, 3), 60), 2, flights=flights)
    return rassp.evaluate(instance, [[0, 1], [2]])


@cache
def awkward_plan():
    return dealt(instance_of(AWKWARD_IDS, runways=["=09", "$[b]<i>$"], gap=100))


def full_instance():
    """Every rule and label, and a clock that goes back an hour between the flights."""
    flights = [
        rassp.Flight("AB1", 2, "arrival", "heavy", "B77W", "AB", 10_750),
        rassp.Flight("AB1", 3, "departure", "large", "A320", "AB"),
        rassp.Flight("CD2", 4, "arrival", "large", "A320", "CD"),
        rassp.Flight("Zürich", 6, "departure", "heavy"),
    ]
    earliest = np.array([[10_700, 10_710], [10_760, 10_760], [10_790, 10_770], [10_810, 10_810]])
    rules = rassp.Rules(
        runways={2: [0]},
        departures_only=[1],
        opens={1: 10_780},
        max_overtake=1,
        frozen=[[0], []],
        emergencies=[2],
    )
    return rassp.Instance(
        earliest,
        earliest + 90,
        [[96, 157], [60, 69]],
        ["09", "27R"],
        classes=[0, 1, 1, 0],
        flights=flights,
        rules=rules,
        clock=Clock(datetime(2024, 10, 27, tzinfo=ZoneInfo("Europe/Zurich"))),
        notices=["left out 1 cancelled flight"],
    )
