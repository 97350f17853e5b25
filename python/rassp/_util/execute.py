"""Does jobs here or on an executor, and hands over each outcome as it comes."""

import signal
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import BrokenExecutor, Executor, Future
from contextlib import contextmanager, suppress
from queue import Empty, SimpleQueue
from typing import TypeVar

from rassp._util.errors import InputError

Job = TypeVar("Job")
Outcome = TypeVar("Outcome")

_POLL_SECONDS = 0.1


def check_executor(executor: object) -> None:
    if executor is not None and not isinstance(executor, Executor):
        raise InputError(f"executor must be a concurrent.futures.Executor, not {executor!r}")


def execute(
    perform: Callable[[Job], Outcome],
    jobs: Sequence[Job],
    executor: Executor | None,
    keep: Callable[[Outcome], None],
    tell: Callable[[], None] = lambda: None,
) -> None:
    """`keep` gets every outcome, in any order and also after an error.

    `tell` follows it until there is an error. For processes, `perform` and the jobs must pickle.
    """
    if executor is None:
        for job in jobs:
            keep(perform(job))
            tell()
        return
    pending: set[Future[Outcome]] = set()
    # Unlike `as_completed`, waiting on this holds no lock that Ctrl-C could leave locked.
    finished: SimpleQueue[Future[Outcome]] = SimpleQueue()
    try:
        for job in jobs:
            with _ctrl_c_deferred():
                future = executor.submit(perform, job)
                future.add_done_callback(finished.put)
                pending.add(future)
        while pending:
            future = _next(finished)
            with _ctrl_c_deferred():
                keep(future.result())
                pending.remove(future)
            tell()
    except BaseException as error:
        _salvage(pending, finished, keep, error)
        raise


def _next(finished: SimpleQueue[Future[Outcome]]) -> Future[Outcome]:
    """Windows lets Ctrl-C through only between two waits on a lock."""
    while True:
        with suppress(Empty):
            return finished.get(timeout=_POLL_SECONDS)


def _salvage(
    futures: set[Future[Outcome]],
    finished: SimpleQueue[Future[Outcome]],
    keep: Callable[[Outcome], None],
    error: BaseException,
) -> None:
    """Cancel what has not started and keep what has finished. Ctrl-C waits for nothing."""
    with _ctrl_c_deferred():
        # A broken executor fails its queue itself, and cancelling would race with that.
        if not isinstance(error, BrokenExecutor):
            futures = {future for future in futures if not future.cancel()}
        done = {future for future in futures if future.done()}
        for future in done:
            _keep_if_good(future, keep)
    running = futures - done
    while running and isinstance(error, Exception):
        if (future := _next(finished)) in running:
            running.remove(future)
            with _ctrl_c_deferred():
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
