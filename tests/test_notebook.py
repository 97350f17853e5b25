"""The example notebook runs, and shows what it says it does."""

import json
from pathlib import Path

NOTEBOOK = Path(__file__).parents[1] / "examples" / "simulation.ipynb"


def test_the_notebook_goes_from_a_history_to_a_saving():
    names = {}
    for cell in json.loads(NOTEBOOK.read_text("utf-8"))["cells"]:
        if cell["cell_type"] == "code":
            exec(compile("".join(cell["source"]), NOTEBOOK.name, "exec"), names)
    east, west = (names["delays"].group("arrival", sector) for sector in ("east", "west"))
    assert east.end > 2 * west.end
    assert names["simulation"].days == 4
    assert names["saving"]["value"] > 0.05
    assert names["added"].sum() > 0
