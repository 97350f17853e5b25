"""Learnt delays, in words and a table."""

from typing import Any

from rassp._model.delays import DelayGroup, Delays
from rassp._reporting.blocks import Block, Table, as_html, as_text
from rassp._util.files import FilePath
from rassp._util.text import counted


def text(delays: Delays) -> str:
    return as_text(_blocks(delays))


def html(delays: Delays) -> str:
    return as_html(_blocks(delays))


def draw(delays: Delays, path: FilePath | None) -> Any:
    from rassp._reporting.plots.delays import draw_delays

    return draw_delays(_heading(delays), _shown_groups(delays), delays.coverage, path)


def _heading(delays: Delays) -> str:
    return (
        f"Windows for {100 * delays.coverage:g}% of flights, learnt from "
        f"{counted(delays.groups[0].flights, 'flight')} on {counted(delays.days, 'day')}"
    )


def _shown_groups(delays: Delays) -> list[DelayGroup]:
    """All but the group of all flights, where that is the same as the one operation's."""
    everyone, *others = delays.groups
    return others if others and others[0].flights == everyone.flights else [everyone, *others]


def _blocks(delays: Delays) -> list[Block]:
    rows = [
        [
            group.name,
            f"{group.flights:,}",
            *(f"{error:+} s" for error in (group.start, _median(group), group.end)),
            f"{group.held_out:,}" if group.held_out else "",
            f"{group.covered / group.held_out:.1%}" if group.held_out else "",
        ]
        for group in _shown_groups(delays)
    ]
    header = ["Group", "Flights", "From", "Median", "To", "Held out", "Covered"]
    legend = "Times are the actual less the estimate, so a minus is early. "
    if delays.held_out_coverage is None:
        legend += "With one day of history, none is left to check the coverage on."
    else:
        legend += (
            f"As a check, windows fitted without the last {counted(delays.held_out_days, 'day')} "
            f"covered {delays.held_out_coverage:.1%} of the flights there."
        )
    return [f"{_heading(delays)}.", Table("", header, "<>>>>>>", rows).filled(), legend]


def _median(group: DelayGroup) -> int:
    return group.errors[len(group.errors) // 2]
