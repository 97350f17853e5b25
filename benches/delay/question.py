"""An instance as plain lists for the peers, which import nothing of rassp."""

import numpy as np

from rassp._model.problem import BARRED, Problem


def question(instance):
    """The question, and the function that turns its whole costs into the instance's."""
    problem = Problem(instance)
    costs, ready = problem.costs, problem.on_time
    if (
        problem.closures
        or costs.steeper
        or (ready != ready.min(axis=1)[:, None])[ready < BARRED].any()
    ):
        return None, None
    start = problem.first_come_first_served()
    runway_of = {flight: r for r, sequence in enumerate(start.sequences) for flight in sequence}
    flights = [
        {
            "kind": int(problem.links.classes[j]),
            "ready": int(ready[j].min()),
            "runways": np.flatnonzero(ready[j] < BARRED).tolist(),
            "target": int(costs.targets[j]),
            "deadline": int(min(costs.deadlines[j], problem.horizon)),
            "rate": int(costs.rates[j]),
            "early_rate": int(costs.early_rates[j]),
            "start": (runway_of[j], int(time)),
        }
        for j, time in enumerate(problem.times(start, ready))
    ]
    flights.sort(key=lambda flight: (flight["target"], flight["ready"], flight["deadline"]))
    return {"flights": flights, "gaps": _gaps(problem), "chains": _chains(flights)}, costs.amount


def _gaps(problem):
    """By leader's runway, follower's runway, leader's class and follower's class."""
    table = problem.links.table
    gaps = np.zeros((problem.runways, problem.runways, *table.shape), dtype=np.int64)
    for runways, between in problem.links.between.items():
        gaps[runways] = between
    gaps[np.diag_indices(problem.runways)] = table
    return gaps.tolist()


def _chains(flights):
    """Lists of alike flights that some best plan serves in order."""

    def may_follow(one, other):
        return all(
            one[key] == other[key] for key in ("kind", "runways", "rate", "early_rate")
        ) and all(one[key] <= other[key] for key in ("ready", "target", "deadline"))

    chains = []
    for index, flight in enumerate(flights):
        chain = next((each for each in chains if may_follow(flights[each[-1]], flight)), None)
        if chain is None:
            chains.append([index])
        else:
            chain.append(index)
    return chains
