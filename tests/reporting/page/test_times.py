"""The times and figures that the page shows equal the library's."""

import random
from dataclasses import replace
from datetime import datetime
from zoneinfo import ZoneInfo

import numpy as np
import pytest

import rassp
from rassp._model.criteria import CRITERIA
from rassp._model.flight import due_time
from rassp._model.units import amount, time_label
from rassp._util.limits import MAX_TIME
from tests.airports import strategies
from tests.sample_plans import EXAMPLE, full_instance, instance_of

LAYOUTS = EXAMPLE.parent / "layouts"


def late_instance(instance, delays):
    late = np.zeros_like(instance.earliest)
    for flight, seconds in delays.items():
        late[flight] = seconds
    return instance.replace(earliest=instance.earliest + late, latest=instance.latest + late)


def evaluated(instance, sequences, order, criterion, held_until=None):
    """The library's result for the plan, with no rule that a late flight could break."""
    flights = []
    for index, flight in enumerate(instance.flights):
        slot, cost = flight.slot and (flight.slot[0], MAX_TIME), flight.cost
        if held_until:
            slot, cost = (held_until[index], MAX_TIME), cost and replace(cost, early_rate=0)
        flights.append(replace(flight, deadline=None, slot=slot, cost=cost))
    rules = replace(instance.rules, max_wait=None, max_overtake=None, deadline_extensions={})
    free = instance.replace(flights=flights, rules=rules)
    return rassp.evaluate(free, sequences, order=order, criterion=criterion, time_limit=0)


def after(plan, delays):
    """Where the plan holds flights for their early rates, they stay held."""
    instance = late_instance(plan.instance, delays)
    holds = plan.criterion == "delay" and any(
        f.cost and f.cost.early_rate for f in instance.flights
    )
    held_until = plan.times if holds else None
    late = evaluated(instance, plan.sequences, plan.order, plan.criterion, held_until)
    return replace(late, instance=instance)


def timetable(result):
    return {
        flight: (runway, time_label(result.instance, result.times[flight]))
        for runway, sequence in enumerate(result.sequences)
        for flight in sequence
    }


def figures(result):
    instance = result.instance
    word, delays = "delay", result.delays
    if not CRITERIA[result.criterion].counts_cost:
        pairs = ((j, r) for r, sequence in enumerate(result.sequences) for j in sequence)
        word, delays = "waiting", [result.times[j] - instance.earliest[j, r] for j, r in pairs]
    late = [max(0, delay) for delay in delays]
    found = {
        "Last operation": time_label(instance, result.makespan),
        f"Total {word}": f"{sum(late):,} s",
        f"Mean {word}": f"{sum(late) / len(late):,.0f} s",
        f"Longest {word}": f"{max(late):,} s",
    }
    if word == "delay":
        costs = [
            (f.cost or rassp.Cost()).at(d) for f, d in zip(instance.flights, delays, strict=True)
        ]
        found["Cost"] = amount(round(sum(costs), 6))
    if instance.rules.max_wait is not None or any(
        due_time(f) is not None for f in instance.flights
    ):
        found["Missed deadlines"] = str(len(result.missed_deadlines))
    return found


def check_shown(reader, *results):
    count, runways = results[0].instance.earliest.shape
    assert reader.timetables(runways, count, len(results)) == list(map(timetable, results))
    shown = reader.rows("#figures")
    for column, result in enumerate(results, -len(results)):
        assert {name: cells[column] for name, cells in shown.items()} == figures(result)


def check_delays(reader, plan, delays):
    check_shown(reader, plan)
    for flight, seconds in delays.items():
        reader.make_late(plan.instance.flights[flight].id, seconds)
    check_shown(reader, late := after(plan, delays))
    moved = {
        flight.id: [time_label(plan.instance, new), f"+{new - old:,} s"]
        for flight, old, new in zip(plan.instance.flights, plan.times, late.times, strict=True)
        if new != old
    }
    assert moved and reader.rows("#moved") == moved


def check_worst_case(reader, plan):
    worst, instance = plan.worst_case, plan.instance
    if worst.flight is not None:
        delay = worst.ready - instance.earliest[worst.flight]
        instance = late_instance(instance, {worst.flight: delay})
    own = evaluated(instance, plan.sequences, plan.order, "regret")
    best = evaluated(instance, worst.hindsight_sequences, worst.hindsight_order or None, "regret")
    assert (own.makespan, best.makespan) == (worst.makespan, worst.hindsight_makespan)
    reader.show("worst")
    check_shown(reader, own, best)


def random_case(seed, criterion, always):
    """A plan, and delays after which every flight can still go."""
    rng = random.Random(seed)
    sometimes = strategies.LAYOUT + strategies.RULES
    if CRITERIA[criterion].counts_cost:
        sometimes += (*strategies.TIMED_RULES, "rates", "steeper", "targets")
    while True:
        features = [*always, *(each for each in sometimes if rng.random() < 0.3)]
        case = strategies.random_airport(rng, features, [(5, 2), (5, 2), (5, 3), (5, 1)])
        model = rng.choice(["shared", "independent"])
        try:
            instance = strategies.instance_of(case)
            plan = rassp.solve(instance, criterion=criterion, delay_model=model, threads=1)
            length = max(plan.times) - int(instance.earliest.min()) + 1
            delays = {j: rng.randint(1, length) for j in (plan.order[0], rng.choice(plan.order))}
            fcfs = rassp.first_come_first_served(plan)
            if after(plan, delays).times != plan.times:
                return plan, delays, after(fcfs, delays)
        except rassp.InputError:
            continue


CASES = [
    ("regret", ()),
    ("regret", ("links", "frozen")),
    ("regret", ("links", "routes", "opens")),
    ("nominal", ("links",)),
    ("absolute", ("links", "overtaking")),
    ("delay", ("links", "rates", "steeper")),
    ("delay", ("closures", "links", "max_wait")),
    ("delay", ("changes", "slots")),
    ("delay", ("early_rates",)),
    ("delay", ("early_rates", "links", "closures", "deadlines")),
    ("expected-delay", ("targets", "links")),
    ("expected-delay", ("early_rates", "closures", "slots")),
]


@pytest.mark.parametrize(("seed", "case"), list(enumerate(CASES)), ids=str)
def test_random_airports(opened, seed, case):
    plan, delays, late_fcfs = random_case(seed, *case)
    check_delays(reader := opened(plan), plan, delays)
    reader.show("fcfs")
    check_shown(reader, after(plan, delays), late_fcfs)
    if plan.worst_case:
        check_worst_case(reader, plan)


@pytest.mark.parametrize("layout", sorted(LAYOUTS.glob("*.toml")), ids=lambda path: path.stem)
def test_example_layouts_by_windows(opened, layout):
    plan = rassp.solve(EXAMPLE, start="12:35", layout=layout, criterion="delay", window="10m")
    # Three hours take a flight past the change of mode, and so to the next day.
    check_delays(opened(plan), plan, {plan.order[4]: 400, plan.order[-3]: 3 * 3600})


def test_a_replan(opened):
    previous = rassp.solve(EXAMPLE, runways=2, window="20m")
    plan = rassp.replan(previous, EXAMPLE.with_name("update.csv"), now="12:20")
    check_delays(reader := opened(plan), plan, {plan.order[9]: 600})
    check_worst_case(reader, plan)
    assert "frozen" in reader.texts(".legend")[0].lower()


@pytest.mark.parametrize(
    "origin",
    [
        datetime(2024, 3, 30, 13, 58, tzinfo=ZoneInfo("Europe/Zurich")),
        datetime(2024, 10, 26, 14, 58, tzinfo=ZoneInfo("Europe/Zurich")),
        datetime(2024, 5, 1, 11, 57, 30),
    ],
    ids=str,
)
def test_times_across_midnight_and_clock_changes(opened, origin):
    plan = rassp.solve(instance_of("ABCDE", clock=rassp.Clock(origin)))
    check_delays(opened(plan), plan, {0: 200})


def test_an_evaluated_plan_has_its_cost_and_its_worst_case(opened):
    instance = full_instance()
    plan = rassp.evaluate(instance, rassp.solve(instance).sequences, criterion="delay")
    reader = opened(plan)
    check_shown(reader, plan)
    reader.show("worst")
    ends = plan.worst_case.makespan, plan.worst_case.hindsight_makespan
    assert reader.rows("#figures")["Last operation"] == [time_label(instance, end) for end in ends]


def test_a_flight_that_misses_its_runway_for_good_never_goes(opened):
    layout = rassp.Layout(["R"], changes=[rassp.ModeChange(500, {"R": "departures"})])
    flights = [rassp.Flight(name, operation="arrival") for name in "AB"]
    pair = rassp.Instance([0, 100], [0, 100], [[0, 90], [90, 0]], flights=flights, layout=layout)
    plan = rassp.solve(pair, criterion="delay")
    reader = opened(plan)
    reader.make_late("A", 450)
    assert reader.rows("#moved") == {"A": ["450 s", "+450 s"], "B": ["never", "no end"]}
    with pytest.raises(rassp.InputError):
        after(plan, {0: 450})
