"""The instances that the benchmarks run, each family by name."""

import random
from itertools import product

from python_calamine import CalamineWorkbook

import rassp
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
    book = CalamineWorkbook.from_path(data_path("lieder-stolletz/Dataset_LiederStolletz2016.xlsx"))
    instances = {}
    for sheet in book.sheet_names:
        rows = book.get_sheet_by_name(sheet).to_python()
        separation = [row[6:12] for row in rows[2:8]]
        blocks = []
        for row in rows:
            if row[0] == "Aircraft":
                blocks.append([])
            elif isinstance(row[0], float):
                blocks[-1].append((int(row[1]), int(row[2]) - 1))
        for number, block in enumerate(blocks, 1):
            times, classes = zip(*block, strict=True)
            latest = [time + LATE for time in times]
            instance = rassp.Instance(times, latest, separation, 2, classes=classes)
            instances[f"{sheet}-{number}"] = instance
    return instances


def airland():
    return {
        f"airland{number}x{runways}": rassp.read(
            data_path(f"airland/airland{number}.txt"), runways=runways, late=LATE
        )
        for number, runways in product(range(1, 14), (1, 2, 3))
    }
