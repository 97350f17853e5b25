import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import highspy
import pytest

import rassp
from rassp._solver.methods.milp.highs import Highs


def outcome(id):
    result = rassp.solve(rassp.generate(id), "milp", "nominal", tie_break=False)
    return result.sequences, result.status


def run_script(script):
    return subprocess.run([sys.executable, "-c", script], capture_output=True, timeout=60)


def test_importing_loads_no_pyomo():
    script = "import rassp, sys; rassp.solve, rassp.milp_model; assert 'pyomo' not in sys.modules"
    assert run_script(script).returncode == 0


@pytest.mark.skipif(sys.platform == "win32", reason="forks")
def test_a_fork_while_pyomo_is_still_loading():
    finished = run_script("""
import os, rassp
instance = rassp.generate(1001)
rassp.solve(instance, "milp", time_limit=0.05)
if os.fork() == 0:
    os._exit(rassp.solve(instance, "milp", "nominal").status != "optimal")
assert os.wait()[1] == 0
""")
    assert finished.returncode == 0


def test_a_callers_own_highs_keeps_its_threads():
    own = highspy.Highs()
    own.silent()
    own.setOptionValue("threads", 2)
    variable = own.addBinary()

    def around():
        own.maximize(variable)
        status = outcome(1001)[1]
        own.minimize(variable)
        return status, own.getModelStatus()

    with ThreadPoolExecutor(1) as pool:
        assert pool.submit(around).result() == ("optimal", highspy.HighsModelStatus.kOptimal)


def test_it_prints_nothing_and_swallows_no_other_threads_prints(capfd):
    lines = 0
    with ThreadPoolExecutor(1) as pool:
        solving = pool.submit(outcome, 2001)
        while not threading.Event().wait(0.001) and not solving.done():
            print("line", flush=True)
            lines += 1
    assert solving.result()[1] == "optimal"
    assert lines
    assert capfd.readouterr() == ("line\n" * lines, "")


def test_ctrl_c_keeps_the_incumbent(monkeypatch):
    instance = rassp.generate(2002)
    found_plans, run, resume = [], Highs.run, threading.Event()

    def interrupting(highs, seconds, stopped, found):
        def note(plan):
            found(plan)
            found_plans.append(plan.sequences)
            if len(found_plans) == 2:
                signal.raise_signal(signal.SIGINT)
                resume.wait(30)

        return run(highs, seconds, stopped, note)

    monkeypatch.setattr(Highs, "run", interrupting)
    with pytest.raises(rassp.Interrupted) as stop:
        rassp.solve(instance, "milp", "nominal", tie_break=False)
    resume.set()
    assert stop.value.result.sequences == found_plans[1] != found_plans[0]
