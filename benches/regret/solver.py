"""A solver in a process of its own, so that two versions of rassp can take turns in one run."""

import os
import pickle
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

import rassp
from benches.checks import checked

ROOT = Path(__file__).parents[2]


class Run(NamedTuple):
    seconds: float
    cpu: float
    lower_bound: int
    regret: int


@contextmanager
def solver(package, **options):
    """A function from an instance to its `Run`, with the `rassp` that is in folder `package`."""
    command = [sys.executable, "-m", __name__]
    environment = os.environ | {"PYTHONPATH": str(package), "OPENBLAS_NUM_THREADS": "1"}
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen(command, cwd=ROOT, env=environment, **pipes) as process:

        def solve(instance):
            arrays = instance.earliest, instance.latest, instance.class_separation, instance.classes
            pickle.dump((arrays, instance.rules.max_overtake, options), process.stdin)
            process.stdin.flush()
            return Run(*pickle.load(process.stdout))

        assert pickle.load(process.stdout) == Path(package).resolve(), f"no rassp in {package}"
        yield solve


def own_package():
    return Path(rassp.__file__).parents[1].resolve()


def serve():
    def reply(value):
        pickle.dump(value, sys.stdout.buffer)
        sys.stdout.buffer.flush()

    rassp.solve(rassp.generate(flights=4))
    reply(own_package())
    while sys.stdin.buffer.peek():
        (*arrays, classes), max_overtake, options = pickle.load(sys.stdin.buffer)
        rules = rassp.Rules(max_overtake=max_overtake)
        instance = rassp.Instance(*arrays, classes=classes, rules=rules)
        started, cpu = time.perf_counter(), time.process_time()
        result = rassp.solve(instance, **options)
        spent = time.perf_counter() - started, time.process_time() - cpu
        reply((*spent, checked(result).lower_bound, result.regret))


if __name__ == "__main__":
    serve()
