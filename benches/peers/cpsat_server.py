"""Answers least-makespan questions with CP-SAT: a line of JSON in, a line of JSON out.

It runs in an interpreter of its own and imports nothing of rassp, because some versions of highspy
and ortools cannot share a process.
"""

import json
import sys
import time
from graphlib import TopologicalSorter
from itertools import combinations

from ortools.sat.python import cp_model

WORKERS = 2


class Model:
    """Pairs carry the separations. The other constraints are redundant, and give the bounds.

    A circuit for each runway, and eight workers on two cores, were tried and were no faster.
    """

    def __init__(self, question):
        self.ready, self.gap = question["ready"], question["separation"]
        self.least, most = question["least"], question["most"]
        self.orders = set(map(tuple, question["orders"]))
        self.flights, self.runways = range(len(self.ready)), range(len(self.ready[0]))
        self.cp = cp = cp_model.CpModel()
        self.end = cp.new_int_var(self.least, most, "")
        self.time = [cp.new_int_var(min(ready), most, "") for ready in self.ready]
        self.uses = {(j, r): cp.new_bool_var("") for j, r in question["uses"]}
        for j in self.flights:
            usable = [r for r in self.runways if (j, r) in self.uses]
            cp.add_exactly_one(self.uses[j, r] for r in usable)
            cp.add(self.time[j] >= sum(self.ready[j][r] * self.uses[j, r] for r in usable))
            cp.add(self.end >= self.time[j])
        self.before = {(i, j): cp.new_bool_var("") for i, j, _ in sorted(self.orders)}
        for (i, j), before in self.before.items():
            if self.gap[i][j] == 0:
                raise ValueError("this model reads the order from the times: no zero separations")
            cp.add(self.time[j] >= self.time[i] + self.gap[i][j]).only_enforce_if(before)
        for r in self.runways:
            users = [j for j in self.flights if (j, r) in self.uses]
            self.order_pairs(r, users)
            self.bound_load(r, users)
        self.links = question["links"]
        self.leads = {}
        for link in self.links:
            self.order_link(*link)
        cp.minimize(self.end)

    def order_pairs(self, r, users):
        for i, j in combinations(users, 2):
            ways = [self.before[way] for way in ((i, j), (j, i)) if (*way, r) in self.orders]
            self.cp.add_bool_or([~self.uses[i, r], ~self.uses[j, r], *ways])

    def order_link(self, i, r, j, s, there, back):
        """Flight i on runway r and j on s are related. One literal says which of them leads."""
        if (i, j) not in self.leads:
            self.leads[i, j] = self.cp.new_bool_var("")
            self.leads[j, i] = ~self.leads[i, j]
            for pair in {(i, j), (j, i)} & self.before.keys():
                self.cp.add_implication(self.before[pair], self.leads[pair])
        for leader, follower, gap in ((i, j, there), (j, i, back)):
            when = self.uses[i, r], self.uses[j, s], self.leads[leader, follower]
            self.cp.add(self.time[follower] >= self.time[leader] + gap).only_enforce_if(when)

    def bound_load(self, r, users):
        """Each flight blocks the runway for at least its least separation."""
        block = {
            i: min((self.gap[i][j] for j in users if (i, j, r) in self.orders), default=0)
            for i in users
        }
        self.cp.add_no_overlap(
            self.cp.new_optional_fixed_size_interval_var(self.time[j], size, self.uses[j, r], "")
            for j, size in block.items()
            if size
        )
        for start in {self.ready[j][r] for j in users}:
            later = [j for j in users if self.ready[j][r] >= start]
            base = start - max(block[j] for j in later)
            if base <= self.least:
                self.cp.add(self.end >= base + sum(block[j] * self.uses[j, r] for j in later))

    def hint(self, plan, order):
        for (j, r), uses in self.uses.items():
            self.cp.add_hint(uses, j in plan[r])
        ahead = {pair for sequence in plan for pair in combinations(sequence, 2)}
        for pair, before in self.before.items():
            self.cp.add_hint(before, pair in ahead)
        for (i, j), leads in self.leads.items():
            if i < j:
                self.cp.add_hint(leads, order.index(i) < order.index(j))

    def plan(self, solver):
        queue = sorted(self.flights, key=lambda j: solver.value(self.time[j]))
        used = {index for index, uses in self.uses.items() if solver.value(uses)}
        sequences = [[j for j in queue if (j, r) in used] for r in self.runways]
        ahead = {j: set(sequence[:k]) for sequence in sequences for k, j in enumerate(sequence)}
        for i, r, j, s, *_ in self.links:
            if {(i, r), (j, s)} <= used:
                leader, follower = (i, j) if solver.boolean_value(self.leads[i, j]) else (j, i)
                ahead[follower].add(leader)
        return sequences, list(TopologicalSorter(ahead).static_order())


def answer(question):
    deadline = time.monotonic() + question["seconds"]
    model = Model(question)
    if question["start"]:
        model.hint(*question["start"])
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = max(0, deadline - time.monotonic())
    solver.parameters.num_workers = WORKERS
    status = solver.solve(model.cp)
    if status == cp_model.MODEL_INVALID:
        raise ValueError(model.cp.validate())
    if status == cp_model.INFEASIBLE:
        return {"plan": None, "bound": question["most"] + 1}
    plan = None if status == cp_model.UNKNOWN else model.plan(solver)
    return {"plan": plan, "bound": round(solver.best_objective_bound)}


if __name__ == "__main__":
    print("ready", flush=True)
    for line in sys.stdin:
        print(json.dumps(answer(json.loads(line))), flush=True)
