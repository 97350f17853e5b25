"""Least delay with didppy's complete anytime beam search, where no flight gains by waiting.

A state is how far each chain of alike flights has come, and when each class may go on each runway.
Flights go in order of time, and earlier times dominate.
"""

import json
import sys
from functools import reduce

import didppy as dp

LOOKAHEAD = 4
"""The flights of each chain that the bound takes in."""


def build(question):
    flights, gaps, chains = question["flights"], question["gaps"], question["chains"]
    never = max(flight["deadline"] for flight in flights) + 1
    model = dp.Model()
    place = model.add_object_type(number=len(flights) + LOOKAHEAD)
    cells = sorted({(runway, f["kind"]) for f in flights for runway in f["runways"]})
    free = {cell: model.add_int_resource_var(target=0, less_is_better=True) for cell in cells}
    done = [model.add_element_var(object_type=place, target=0) for _ in chains]
    model.add_base_case([count == len(chain) for count, chain in zip(done, chains, strict=True)])

    def column(key):
        rows = ([flights[j][key] for j in chain] + [never] * LOOKAHEAD for chain in chains)
        return [model.add_int_table(row) for row in rows]

    ready, target, deadline = column("ready"), column("target"), column("deadline")
    heads = [flights[chain[0]] for chain in chains]

    def next_ready(cell, moved):
        """No flight of the class is ready before this, so more states become comparable."""
        own = (
            c
            for c, head in enumerate(heads)
            if cell[0] in head["runways"] and head["kind"] == cell[1]
        )
        return reduce(dp.min, (ready[c][done[c] + int(c == moved)] for c in own))

    bound = 0
    for c, head in enumerate(heads):
        kind, rate, count = head["kind"], head["rate"], done[c]
        soonest = reduce(dp.min, (free[runway, kind] for runway in head["runways"]))
        model.add_state_constr((count == len(chains[c])) | (soonest <= deadline[c][count]))
        least_gap = gaps[0][0][kind][kind]
        for ahead in range(LOOKAHEAD):
            turn = soonest + ahead // len(head["runways"]) * least_gap
            late = dp.max(0, turn - target[c][count + ahead])
            bound += (count + ahead < len(chains[c])).if_then_else(rate * late, 0)
        for runway in head["runways"]:
            time = dp.max(free[runway, kind], ready[c][count])
            effects = [(count, count + 1)]
            for (other, follower), variable in free.items():
                separated = dp.max(variable, time + gaps[runway][other][kind][follower])
                effects.append((variable, dp.max(separated, next_ready((other, follower), c))))
            transition = dp.Transition(
                name=f"{c} {runway}",
                cost=rate * dp.max(0, time - target[c][count]) + dp.IntExpr.state_cost(),
                preconditions=[count < len(chains[c]), time <= deadline[c][count]],
                effects=effects,
            )
            model.add_transition(transition)
    model.add_dual_bound(bound)
    return model


def answer(question):
    if any(f["early_rate"] and f["ready"] < f["target"] for f in question["flights"]):
        return None
    limits = {"time_limit": question["seconds"], "threads": question["threads"]}
    solution = dp.CABS(build(question), quiet=True, **limits).search()
    return solution.cost if solution.is_optimal else solution.best_bound or 0, solution.cost


if __name__ == "__main__":
    print("ready", flush=True)
    for line in sys.stdin:
        print(json.dumps(answer(json.loads(line))), flush=True)
