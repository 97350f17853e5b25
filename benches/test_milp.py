"""How closely `milp` keeps to its time limit, and how soon Ctrl-C stops it."""

import signal
import threading
import time

import pytest

import rassp


@pytest.mark.parametrize("flights", [12, 46, 120, 600, 5000])
@pytest.mark.parametrize("limit", [0, 0.3, 3])
def test_overshoot(benchmark, flights, limit):
    instance = rassp.generate(flights=flights)
    options = {"method": "milp", "time_limit": limit}
    benchmark.pedantic(rassp.solve, (instance,), options, rounds=1)
    assert benchmark.stats["max"] <= 1.1 * limit + 0.2


@pytest.mark.parametrize("flights", [18, 46, 120])
def test_ctrl_c(benchmark, flights):
    instance = rassp.generate(flights=flights)

    def interrupted():
        started, after = time.monotonic(), 3
        threading.Timer(after, signal.raise_signal, [signal.SIGINT]).start()
        with pytest.raises(rassp.Interrupted):
            rassp.solve(instance, "milp")
        return time.monotonic() - started - after

    delay = benchmark.extra_info["delay"] = benchmark.pedantic(interrupted, rounds=1)
    assert delay <= 0.5
