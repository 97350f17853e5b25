"""The outcome of a plan in words, and as a table beside first come, first served."""

from rassp._model.criteria import CRITERIA, NOMINAL
from rassp._model.result import Result
from rassp._model.units import span, time_label
from rassp._reporting import costs, guarantees
from rassp._reporting.blocks import Table


def paragraphs(result: Result, fcfs: Result | None) -> list[str]:
    if not result.instance.flights:
        return ["There are no flights to plan."]
    if CRITERIA[result.criterion].counts_cost:
        return costs.paragraphs(result, fcfs)
    return guarantees.paragraphs(result)


def comparison(result: Result, fcfs: Result | None) -> Table:
    family = costs.columns if CRITERIA[result.criterion].counts_cost else guarantees.columns
    columns = family(result, fcfs)
    for column, plan in zip(columns, filter(None, (result, fcfs)), strict=True):
        column[NOMINAL.figure] = time_label(plan.instance, plan.makespan)
        column["Mean waiting, sampled delays"] = span(sum(plan.waiting) / len(plan.waiting))
    header = ["Outcome", "This plan", "First come, first served"][: 1 + len(columns)]
    rows = [[name, *(column.get(name, "") for column in columns)] for name in columns[0]]
    return Table("", header, "<" + ">" * len(columns), rows)
