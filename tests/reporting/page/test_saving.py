"""Writing a page, which takes no browser."""

import numpy as np
import pytest

import rassp
from rassp._reporting.page import plan_data
from tests.command_line import run
from tests.sample_plans import EXAMPLE, three_flights


def test_every_command_writes_its_page(tmp_path):
    plan, page = tmp_path / "plan.json", tmp_path / "page.HTML"
    update = EXAMPLE.with_name("update.csv")
    for arguments, title in [
        (("solve", EXAMPLE, "--runways", 2, "--out", plan), "Runway plan"),
        (("evaluate", plan), "Runway plan"),
        (("replan", plan, update, "--now", "12:20"), "Updated runway plan"),
        (("simulate", EXAMPLE, "--runways", 2, "--policy", "delay"), "Simulated day"),
    ]:
        run(*arguments, "--out", page)
        assert f"<h1>{title}</h1>" in page.read_text("utf-8")
        page.unlink()


def test_an_instance_has_no_page(tmp_path):
    with pytest.raises(rassp.InputError, match=r"end its name with \.json$"):
        rassp.save(three_flights().instance, tmp_path / "instance.html")
    assert not list(tmp_path.iterdir())


def test_too_many_separations_are_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(plan_data, "_MOST_SEPARATIONS", 8)
    instance = rassp.Instance([0] * 3, [0] * 3, np.arange(9).reshape(3, 3), runways=1)
    with pytest.raises(rassp.InputError, match="9 separations, past the limit of 8"):
        rassp.save(rassp.solve(instance), tmp_path / "plan.html")


def test_the_proof_of_a_days_last_operation_is_not_the_headline(tmp_path):
    pair = rassp.Instance([0, 4000], [60, 4060], [[0, 90], [90, 0]], runways=1)
    result = rassp.solve(pair, window="1h")
    rassp.save(result, path := tmp_path / "plan.html")
    assert result.status == "optimal"
    assert "2 of 2" in path.read_text("utf-8") and "Proven best" not in path.read_text("utf-8")
