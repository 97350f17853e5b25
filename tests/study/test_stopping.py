"""However a study is stopped, it ends cleanly and keeps its finished runs."""

import os
import signal
import subprocess
import time
from concurrent.futures import BrokenExecutor, Executor, Future

import pytest

from rassp._util.execute import execute
from rassp._util.pool import WorkerPool
from tests.command_line import RASSP

pytestmark = pytest.mark.skipif(os.name != "posix", reason="sends signals")
INTERRUPTED = (
    "Notice: the finished runs are saved, and the same command carries on from them\n"
    "Error: interrupted\n"
)


def lines(path):
    return path.read_text(encoding="utf-8").splitlines() if path.exists() else []


@pytest.mark.parametrize("finished", [0, 5], ids=["workers starting", "after a milp run"])
def test_ctrl_c_at_a_terminal_ends_the_command_and_keeps_its_runs(tmp_path, finished):
    command = [*RASSP, "study", "--out", tmp_path, "--workers", "1"]
    with subprocess.Popen(
        command, stderr=subprocess.PIPE, text=True, start_new_session=True
    ) as process:
        while process.poll() is None and len(lines(tmp_path / "runs.csv")) <= finished:
            time.sleep(0.05)
        seen = lines(tmp_path / "runs.csv")
        time.sleep(0.1)
        os.killpg(process.pid, signal.SIGINT)
        # This returns only once the workers, which share the pipe, are gone too.
        _, errors = process.communicate(timeout=120)
    errors = "".join(line for line in errors.splitlines(True) if "runs done" not in line)
    assert (process.returncode, errors) == (130, INTERRUPTED)
    assert lines(tmp_path / "runs.csv")[: len(seen)] == seen


def test_a_worker_that_dies_beside_cancelled_calls_fails_the_others():
    with WorkerPool(1) as pool:
        futures = [pool.submit(os._exit, 1) for _ in range(10)]
        futures[-2].cancel()
        assert isinstance(futures[-1].exception(timeout=120), BrokenExecutor)


def test_leaving_the_pool_ends_a_running_call():
    with WorkerPool(1) as pool:
        assert pool.submit(os.getpid).result() != os.getpid()
        running, queued = (pool.submit(time.sleep, 600) for _ in range(2))
        while not running.running():
            time.sleep(0.01)
    assert isinstance(running.exception(timeout=0), BrokenExecutor)
    assert queued.cancelled()


class InterruptedInSubmit(Executor):
    def submit(self, function, job):
        signal.raise_signal(signal.SIGINT)
        future = Future()
        future.set_result(function(job))
        return future


def test_ctrl_c_waits_until_the_executors_own_code_returns():
    kept = []
    with pytest.raises(KeyboardInterrupt):
        execute(str.upper, ["first", "second"], InterruptedInSubmit(), kept.append)
    assert kept == ["FIRST"]
    assert signal.getsignal(signal.SIGINT) is signal.default_int_handler
