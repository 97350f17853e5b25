"""The command. Every bound and cost is checked against the known ones and the other solvers'."""

import sys
from contextlib import ExitStack
from pathlib import Path
from statistics import geometric_mean, mean, median

import click

from benches.delay.runs import run_peer, run_rassp
from benches.delay.sets import SETS, check
from benches.memory import in_fresh_process
from benches.peers.process import serving

PEERS = ("cpsat", "didppy")


def row(title, solver, runs, cases, note=""):
    times = [run.seconds for run in runs.values()]
    proven = [run.seconds for run in runs.values() if run.is_proven]
    worse = sum(run.cost > known.cost for n, run in runs.items() if (known := cases[n][1]))
    counts = (len(runs), len(proven), sum(seconds <= 1 for seconds in proven), worse)
    figures = (f"{1000 * each:.1f}" for each in (median(times), mean(times), max(times)))
    return line(title, solver, *counts, *figures) + f"  {note}"


def line(title, solver, *cells):
    return f"{title:<15}{solver:<7}" + "".join(f"{cell:>11}" for cell in cells)


def speed_ratios(ours, peers):
    """For each instance that rassp and some peer prove: the better peer's time over ours."""
    for name, run in ours.items():
        times = [runs[name].seconds for runs in peers if name in runs and runs[name].is_proven]
        if times and run.is_proven:
            yield min(times) / run.seconds


def spread(items, count):
    """`count` of `items`, evenly spaced."""
    names = list(items)
    count = min(count or len(names), len(names))
    return {(name := names[len(names) * i // count]): items[name] for i in range(count)}


@click.command()
@click.option("--set", "titles", multiple=True, type=click.Choice(list(SETS)), default=list(SETS))
@click.option("--sample", default=0, help="Instances of each set.  [default: all]")
@click.option("--time-limit", default=20.0, show_default=True, help="Seconds for one instance.")
@click.option("--peer", "peers", multiple=True, type=click.Choice(PEERS), help="Run it too.")
@click.option("--peer-sample", default=0, help="Instances of each set for peers.  [default: all]")
@click.option("--peer-python", default=sys.executable, help="A Python with ortools and didppy.")
def main(titles, sample, time_limit, peers, peer_sample, peer_python):
    """Prove the least delay on each set, on two threads. --set and --peer can repeat."""
    heads = ("instances", "proven", "within 1 s", "over known", "median ms", "mean ms", "most ms")
    print(line("set", "solver", *heads))
    ratios = []
    with ExitStack() as stack:
        scripts = {peer: Path(__file__).with_name(f"{peer}_server.py") for peer in peers}
        asks = {peer: stack.enter_context(serving(peer_python, scripts[peer])) for peer in peers}
        for title in titles:
            cases = spread(SETS[title](), sample)
            instances = {name: instance for name, (instance, _) in cases.items()}
            ours, megabytes = in_fresh_process(run_rassp, instances, time_limit)
            print(row(title, "rassp", ours, cases, f"{megabytes} MB"), flush=True)
            for name, run in ours.items():
                if not run.is_proven:
                    print(f"  open: {name} from {run.lower_bound} to {run.cost}")
            theirs = []
            for peer, ask in asks.items():
                if runs := run_peer(ask, spread(instances, peer_sample), time_limit):
                    print(row("", peer, runs, cases), flush=True)
                    theirs.append(runs)
            for name, (_, known) in cases.items():
                same = [runs[name] for runs in (ours, *theirs) if name in runs]
                check(name, max(r.lower_bound for r in same), min(r.cost for r in same), known)
            ratios += speed_ratios(ours, theirs)
    if ratios:
        print(
            f"rassp is {geometric_mean(ratios):.0f} times as fast as the better peer "
            f"(geometric mean over the {len(ratios)} instances that both prove)"
        )


if __name__ == "__main__":
    main()
