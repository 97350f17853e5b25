"""What a program that calls `solve` relies on, for every method."""

import multiprocessing
import pickle
import signal
import subprocess
import sys
import threading
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from datetime import timedelta

import numpy as np
import pytest

import rassp
from rassp._solver.settings import HEURISTICS, METHODS
from tests.hard_instances import all_different

every_method = pytest.mark.parametrize("method", METHODS)


def solve_small(method, **options):
    colony = rassp.Colony(iterations=50) if method in HEURISTICS else None
    return rassp.solve(rassp.generate(2001), method, colony=colony, threads=2, **options)


def endless_instance():
    """Nothing proves it in a test's lifetime."""
    return all_different(90, span=600)


def check_unproven(result):
    assert result.status == "feasible"
    assert 0 <= result.lower_bound < result.regret
    assert rassp.evaluate(result.instance, result.sequences, time_limit=0).times == result.times


@every_method
@pytest.mark.parametrize("time_limit", [0, 0.2])
def test_a_time_limit_ends_it_with_a_valid_plan(method, time_limit):
    check_unproven(rassp.solve(endless_instance(), method, time_limit=time_limit))


@every_method
def test_ctrl_c_carries_the_best_result(method):
    ctrl_c = threading.Timer(0.2, signal.raise_signal, [signal.SIGINT])

    def start_once(progress):
        if ctrl_c.ident is None:
            ctrl_c.start()

    with pytest.raises(KeyboardInterrupt) as stop:
        rassp.solve(endless_instance(), method, progress=start_once)
    check_unproven(stop.value.result)
    assert pickle.loads(pickle.dumps(stop.value)).result == stop.value.result


@pytest.mark.parametrize("start", multiprocessing.get_all_start_methods())
def test_a_child_process_solves_after_its_parent(start):
    expected = [solve_small(method) for method in METHODS]
    with ProcessPoolExecutor(1, multiprocessing.get_context(start)) as pool:
        assert list(pool.map(solve_small, METHODS, timeout=120)) == expected


@every_method
def test_several_threads_solve_at_once(method):
    with ThreadPoolExecutor(3) as pool:
        assert list(pool.map(solve_small, [method] * 3)) == [solve_small(method)] * 3


@every_method
def test_it_prints_nothing_and_its_result_pickles(method, capfd):
    result = solve_small(method)
    assert capfd.readouterr() == ("", "")
    copy = pickle.loads(pickle.dumps(result))
    assert (copy, copy.instance, str(copy)) == (result, result.instance, str(result))
    assert not copy.instance.earliest.flags.writeable


@every_method
def test_the_callers_arrays_stay_the_callers(method):
    arrays = [np.array([[5, 9], [7, 7]]), np.array([[20, 30], [7, 50]]), np.full((2, 2), 60)]
    copies = [array.copy() for array in arrays]
    instance = rassp.Instance(*arrays)
    result = rassp.solve(instance, method)
    for array, copy in zip(arrays, copies, strict=True):
        assert (array == copy).all()
        array += 1
    assert result.instance == rassp.Instance(*copies)


@every_method
@pytest.mark.parametrize("good_calls", [0, 1])
def test_an_exception_in_the_callback_reaches_the_caller(method, good_calls):
    calls = iter(range(good_calls))
    with pytest.raises(ZeroDivisionError):
        solve_small(method, progress=lambda progress: 1 / (next(calls, None) is not None))


def test_progress_ends_at_the_results_bounds():
    seen = []
    result = rassp.solve(rassp.generate(4003), progress=seen.append)
    assert tuple(seen) == result.history
    assert (seen[-1].lower_bound, seen[-1].upper_bound) == (result.lower_bound, result.regret)
    assert all(step.lower_bound <= result.regret <= step.upper_bound for step in seen)


def test_importing_and_solving_load_nothing_heavy():
    script = """
import sys, rassp
rassp.solve(rassp.Instance([0, 5], [9, 9], [[0, 60], [60, 0]], runways=1))
heavy = {"pyomo", "highspy", "matplotlib", "pandas", "polars", "pyarrow", "narwhals", "rich"}
assert not heavy & set(sys.modules), heavy & set(sys.modules)
"""
    subprocess.run([sys.executable, "-c", script], check=True, timeout=60)


@pytest.mark.parametrize("time_limit", ["0s", timedelta(milliseconds=100)])
def test_a_time_limit_may_be_a_length_of_time(time_limit):
    check_unproven(rassp.solve(endless_instance(), time_limit=time_limit))


def test_a_misspelt_option_is_called_unknown():
    with pytest.raises(rassp.InputError, match="unknown option 'timelimit'"):
        rassp.solve(rassp.generate(1001), timelimit=1)
