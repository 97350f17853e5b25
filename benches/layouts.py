"""Least regret on real layouts, every flight up to 5 minutes late: `python -m benches.layouts`."""

import sys
from contextlib import nullcontext
from functools import partial
from pathlib import Path
from statistics import median

import click

import rassp
from benches.delay.sets import LIEDER_STOLLETZ_LAYOUTS, lieder_stolletz
from benches.peers.__main__ import WARM_UP, measure
from benches.peers.cpsat import cpsat_server
from rassp._io.layouts import read_layout
from tests.real_days import ZURICH_HOURS, zurich_hour

LAYOUTS = Path(__file__).parents[1] / "examples" / "layouts"


def zurich_hours(name):
    layout = read_layout(LAYOUTS / f"{name}.toml")
    return {f"{hour}:00": zurich_hour(hour).replace(layout=layout) for hour in ZURICH_HOURS}


SETS = {
    **{name: partial(zurich_hours, name) for name in ("dependent-approaches", "close-parallels")},
    **{name: partial(lieder_stolletz, name, late=300) for name in LIEDER_STOLLETZ_LAYOUTS},
}


def with_defaults(instance, time_limit):
    """As a user gets it, so the tie-break is included."""
    result = rassp.solve(instance, time_limit=time_limit, threads=2)
    figures = {"seconds": result.elapsed, "regret": result.regret}
    return figures | {"status": result.status, "lower_bound": result.lower_bound}


def show(name, solver, rows):
    seconds = [row["seconds"] for row in rows.values()]
    proven = [row["seconds"] for row in rows.values() if row["status"] == "optimal"]
    left = [
        f"{case} {row['lower_bound']}-{row['regret']}"
        for case, row in rows.items()
        if row["status"] != "optimal"
    ]
    print(
        f"| {name} | {solver} | {len(proven)} of {len(rows)} | {sum(s <= 2 for s in proven)} "
        f"| {median(seconds):.3f} | {max(proven, default=0):.2f} | {', '.join(left)} |",
        flush=True,
    )


@click.command()
@click.option("--set", "sets", multiple=True, type=click.Choice(list(SETS)), default=list(SETS))
@click.option("--time-limit", default=20.0, show_default=True, help="Seconds for one instance.")
@click.option("--cpsat", default=0, help="How many of each set, evenly spread, CP-SAT gets too.")
@click.option("--ortools-python", default=sys.executable, help="A Python that has ortools.")
def main(sets, time_limit, cpsat, ortools_python):
    """Zurich's hours on two of the example layouts, and Lieder and Stolletz's lists on theirs."""
    print("| set | solver | proven | within 2 s | median s | slowest proof s | open |")
    print("|---|---|--:|--:|--:|--:|---|")
    with_defaults(WARM_UP, time_limit)
    with cpsat_server(ortools_python) if cpsat else nullcontext() as ask:
        for name in sets:
            cases = SETS[name]()
            ours = {case: with_defaults(each, time_limit) for case, each in cases.items()}
            assert all(row["lower_bound"] <= row["regret"] for row in ours.values())
            show(name, "auto", ours)
            if not cpsat:
                continue
            sample = [list(cases)[(2 * k + 1) * len(cases) // (2 * cpsat)] for k in range(cpsat)]
            peer = {case: measure(cases[case], "cpsat", time_limit, ask) for case in sample}
            for case, row in peer.items():
                both = ours[case], row
                assert max(r["lower_bound"] for r in both) <= min(r["regret"] for r in both), case
            show(name, "auto, same sample", {case: ours[case] for case in sample})
            show(name, "CP-SAT", peer)


if __name__ == "__main__":
    main()
