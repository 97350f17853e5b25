"""An axis that reads in clock times."""

from matplotlib.axis import Axis
from matplotlib.ticker import FixedLocator, FuncFormatter, MaxNLocator

from rassp._model.clock import DAY
from rassp._model.instance import Instance

_STEPS = (1, 5, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 14400, 21600, 43200, DAY)


def show_times(axis: Axis, instance: Instance, most_ticks: int = 6) -> None:
    """Labels `axis`, whose data is already drawn, at round times."""
    first, last = axis.get_data_interval()
    if first == last:
        # matplotlib would pad a single time by a share of its distance from the origin.
        axis.axes.update({f"{axis.axis_name}lim": (first - 30, last + 30)})  # type: ignore[attr-defined]
    low, high = (round(end) for end in axis.get_view_interval())
    clock = instance.clock
    if clock is None:
        # Long figures, such as Unix times, need more room.
        ticks = most_ticks if max(-low, high) < 10**6 else 2
        axis.set_major_locator(MaxNLocator(ticks, integer=True, min_n_ticks=1))
        axis.set_major_formatter(FuncFormatter(lambda time, _: f"{time:.0f} s"))
        return
    least = (high - low) / most_ticks
    step = next((step for step in _STEPS if step >= least), DAY * (int(least) // DAY + 1))
    axis.set_major_locator(FixedLocator(range(-(-low // step) * step, high + 1, step)))

    def label(time: float, _position: int) -> str:
        text = clock.label(round(time))
        return text if step < 60 else text[: len("12:05")] + text[len("12:05:00") :]

    axis.set_major_formatter(FuncFormatter(label))
