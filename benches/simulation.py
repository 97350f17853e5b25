"""The figures of docs/simulation.md: `python -m benches.simulation [STUDY]... [--picture FILE]`."""

import argparse
from functools import cache

import numpy as np

import rassp
from rassp._util.intervals import student_quantile
from rassp._util.pool import WorkerPool
from rassp._util.threads import usable_cores
from tests.outside_data import data_path
from tests.real_days import zurich

CLOSURE = ("12:00", "12:30")


@cache
def march():
    return rassp.learn(data_path("heathrow/2019-03.csv"))


def heathrow(first, last):
    """Those days of May 2019, with the delays of March."""
    return rassp.read(
        data_path("heathrow/2019-05.csv"),
        criterion="delay",
        standard=data_path("heathrow/achieved.csv"),
        delays=march(),
        columns={"made": "eta_made"},
        max_overtake=5,
        start=f"2019-05-{first:02} 00:00",
        end=f"2019-05-{last:02} 23:59",
    )


def zurich_day(error, **airport):
    """Its recorded times look like gate times, so the true ones are drawn."""
    return zurich(criterion="delay", early=error, late=error, **airport)


def table(header, rows):
    lines = [header, ["---", *["--:"] * (len(header) - 1)], *rows]
    print(*(f"| {' | '.join(line)} |" for line in lines), "", sep="\n", flush=True)


def cell(figure, form=",.0f"):
    value, high = figure["value"], figure["high"]
    return f"{value:{form}}" + (f" ± {high - value:{form}}" if high and high > value else "")


def coverage(pool, arguments):
    rows = []
    for by in ((), "sector"):
        delays = rassp.learn(data_path("heathrow/2019-03.csv"), by=by)
        may = rassp.read(data_path("heathrow/2019-05.csv"), delays=delays, standard="recat-eu")
        actual = np.array([[flight.actual] for flight in may.flights])
        covered = np.mean((may.earliest <= actual) & (actual <= may.latest))
        assert 0.87 <= covered <= 0.95
        width = np.mean(may.latest - may.earliest)
        shares = (f"{share:.1%}" for share in (delays.held_out_coverage, covered))
        rows.append([by or "none", f"{width:.0f}", *shares])
    table(["groups", "mean width, s", "covered in March's last week", "covered in May"], rows)


def heathrow_days(pool, arguments):
    simulation = rassp.simulate(heathrow(1, 15), executor=pool)
    summary = simulation.summary()
    forms = {
        "mean_waiting_s": ",.0f",
        "saving": ".1%",
        "p95_waiting_s": ",.0f",
        "longest_waiting_s": ",.0f",
        "changes_per_flight": ".2f",
    }
    rows = [[name, *(cell(own[k], f) for k, f in forms.items())] for name, own in summary.items()]
    print(f"{len(simulation.day):,} flights; hindsight proven on {simulation.proven.sum()} days\n")
    table(["", *forms], rows)
    saved = {name: own["saving"]["value"] for name, own in summary.items()}
    assert saved["hindsight"] > saved["expected-delay"] > max(0.12, saved["delay"])


def zurich_days(pool, arguments):
    rows = []
    for runways, error in ((1, "5m"), (1, "10m"), (2, "5m")):
        day = zurich_day(error, runways=runways, start="10:00", end="14:00")
        simulation = rassp.simulate(
            day, freeze="10m", actual=False, seeds=arguments.seeds, executor=pool
        )
        waiting = {name: own["mean_waiting_s"] for name, own in simulation.summary().items()}
        assert waiting["hindsight"]["value"] < waiting["fcfs"]["value"]
        longest = (f"{served.waiting.max():,}" for served in simulation.served.values())
        case = f"{runways} runways, ±{error}"
        rows.append([case, *map(cell, waiting.values()), str(simulation.proven.sum())])
        rows.append(["longest", *longest, ""])
    table(["mean waiting, s", *waiting, "proven"], rows)


def closure(pool, arguments):
    found = {}
    for case, closed in (("open", ()), ("closed", (CLOSURE,))):
        layout = rassp.Layout([rassp.Runway("A"), rassp.Runway("B", closed=closed)])
        columns = {"time": "planed_time", "operation": "start_landing", "id": "Flugnummer"}
        found[case] = rassp.simulate(
            data_path("zurich/2017-07-14.csv"),
            ["fcfs", "expected-delay"],
            columns=columns,
            layout=layout,
            start="11:00",
            end="15:00",
            early="5m",
            late="5m",
            freeze="10m",
            actual=False,
            seeds=10,
            executor=pool,
        )
    rows = []
    for name in found["open"].served:
        before, after = (each.served[name].waiting.sum(axis=1) / 60 for each in found.values())
        assert (after > before).all()
        margin = (
            student_quantile(len(after) - 1) * np.std(after - before, ddof=1) / np.sqrt(len(after))
        )
        added = f"{np.mean(after - before):,.0f} ± {margin:,.0f}"
        rows.append([name, f"{before.mean():,.0f}", f"{after.mean():,.0f}", added])
    print(f"{len(found['open'].day)} flights\n")
    table(["total waiting, min", *found, "added"], rows)
    if arguments.picture:
        found["closed"].plot(arguments.picture)


STUDIES = {
    "coverage": coverage,
    "heathrow": heathrow_days,
    "zurich": zurich_days,
    "closure": closure,
}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("studies", nargs="*", help=f"any of {', '.join(STUDIES)}")
    parser.add_argument("--picture", help="where to draw the queue under the closure")
    parser.add_argument("--seeds", type=int, default=1, help="draws of Zurich's hours")
    parser.add_argument("--workers", type=int, default=usable_cores())
    arguments = parser.parse_args()
    with WorkerPool(arguments.workers) as workers:
        for study in arguments.studies or STUDIES:
            STUDIES[study](workers, arguments)
