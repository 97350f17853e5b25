"""The parts of a page that need no script."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from rassp._reporting.blocks import Block, Table, as_html
from rassp._reporting.page.document import text

_ASSUMPTIONS_IN_VIEW = 5
_MOST_ROWS = 2000


class Headline(NamedTuple):
    label: str
    value: str
    note: str
    beside: str = ""
    """The figure to compare it with."""


def headlines(figures: Iterable[Headline]) -> str:
    cards = "".join(
        f'<div><dt>{text(label)}</dt><dd class="value">{text(value)}</dd>'
        f'<dd>{text(note)}</dd><dd class="beside">{text(beside)}</dd></div>'
        for label, value, note, beside in figures
    )
    return f'<dl class="headlines">{cards}</dl>'


def findings(title: str, paragraphs: Iterable[str], assumed: Sequence[str]) -> str:
    """What is known, beside what was assumed."""
    items = [f"<li>{text(_sentence(each))}</li>" for each in assumed]
    shown = len(items) if len(items) <= _ASSUMPTIONS_IN_VIEW else _ASSUMPTIONS_IN_VIEW - 1
    assumptions = f"<ul>{''.join(items[:shown])}</ul>"
    if rest := items[shown:]:
        assumptions += _folded(f"{len(rest):,} more", f"<ul>{''.join(rest)}</ul>")
    return (
        f'<div class="findings"><section><h2>{text(title)}</h2>{as_html(paragraphs)}</section>'
        f"<section><h2>What was assumed</h2>{assumptions}</section></div>"
    )


def in_full(blocks: Iterable[Block], folded: Iterable[Table] = ()) -> str:
    """The figures of the text report. The tables in `folded` open on a click."""
    tables = (
        _folded(table.title, as_html([replace(table.shortened(_MOST_ROWS), title="")]))
        for table in folded
    )
    body = as_html(blocks) + "".join(tables)
    return f'<section class="in-full"><h2>The figures in full</h2>{body}</section>'


def _folded(title: str, markup: str) -> str:
    return f"<details><summary>{text(title)}</summary>{markup}</details>"


def _sentence(notice: str) -> str:
    return notice[:1].upper() + notice[1:] + ("" if notice.endswith(".") else ".")
