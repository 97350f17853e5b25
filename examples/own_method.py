"""A method of your own, in `rassp.solve` and in the study: python examples/own_method.py"""

import random

import rassp


def random_inserts(task):
    """Move one flight at a time, and keep each move that does not end the plan later."""
    rng = random.Random(task.seed)
    best = task.start
    for _ in range(200):
        flight = rng.randrange(len(task.ready))
        plan = [[other for other in sequence if other != flight] for sequence in best]
        sequence = rng.choice(plan)
        sequence.insert(rng.randint(0, len(sequence)), flight)
        if task.makespan(plan) <= task.makespan(best):
            best = plan
    return best


if __name__ == "__main__":
    print(rassp.solve(rassp.generate(1002), method=random_inserts).regret)
    print(rassp.study("own-study", methods=[random_inserts], ids=[1001], runs=3))
