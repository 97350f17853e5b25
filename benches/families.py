"""The instances that the benchmarks run, each family by name."""

import random
from itertools import product

import rassp
from benches.delay.sets import lieder_stolletz_lists
from rassp._study.generate import BETAS, PAPER
from tests.outside_data import data_path
from tests.real_days import ZURICH_HOURS, zurich_hour

LATE = 300
ALIKE_SIZES = [(20, 1), (40, 1), (40, 2), (60, 2), (60, 3)]


def paper(seeds):
    return {
        f"{id}-{beta}-seed{seed}": rassp.generate(id, beta=beta, seed=seed)
        for seed, id, beta in product(seeds, PAPER, BETAS)
    }


def saturated(flights, runways, beta, seed, interval=75):
    """Alike runways, with a flight for each every 75 s: about as many as they can take."""
    kinds = rassp.generate(flights=flights, runways=runways, beta=beta, seed=seed)
    draw = random.Random(f"{flights} {runways} {beta} {seed}").random
    earliest = [int((interval * flights // runways + 1) * draw()) for _ in range(flights)]
    latest = [time + 1 + int(beta * draw()) for time in earliest]
    return rassp.Instance(earliest, latest, kinds.class_separation, runways, classes=kinds.classes)


def steady(flights, runways, beta, seed):
    """A flight for each runway every two minutes, as in a busy hour at Zurich."""
    return saturated(flights, runways, beta, seed, interval=120)


def alike(seeds):
    return {
        f"{flights}x{runways}-{beta}-seed{seed}": saturated(flights, runways, beta, seed)
        for seed, (flights, runways), beta in product(seeds, ALIKE_SIZES, (120, 300))
    }


def zurich():
    return {f"{hour}:00": zurich_hour(hour) for hour in ZURICH_HOURS}


def lieder_stolletz():
    return {
        name: rassp.Instance(times, [time + LATE for time in times], table, 2, classes=classes)
        for name, (times, classes, table) in lieder_stolletz_lists().items()
    }


def airland():
    return {
        f"airland{number}x{runways}": rassp.read(
            data_path(f"airland/airland{number}.txt"), runways=runways, late=LATE
        )
        for number, runways in product(range(1, 14), (1, 2, 3))
    }
