"""`save`: a file of data, or a web page."""

from rassp._io.saved import write
from rassp._model.delays import Delays
from rassp._model.instance import Instance
from rassp._model.result import Result
from rassp._model.simulation import Simulation
from rassp._util.errors import InputError
from rassp._util.files import DATA_SUFFIXES, OUTCOME_SUFFIXES, FilePath, output_suffix, write_text


def save(value: Instance | Result | Delays | Simulation, path: FilePath) -> None:
    """Write a file, which replaces any other of its name only once it is whole.

    Args:
        value: An instance, a result or learnt delays, all of which `load` opens again from
            `.json`. Or a simulation, whose `.json` holds its figures.
        path: A `.json` file. For a result or a simulation, also `.csv` for its flights, or `.html`
            for a page to explore, which needs no network.

    Examples:
        >>> pair = rassp.Instance([0, 10], [60, 70], [[0, 90], [90, 0]], runways=1)
        >>> plan = rassp.solve(pair)
        >>> rassp.save(plan, "plan.html")
        >>> rassp.save(plan, "plan.json")
        >>> rassp.load("plan.json").sequences
        ((0, 1),)
    """
    if not isinstance(value, Instance | Result | Delays | Simulation):
        raise InputError(
            "save takes an Instance or a Result, or Delays or a Simulation, "
            f"not {type(value).__name__}"
        )
    save_beside(value, None, path)


def save_beside(
    value: Instance | Result | Delays | Simulation, fcfs: Result | None, path: FilePath
) -> None:
    """As `save`. A plan's page shows `fcfs` beside it, or else a baseline that takes no search."""
    if not isinstance(value, Result | Simulation):
        output_suffix(path, [".json"])
        write(value, path)
    elif output_suffix(path, OUTCOME_SUFFIXES) in DATA_SUFFIXES:
        write(value, path)
    else:
        from rassp._reporting.page import page

        write_text(path, page(value, fcfs))
