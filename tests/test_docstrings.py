"""`help()` is enough: each public name says what it takes and gives, with an example that runs."""

import dataclasses
import doctest
import inspect
import re
from pathlib import Path

import pytest

import rassp


@pytest.mark.parametrize("name", rassp.__all__)
def test_the_examples_run(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {"rassp": rassp}
    runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS)
    for test in doctest.DocTestFinder().find(getattr(rassp, name), name, False, globs=names):
        runner.run(test)
    assert runner.tries > 0
    assert runner.failures == 0


@pytest.mark.parametrize("name", rassp.__all__)
def test_every_argument_and_field_is_described(name):
    public = getattr(rassp, name)
    if dataclasses.is_dataclass(public):
        names = [field.name for field in dataclasses.fields(public)]
    elif inspect.isfunction(public):
        names = list(inspect.signature(public).parameters)
        assert ("Returns:" in public.__doc__) == (public.__annotations__["return"] is not None)
    else:
        names = []
    described = re.findall(r"^ +\**(\w+):", public.__doc__, re.MULTILINE)
    assert {each for each in names if not each.startswith("_")} <= set(described)


def test_the_version_is_that_of_the_package():
    assert (
        f'version = "{rassp.__version__}"' in (Path(__file__).parents[1] / "Cargo.toml").read_text()
    )
