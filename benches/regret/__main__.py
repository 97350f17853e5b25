"""The command."""

from contextlib import ExitStack
from pathlib import Path
from statistics import geometric_mean, median

import click

import rassp
from benches import families
from benches.regret.solver import own_package, solver

FAMILIES = {
    "small": families.small,
    "paper": families.paper,
    "alike": families.alike,
    **families.HARD,
    "airland8": lambda _: families.airland([8]),
    "airland": lambda _: families.airland([*range(1, 8), *range(9, 14)]),
    "zurich": lambda _: families.zurich(),
    "lieder_stolletz": lambda _: families.lieder_stolletz(),
}
HEADER = "family version count proven <=0.1s <=0.5s median_ms slowest_s total_s cpu_s"


def seed_list(context, parameter, text):
    first, _, last = text.partition("-")
    return range(int(first), int(last or first) + 1)


seeds_option = click.option("--seeds", default="101-102", show_default=True, callback=seed_list)


def in_turns(solvers, instances, rounds=1):
    """For each solver, its median run of each instance. No two may contradict each other."""
    columns = []
    for name, instance in instances.items():
        turns = [[solve(instance) for solve in solvers] for _ in range(rounds)]
        runs = [sorted(own)[rounds // 2] for own in zip(*turns, strict=True)]
        assert max(r.lower_bound for r in runs) <= min(r.regret for r in runs), (name, runs)
        columns.append(runs)
    return list(zip(*columns, strict=True))


def row(family, version, *cells):
    print(f"{family:16}{version:8}" + "".join(f"{cell:>10}" for cell in cells), flush=True)


def summary(runs):
    proven = [run.seconds for run in runs if run.lower_bound == run.regret]
    return (
        len(runs),
        len(proven),
        *(sum(seconds <= limit for seconds in proven) for limit in (0.1, 0.5)),
        f"{1000 * median(run.seconds for run in runs):.2f}",
        f"{max(proven):.2f}" if proven else "",
        f"{sum(run.seconds for run in runs):.2f}",
        f"{sum(run.cpu for run in runs):.2f}",
    )


@click.group()
def main():
    """The regret search, on seeds of your choice. It was tuned on seeds below 100."""


@main.command()
@click.argument("names", nargs=-1, required=True, type=click.Choice([*FAMILIES, "hard"]))
@seeds_option
@click.option("--time-limit", default=10.0, show_default=True, help="Seconds for one instance.")
@click.option("--rounds", default=1, show_default=True, help="Take the median of so many solves.")
@click.option("--against", type=Path, help="The folder that holds another version's rassp.")
def proofs(names, seeds, time_limit, rounds, against):
    """Solve families with auto on two threads, the tie-break included. hard stands for four."""
    packages = {"this": own_package()} | ({"other": against} if against else {})
    row(*HEADER.split())
    with ExitStack() as stack:
        solvers = [
            stack.enter_context(solver(package, time_limit=time_limit, threads=2))
            for package in packages.values()
        ]
        for family in (f for name in names for f in (families.HARD if name == "hard" else [name])):
            instances = FAMILIES[family](seeds)
            versions = in_turns(solvers, instances, rounds)
            for version, runs in zip(packages, versions, strict=True):
                row(family, version, *summary(runs))
                for name, run in zip(instances, runs, strict=True):
                    if run.lower_bound < run.regret:
                        print(f"  open: {name} at {run.lower_bound}-{run.regret} s")
            if against:
                pairs = zip(*versions, strict=True)
                ratio = geometric_mean(other.seconds / this.seconds for this, other in pairs)
                print(f"  this is {ratio:.2f} times as fast, in the geometric mean")


@main.command()
@seeds_option
def threads(seeds):
    """Solve 46 flights on 3 runways with eabc, on one thread and on two."""
    instances = {f"4005-seed{seed}": rassp.generate(4005, seed=seed) for seed in seeds}
    with (
        solver(own_package(), method="eabc", threads=1) as one,
        solver(own_package(), method="eabc", threads=2) as two,
    ):
        ones, twos = in_turns([one, two], instances)
    row("instance", "", "one_s", "two_s", "gain")
    for name, one, two in zip(instances, ones, twos, strict=True):
        assert (one.lower_bound, one.regret) == (two.lower_bound, two.regret)
        row(name, "", *(f"{x:.2f}" for x in (one.seconds, two.seconds, one.seconds / two.seconds)))
    one, two = (sum(run.seconds for run in runs) for runs in (ones, twos))
    row("all", "", *(f"{x:.2f}" for x in (one, two, one / two)))


if __name__ == "__main__":
    main()
