"""Whatever comes in, the only outcomes are an instance and an InputError."""

import io
import json
import zipfile
from datetime import datetime, timedelta

import openpyxl
from hypothesis import given, settings
from hypothesis import strategies as st

import rassp
from rassp._io.lists.words.further import FURTHER_ROLES
from rassp._io.lists.words.roles import ROLES
from rassp._io.options import DECLARED
from tests.flight_lists import CLEAN, HEADER, at_times, read, starts

TIMES = ["7:05", "23:59:59", "00:10", "24:10", "0705", "705", "0705Z", "00:05-1", "7:05+14:00"]
TIMES += ["2024-10-27T02:30", "2024-10-27 02:10+01:00", "1899-12-30 00:00", "8999-12-31 47:00+9"]
TIMES += ["03/04/24", "14.03.2024", "1710399900", "9" * 15, "-" + "9" * 15, "0", "0.5", "45365.3"]
WORDS = ["", "A", "D", "H", "L", "J", "B738/M", "A320", "LEBL", "yes", "cancelled", "1", "2", "5m"]
WORDS += ["arrivals", "Monday", "STD", "flight", "737", "(", "PM", '="7"', "240314"]
WORDS += ["Landed 7:10", "boarding", "QX1"]
HEADERS = [*ROLES, *FURTHER_ROLES, "time 1", "time 2", "ETA", "EOBT", "CTOT", "flight", "remarks"]
time_like = st.sampled_from(TIMES) | st.text("0123456789:-+./ TZapm", max_size=22)
cell = st.sampled_from(WORDS) | time_like | st.text(max_size=6)
SENSIBLE = {
    "runways": ["2", "A,B", 1],
    "late": ["0", "arrival=1m"],
    "early": ["1m"],
    "start": TIMES,
    "end": TIMES,
    "standard": ["icao", "recat-eu", "faa-cwt"],
    "operation": ["A"],
    "airport": ["LEBL", "A"],
    "time_format": ["hhmm", "seconds", "minutes", "unix", "serial"],
    "date_order": ["dmy", "mdy"],
    "day_start": ["rows", "4:00"],
    "timezone": ["Europe/Zurich", "UTC"],
    "opens": [f"1={time}" for time in TIMES],
    "freshest": [True],
    "skip_bad_rows": [True],
    "default_wake": ["M"],
    "criterion": ["delay", "regret"],
    "cost": ["arrival=2"],
    "cost_columns": ["1", "2,3@1m"],
    "target": ["1m"],
    "columns": ["time=2", "wake=", "time:1=1", "latest:9=2"],
}
options = st.lists(
    st.one_of(st.tuples(st.just(name), st.sampled_from(v)) for name, v in SENSIBLE.items()),
    max_size=3,
).map(dict)
documents = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | cell,
    lambda inner: (
        st.lists(inner, max_size=4)
        | st.dictionaries(
            st.sampled_from([*ROLES, "format", "arrivals", "columns", "data", "0"]),
            inner,
            max_size=5,
        )
    ),
    max_leaves=15,
)


def check(content, **options):
    try:
        instance = read(content, **options)
    except rassp.InputError as error:
        assert str(error)
        return
    assert instance.flights
    if instance.clock is not None:
        assert instance.clock.label(int(instance.earliest.min()))
        assert instance.clock.label(int(instance.latest.max()))


@st.composite
def damaged(draw, content):
    for _ in range(draw(st.integers(1, 3))):
        at = draw(st.integers(0, len(content)))
        patch = draw(st.binary(max_size=3) | cell.map(str.encode) | st.sampled_from([b'"', b"\n"]))
        content = content[:at] + patch + content[at + draw(st.integers(0, 4)) :]
    return content


@given(st.binary(max_size=200) | damaged(CLEAN.encode()) | damaged(CLEAN.encode("utf-16")))
def test_bytes(content):
    check(content)


@given(st.lists(time_like, min_size=1, max_size=3), options)
def test_times(times, options):
    check(at_times(*times), **options)


@given(st.data(), st.lists(st.sampled_from(HEADERS), max_size=4), options)
def test_columns(data, roles, options):
    fixed = {"time": st.sampled_from(TIMES), "operation": st.just("A"), "wake": st.just("M")}
    fixed.pop(data.draw(st.sampled_from([*fixed, "", "", ""])), None)
    record = st.fixed_dictionaries(fixed | dict.fromkeys(roles, cell))
    check(json.dumps(data.draw(st.lists(record, min_size=1, max_size=3))), **options)


@given(st.lists(st.lists(cell, max_size=6), max_size=5), st.sampled_from(",; \t"), options)
def test_tables(rows, delimiter, options):
    check("\n".join(map(delimiter.join, rows)), **options)


@given(st.lists(st.lists(cell, max_size=4) | st.just(["X", "7:05", "A", "M"]), max_size=5), options)
def test_rows_under_a_header(rows, options):
    check("\n".join([HEADER, *map(",".join, rows)]), **options)


LAYOUTS = [
    b"Date,Flight,STA,Type,Flight,STD,Type\n2024-03-14,A,7:30,A320,D,7:01,B744\n,B,7:35,C172,,,",
    b"Arrivals,,Departures,\nTime,WTC,Time,WTC\n7:30,M,7:01,H\n7:35,L,,",
    b"Arrivals 14 March\nSTA,WTC\n7:30,M\nDepartures 14 March\nSTD,WTC\n7:01,H",
    b"Type,Arr Flt,STA,Dep Flt,STD,Dep Status\nA320,A,7:30,D,8:30,CNL\nB744,B,CNL,E,9:00,",
    b"FL_DATE,origin,dest,STD,STA,WTC\n2024-01-15,LEBL,A,0800,1130,M\n,A,LEBL,2130,0055,M",
    b"Scheduled,,WTC,year,month,day\nArr,Dep,,,,\n7:30,8:30,M,2024,3,14",
]


@given(st.sampled_from(LAYOUTS).flatmap(damaged), options)
def test_layouts(content, options):
    check(content, **options)


@given(documents)
def test_json(document):
    check(json.dumps(document))


@given(damaged(b"2 10\n5 20 30 900 1.0 1.0 99999 3\n6 40 50 900 1 1 4 99999"))
def test_airland(content):
    check(content)


@given(damaged(b",arr H,dep M,arr L\narr H,1,2,3\ndep M,4,5,6\narr L,7,8,9"), damaged(b"A320,H\n"))
def test_matrix_and_type_files(matrix, types):
    check(CLEAN, standard=io.BytesIO(matrix))
    check(CLEAN, types=io.BytesIO(types))


@given(st.sampled_from(list(DECLARED)), documents | st.builds("{}={}".format, cell, cell))
def test_options(name, value):
    if value != "-":
        check(CLEAN, **{name: value})


@settings(max_examples=settings().max_examples // 10)
@given(st.data())
def test_workbooks(data):
    book = openpyxl.Workbook()
    book.active.append(["sta", "wake"])
    book.active.append([datetime(2024, 3, 14, 7, 5), "M"])
    book.save(whole := io.BytesIO())
    with zipfile.ZipFile(whole) as old, zipfile.ZipFile(broken := io.BytesIO(), "w") as new:
        for name in old.namelist():
            part = old.read(name)
            new.writestr(name, data.draw(damaged(part)) if "sheet1" in name else part)
    check(broken.getvalue())
    check(data.draw(damaged(broken.getvalue())))


@given(
    st.datetimes(datetime(2002, 1, 1), datetime(2060, 1, 1)),
    st.lists(st.integers(0, 180), min_size=1, max_size=8),
    st.sampled_from(
        ["%H:%M", "%H%MZ", "%I:%M %p", "%Y-%m-%dT%H:%M", "%d.%m.%Y %H:%M", "%d%b%y %H%M"]
    ),
)
def test_three_hours_in_any_order_and_form_keep_their_gaps(first, minutes, form):
    times = starts(
        read(at_times(*((first + timedelta(minutes=m)).strftime(form) for m in minutes)))
    )
    assert [time - times[0] for time in times] == [60 * (m - minutes[0]) for m in minutes]
