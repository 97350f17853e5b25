"""CP-SAT as an oracle, in one subprocess that lives as long as the benchmark."""

from pathlib import Path

import numpy as np

from benches.peers.process import serving
from rassp._solver.methods.milp.formulation import last_ready, plans_between
from rassp._solver.regret.oracle import Answer


def cpsat_server(python):
    return serving(python, Path(__file__).with_name("cpsat_server.py"))


class CpSatOracle:
    proves = True

    def __init__(self, problem, ask):
        self._problem, self._ask = problem, ask

    def solve(self, subproblems, effort, budget):
        return (self._answer(subproblem, budget) for subproblem in subproblems)

    def _answer(self, subproblem, budget):
        problem, ready, plan = self._problem, subproblem.ready, subproblem.start
        makespan = problem.makespan(plan, ready)
        least = max(subproblem.lower_bound, last_ready(ready))
        most = min(makespan, subproblem.cutoff - 1)
        if least >= makespan or least > most or budget.passed:
            return Answer(plan, makespan, least)
        data = plans_between(problem, ready, least, most)
        if data.unit != 1:
            raise ValueError("the times span too much for this benchmark")
        question = {
            "ready": data.ready.tolist(),
            "separation": data.gaps[0, 0].tolist(),
            "uses": np.argwhere(data.allowed).tolist(),
            "orders": [
                (i, j, r)
                for r in range(problem.runways)
                for i, j in np.argwhere(data.orders[r, r]).tolist()
            ],
            "links": [
                (i, r, j, s, int(gaps[i, j]), int(data.gaps[s, r][j, i]))
                for (r, s), gaps in data.gaps.items()
                if r < s
                for i, j in np.argwhere(data.related(r, s)).tolist()
            ],
            "least": data.least,
            "most": data.most,
            "start": plan if makespan == most else None,
            "seconds": budget.remaining,
        }
        reply = self._ask(question)
        if reply["plan"] is not None:
            plan = problem.checked_plan(*reply["plan"])
        return Answer(plan, problem.makespan(plan, ready), max(least, data.seconds(reply["bound"])))
