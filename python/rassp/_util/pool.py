"""Worker processes that leave Ctrl-C to their parent, and end when it does."""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable
from concurrent.futures import (
    BrokenExecutor,
    Executor,
    Future,
    ProcessPoolExecutor,
    ThreadPoolExecutor,
)
from multiprocessing.connection import Connection, wait
from typing import Any, TypeVar

T = TypeVar("T")

_MOST_ON_WINDOWS = 61
"""`ProcessPoolExecutor` refuses more there."""


class WorkerPool(Executor):
    """Shutting it down waits for no run: a run can take a minute.

    Calls queue for threads, and each thread passes one at a time to the processes. So no call
    is cancelled among those: Python 3.11's process pool crashes on one when a worker ends.
    """

    def __init__(self, workers: int) -> None:
        if sys.platform == "win32":
            workers = min(workers, _MOST_ON_WINDOWS)
        context = multiprocessing.get_context("spawn")
        self._lifeline, self._held_end = context.Pipe(duplex=False)
        self._passing = threading.Lock()
        self._threads = ThreadPoolExecutor(workers, initializer=_block_ctrl_c)
        self._processes = ProcessPoolExecutor(
            workers, context, initializer=_start_worker, initargs=(self._lifeline,)
        )

    def submit(self, fn: Callable[..., T], /, *args: Any, **kwargs: Any) -> Future[T]:
        def pass_on() -> T:
            with self._passing:
                if self._held_end.closed:
                    raise BrokenExecutor("the pool is shut down")
                running = self._processes.submit(fn, *args, **kwargs)
            return running.result()

        return self._threads.submit(pass_on)

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = False) -> None:
        self._threads.shutdown(wait=False, cancel_futures=True)
        with self._passing:
            self._held_end.close()
        self._threads.shutdown()
        self._processes.shutdown()
        self._lifeline.close()


def _block_ctrl_c() -> None:
    """A process inherits this from the thread that starts it, and is safe while it imports."""
    if sys.platform != "win32":
        signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])


def _start_worker(lifeline: Connection) -> None:
    def exit_with_parent() -> None:
        wait([lifeline])
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if sys.platform != "win32":
        # Pyomo makes a process lock. Under any other method it is reported as leaked on exit.
        multiprocessing.set_start_method("fork", force=True)
    threading.Thread(target=exit_with_parent, daemon=True).start()
