import json
from functools import reduce
from itertools import chain, combinations
from operator import getitem
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import rassp
from rassp._io.saved import from_document
from rassp._io.saved.documents import json_text, to_document
from rassp._reporting.reports import report

PLAN = (Path(__file__).parent / "version_1" / "plan.json").read_text()
GONE = object()


def changed(*edits):
    document = json.loads(PLAN)
    for (*parents, last), value in edits:
        parent = reduce(getitem, parents, document)
        if value is GONE:
            del parent[last]
        else:
            parent[last] = value
    return document


def places(value, path=()):
    children = value.items() if isinstance(value, dict) else enumerate(value)
    for name, child in children:
        yield (*path, name)
        if isinstance(child, dict | list):
            yield from places(child, (*path, name))


@pytest.mark.parametrize(
    ("place", "value", "cause"),
    [
        (["version"], 3, "version 3.*install a newer rassp"),
        (["version"], "1", "damaged"),
        (["format"], "other", "no saved instance or plan"),
        (["regret"], GONE, "lacks the field 'regret'"),
        (["regret"], 1.5, "plan.regret must be a whole number"),
        (["regret"], -1, "less than its own worst case"),
        (["lower_bound"], 999, "lower bound is above"),
        (["sequences"], [[0, 2], [1]], "Zürich.* is missing"),
        (["sequences"], [[2, 0], [1, 3]], "rules forbid"),
        (["times", 0], 10_701, "times are not those"),
        (["flights", 0, "runway"], "27R", r"flights\[0\].runway should be '09'"),
        (["worst_case", "hindsight_sequences"], [[], []], "hindsight_sequences"),
        (["windows", 0, "flights"], [9], "windows name wrong"),
        (["instance", "rules", "frozn"], [], "unknown field 'frozn'"),
        (["instance", "flights", 1, "id"], 7, r"flights\[1\].id must be text"),
        (["instance", "clock", "zone"], "Europe/Atlantis", "time zone"),
        (["instance", "clock", "origin"], "9999-12-31T22:00:00+01:00", "outside the calendar"),
    ],
)
def test_damage_is_named(tmp_path, place, value, cause):
    path = tmp_path / "plan.json"
    path.write_text(json.dumps(changed((place, value))))
    with pytest.raises(rassp.InputError, match=f"cannot open .*plan.json: .*{cause}"):
        rassp.load(path)


@pytest.mark.parametrize(
    "content",
    [b"", PLAN.encode()[:900], b"[" * 100_000, b"\xff\x00\xfe", b"1" * 5000, b"id,runway\n"],
    ids=["empty", "cut", "nested", "binary", "digits", "csv"],
)
def test_what_is_not_json_is_refused(tmp_path, content):
    (tmp_path / "plan.json").write_bytes(content)
    with pytest.raises(rassp.InputError, match="not JSON"):
        rassp.load(tmp_path / "plan.json")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_plan_saved_again_by_an_editor_opens(tmp_path, encoding):
    (tmp_path / "plan.json").write_text(PLAN, encoding=encoding)
    assert rassp.load(tmp_path / "plan.json") == from_document(json.loads(PLAN))


JUNK = st.recursive(
    st.one_of(
        st.integers(-2, 5),
        st.integers(10_600, 11_000),
        st.sampled_from([None, True, 2**31, 2**53, -(2**53), 2**64, "nominal", "absolute", "UTC"]),
        st.floats(),
        st.text(max_size=8),
    ),
    lambda inner: st.lists(inner, max_size=4) | st.dictionaries(st.text("01a", max_size=2), inner),
    max_leaves=6,
)
EDITS = st.tuples(st.sampled_from(list(places(json.loads(PLAN)))), JUNK | st.just(GONE))


@settings(max_examples=4 * settings().max_examples)
@given(st.lists(EDITS, min_size=1, max_size=2))
def test_any_damage_gives_a_refusal_or_a_valid_plan(edits):
    try:
        document = changed(*edits)
    except (LookupError, TypeError):
        document = changed(edits[0])
    try:
        result = from_document(document)
    except rassp.InputError:
        return
    instance, times = result.instance, result.times
    assert sorted(chain(*result.sequences)) == list(range(len(instance.flights)))
    for runway, sequence in enumerate(result.sequences):
        assert all(times[j] >= instance.earliest[j, runway] for j in sequence)
        for i, j in combinations(sequence, 2):
            assert times[j] - times[i] >= instance.separation[i, j]
    assert "Runway" in report(result)
    assert from_document(json.loads(json_text(to_document(result)))) == result
