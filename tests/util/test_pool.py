import queue
import time
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

from rassp._util import execute, pool


def test_windows_gets_no_more_workers_than_it_allows(monkeypatch):
    asked = []

    def processes(workers, *_, **__):
        asked.append(workers)
        return ThreadPoolExecutor(1)

    monkeypatch.setattr(pool, "ProcessPoolExecutor", processes)
    for platform in ("win32", "linux"):
        monkeypatch.setattr(pool, "sys", SimpleNamespace(platform=platform))
        pool.WorkerPool(128).shutdown()
    assert asked == [61, 128]


def test_every_wait_for_a_job_is_timed_so_that_windows_sees_ctrl_c(monkeypatch):
    timeouts, outcomes = [], []

    class Watched(queue.SimpleQueue):
        def get(self, block=True, timeout=None):
            timeouts.append(timeout)
            return super().get(block, timeout)

    monkeypatch.setattr(execute, "SimpleQueue", Watched)
    with ThreadPoolExecutor(1) as executor:
        execute.execute(time.sleep, [0.25, 0], executor, outcomes.append)
    assert len(outcomes) == 2
    assert timeouts and all(0 < timeout < 1 for timeout in timeouts)
