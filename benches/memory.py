"""Peak memory, Rust's included."""

import multiprocessing
import re
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path


def in_fresh_process(function, *arguments):
    """What `function` returns, and the peak megabytes of a new Python that runs it. Linux only."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(_with_peak, function, arguments).result()


def _with_peak(function, arguments):
    value = function(*arguments)
    # Unlike getrusage, this does not start from the parent's peak.
    kibibytes = re.search(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[1]
    return value, round(int(kibibytes) * 1024 / 1e6)
