"""Runs jobs here or on an executor, and hands over each outcome as it comes."""

from collections.abc import Callable, Sequence
from concurrent.futures import Executor, Future, as_completed, wait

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
    try:
        for job in jobs:
            pending.add(executor.submit(_perform, job))
        for future in as_completed(list(pending)):
            keep(future.result())
            pending.remove(future)
            tell()
    except BaseException as error:
        _salvage(pending, keep, patient=isinstance(error, Exception))
        raise


def _perform(job: Job) -> Outcome:
    return job.perform()


def _salvage(futures: set[Future[Outcome]], keep: Callable[[Outcome], None], patient: bool) -> None:
    """Cancel what has not started and keep what has finished. Ctrl-C waits for nothing."""
    started = [future for future in futures if not future.cancel()]
    for future in wait(started, timeout=None if patient else 0).done:
        if future.exception() is None:
            keep(future.result())
