"""The three whole views of a result: the command's report, `str` and the notebook's."""

from collections.abc import Iterator

from rassp._model.criteria import CRITERIA
from rassp._model.instance import Instance
from rassp._model.result import Result
from rassp._operations.planning import baseline, settings_of
from rassp._reporting import outcome, plan_tables
from rassp._reporting.blocks import Block, Table, as_html, as_text
from rassp._util.spelling import option
from rassp._util.text import counted

_SUMMARY_FLIGHTS = 30
_MOST_ROWS = 60


def report(result: Result, fcfs: Result | None = None, brief: bool = False) -> str:
    """Everything, with the outcome last, where a terminal leaves it in view.

    If `brief`, each long table is left out, and says how to get it.
    """
    tables = (_title_only(table) if brief else table for table in details(result, fcfs))
    return as_text([heading(result), *tables, *_outcome(result, fcfs)])


def summary(result: Result) -> str:
    runways = (_sequence_line(result, runway) for runway in range(result.instance.runways))
    changes = [] if result.changes is None else [plan_tables.change_table(result).title]
    ending = _outcome(result, quick_baseline(result))
    return as_text([heading(result), *runways, *changes, *ending])


def notebook(result: Result) -> str:
    tables = (table.shortened(_MOST_ROWS) for table in details(result, None))
    return as_html([heading(result), *_outcome(result, quick_baseline(result)), *tables])


def quick_baseline(result: Result) -> Result | None:
    """First come, first served, where that takes no search."""
    if not CRITERIA[result.criterion].counts_cost or result.method == "fcfs":
        return None
    return baseline(result.instance, settings_of(result, time_limit=0))


def _title_only(table: Table) -> Block:
    if len(table.rows) <= _MOST_ROWS:
        return table
    return f"{table.title}. {option('full')} prints the {len(table.rows):,} rows."


def heading(result: Result) -> str:
    instance = result.instance
    how = "as given" if result.method == "given" else f"planned by {result.method}"
    return (
        f"{counted(len(instance.flights), 'flight')} on {counted(instance.runways, 'runway')}, "
        f"{how}. Times assume that every flight is on time. {first_day(instance)}"
    ).rstrip()


def first_day(instance: Instance) -> str:
    origin = instance.clock and instance.clock.origin
    if not origin:
        return ""
    zone = "" if origin.tzinfo is None else f" ({origin.tzinfo})"
    return f"Days count from {origin.date()}{zone}."


def details(result: Result, fcfs: Result | None) -> Iterator[Table]:
    yield from plan_tables.runway_tables(result)
    if len(result.airline_waiting) > 1:
        yield plan_tables.airline_table(result, fcfs)
    if result.changes is not None:
        yield plan_tables.change_table(result)
    if result.windows:
        yield plan_tables.window_table(result, fcfs)


def _outcome(result: Result, fcfs: Result | None) -> Iterator[Block]:
    yield from outcome.paragraphs(result, fcfs)
    if result.instance.flights:
        yield outcome.comparison(result, fcfs)


def _sequence_line(result: Result, runway: int) -> str:
    instance, sequence = result.instance, result.sequences[runway]
    names = ", ".join(instance.flights[index].id for index in sequence[:_SUMMARY_FLIGHTS])
    if len(sequence) > _SUMMARY_FLIGHTS:
        names += f" and {len(sequence) - _SUMMARY_FLIGHTS:,} more"
    return f"Runway {instance.runway_names[runway]}: {names or 'no flights'}"
