"""Least delay with CP-SAT: an order for each pair that can meet, and redundant intervals."""

import json
import sys
from itertools import combinations, pairwise, product

from ortools.sat.python import cp_model


class Model:
    def __init__(self, question):
        self.flights, self.gaps = question["flights"], question["gaps"]
        self.cp = cp = cp_model.CpModel()
        self.time = [cp.new_int_var(f["ready"], f["deadline"], "") for f in self.flights]
        self.uses = [{r: cp.new_bool_var("") for r in f["runways"]} for f in self.flights]
        for flight, time, uses in zip(self.flights, self.time, self.uses, strict=True):
            cp.add_exactly_one(uses.values())
            runway, start = flight["start"]
            cp.add_hint(time, min(start, flight["deadline"]))
            cp.add_hint(uses[runway], True)
        self.chained = {pair for chain in question["chains"] for pair in combinations(chain, 2)}
        for chain in question["chains"]:
            for i, j in pairwise(chain):
                cp.add(self.time[i] <= self.time[j])
        for i, j in combinations(range(len(self.flights)), 2):
            self.separate(i, j)
        for runway in range(len(self.gaps)):
            self.block(runway)
        cp.minimize(sum(map(self.cost, self.flights, self.time)))

    def cost(self, flight, time):
        delay = time - flight["target"]
        if flight["ready"] >= flight["target"]:
            return flight["rate"] * delay
        early = self.cp.new_int_var(0, flight["target"] - flight["ready"], "")
        late = self.cp.new_int_var(0, max(flight["deadline"] - flight["target"], 0), "")
        self.cp.add(late - early == delay)
        return flight["rate"] * late + flight["early_rate"] * early

    def separate(self, i, j):
        one, other = self.flights[i], self.flights[j]
        before = None
        for r, q in product(one["runways"], other["runways"]):
            ahead = self.gaps[r][q][one["kind"]][other["kind"]]
            behind = self.gaps[q][r][other["kind"]][one["kind"]]
            if (r != q and not ahead and not behind) or one["deadline"] + ahead <= other["ready"]:
                continue
            both = [self.uses[i][r], self.uses[j][q]]
            in_order = self.cp.add(self.time[j] >= self.time[i] + ahead)
            if (i, j) in self.chained:
                in_order.only_enforce_if(both)
                continue
            before = self.cp.new_bool_var("") if before is None else before
            in_order.only_enforce_if([before, *both])
            self.cp.add(self.time[i] >= self.time[j] + behind).only_enforce_if([~before, *both])

    def block(self, runway):
        """Each flight blocks its runway for at least its least separation."""
        users = [j for j, uses in enumerate(self.uses) if runway in uses]
        table, kinds = self.gaps[runway][runway], [flight["kind"] for flight in self.flights]
        self.cp.add_no_overlap(
            self.cp.new_optional_fixed_size_interval_var(
                self.time[i],
                min((table[kinds[i]][kinds[j]] for j in users if j != i), default=0),
                self.uses[i][runway],
                "",
            )
            for i in users
        )


def answer(question):
    model, solver = Model(question), cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = question["seconds"]
    solver.parameters.num_workers = question["threads"]
    status = solver.solve(model.cp)
    if status == cp_model.UNKNOWN:
        return 0, None
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        raise ValueError(solver.status_name(status))
    return round(solver.best_objective_bound), round(solver.objective_value)


if __name__ == "__main__":
    print("ready", flush=True)
    for line in sys.stdin:
        print(json.dumps(answer(json.loads(line))), flush=True)
