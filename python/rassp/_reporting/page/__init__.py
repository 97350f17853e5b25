"""A plan or a simulation as one web page, which needs no server and no network."""

from rassp._model.result import Result
from rassp._model.simulation import Simulation
from rassp._reporting.page.day import day_page
from rassp._reporting.page.plan import plan_page
from rassp._reporting.reports import quick_baseline


def page(value: Result | Simulation, fcfs: Result | None) -> str:
    if isinstance(value, Simulation):
        return day_page(value)
    return plan_page(value, fcfs or quick_baseline(value))
