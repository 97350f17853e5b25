"""Runs jobs here or on an executor, and hands over each outcome as it comes."""

import signal
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import BrokenExecutor, Executor, Future
from contextlib import contextmanager
from queue import SimpleQueue

from rassp._study.jobs import Job, Outcome


def execute(
    jobs: Sequence[Job],
    executor: Executor | None,
    keep: Callable[[Outcome], None],
    tell: Callable[[], None],
) -> None:
    """`keep` gets every outcome, also after an error. `tell` follows it until there is one."""
    if executor is None:
        for job in jobs:
            keep(_perform(job))
            tell()
        return
    pending: set[Future[Outcome]] = set()
    # Unlike `as_completed`, waiting on this holds no lock that Ctrl-C could leave locked.
    finished: SimpleQueue[Future[Outcome]] = SimpleQueue()
    try:
        for job in jobs:
            with _ctrl_c_deferred():
                future = executor.submit(_perform, job)
                future.add_done_callback(finished.put)
                pending.add(future)
        while pending:
            future = finished.get()
            with _ctrl_c_deferred():
                keep(future.result())
                pending.remove(future)
            tell()
    except BaseException as error:
        _salvage(pending, keep, error)
        raise


def _perform(job: Job) -> Outcome:
    return job.perform()


def _salvage(
    futures: set[Future[Outcome]], keep: Callable[[Outcome], None], error: BaseException
) -> None:
    """Cancel what has not started and keep what has finished. Ctrl-C waits for nothing."""
    with _ctrl_c_deferred():
        # A broken executor fails its queue itself, and cancelling would race with that.
        if not isinstance(error, BrokenExecutor):
            futures = {future for future in futures if not future.cancel()}
        done = {future for future in futures if future.done()}
        for future in done:
            _keep_if_good(future, keep)
    if isinstance(error, Exception):
        for future in futures - done:
            _keep_if_good(future, keep)


def _keep_if_good(future: Future[Outcome], keep: Callable[[Outcome], None]) -> None:
    if not future.cancelled() and future.exception() is None:
        keep(future.result())


@contextmanager
def _ctrl_c_deferred() -> Iterator[None]:
    """Ctrl-C inside an executor's or a future's own code can leave a lock held for ever."""
    handler = signal.getsignal(signal.SIGINT)
    if not callable(handler) or threading.current_thread() is not threading.main_thread():
        yield
        return
    pressed: list[int] = []
    signal.signal(signal.SIGINT, lambda number, _: pressed.append(number))
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)
        if pressed:
            handler(signal.SIGINT, None)
