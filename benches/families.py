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
OVERLOADED_SIZES = [(90, 3), (120, 4), (150, 2)]


def paper(seeds):
    return {
        f"{id}-{beta}-seed{seed}": rassp.generate(id, beta=beta, seed=seed)
        for seed, id, beta in product(seeds, PAPER, BETAS)
    }


def small(seeds):
    """The paper's instances of up to 12 flights."""
    return {name: each for name, each in paper(seeds).items() if len(each.flights) <= 12}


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


def overloaded(seeds):
    """Alike runways, with a flight for each every 70 s: more than they can take."""
    return {
        f"{flights}x{runways}-{beta}-seed{seed}": saturated(flights, runways, beta, seed, 70)
        for seed, (flights, runways), beta in product(seeds, OVERLOADED_SIZES, (120, 300))
    }


def _by_recipe(sizes, seeds):
    return {
        f"{flights}x{runways}-{beta}-seed{seed}": rassp.generate(
            flights=flights, runways=runways, beta=beta, seed=seed
        )
        for seed, (flights, runways), beta in product(seeds, sizes, BETAS)
    }


def limited_overtaking(seeds):
    """The paper's recipe, with an overtaking limit of 4."""
    return {
        name: rassp.Instance(
            each.earliest,
            each.latest,
            each.class_separation,
            classes=each.classes,
            rules=rassp.Rules(max_overtake=4),
        )
        for name, each in _by_recipe([(24, 2), (30, 2), (36, 3), (46, 3)], seeds).items()
    }


def larger(seeds):
    return _by_recipe([(60, 3), (80, 4)], seeds)


def classless(seeds):
    """The paper's times, with a separation of 50 to 150 s for each pair of flights."""
    instances = {}
    for name, each in _by_recipe([(18, 2), (24, 2), (30, 3)], seeds).items():
        draw, flights = random.Random(name).random, range(len(each.flights))
        separation = [[50 + int(101 * draw()) for _ in flights] for _ in flights]
        instances[name] = rassp.Instance(each.earliest, each.latest, separation)
    return instances


HARD = {
    "overloaded": overloaded,
    "overtaking": limited_overtaking,
    "larger": larger,
    "classless": classless,
}


def zurich():
    return {f"{hour}:00": zurich_hour(hour) for hour in ZURICH_HOURS}


def lieder_stolletz():
    return {
        name: rassp.Instance(times, [time + LATE for time in times], table, 2, classes=classes)
        for name, (times, classes, table) in lieder_stolletz_lists().items()
    }


def airland(numbers=range(1, 14)):
    return {
        f"airland{number}x{runways}": rassp.read(
            data_path(f"airland/airland{number}.txt"), runways=runways, late=LATE
        )
        for number, runways in product(numbers, (1, 2, 3))
    }
