"""The options are declared once, and named as their user writes them."""

import inspect
import io

import pytest

import rassp
from rassp._io.options import DECLARED
from rassp._util.spelling import flag
from tests.command_line import run
from tests.flight_lists import CLEAN


def test_each_is_a_keyword_and_a_flag():
    shown = run("solve", "--help").stdout
    for keyword, declared in DECLARED.items():
        assert keyword in inspect.signature(rassp.read).parameters
        assert f"{keyword}: {declared.help}" in rassp.read.__doc__
        assert f"  {flag(keyword)} " in shown


def test_the_library_names_the_keyword_and_the_command_the_flag():
    text = "STA,wake\n705,M"
    with pytest.raises(rassp.InputError, match="give time_format='hhmm'"):
        rassp.read(io.StringIO(text))
    assert "give --time-format hhmm" in run("solve", "-", input=text, code=2).stderr
    assert not any("--" in notice for notice in rassp.read(io.StringIO(CLEAN)).notices)


@pytest.mark.parametrize(
    ("wrong", "right"),
    [("runway", "runways"), ("maxwait", "max_wait"), ("timelimit", "time_limit"), ("to", "end")],
)
def test_a_misspelt_option_gets_the_nearest_of_all(wrong, right):
    with pytest.raises(rassp.InputError, match=f"did you mean {right}?"):
        rassp.solve(io.StringIO(CLEAN), **{wrong: 1})


def test_a_switch_is_true_or_false():
    assert len(rassp.read(io.StringIO(CLEAN), freshest=False, skip_bad_rows=None).flights) == 3
    with pytest.raises(rassp.InputError, match="freshest must be True or False"):
        rassp.read(io.StringIO(CLEAN), freshest="no")
