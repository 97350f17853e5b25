"""Small random problems, for the brute force and for the package."""

from hypothesis import strategies as st

import rassp
from tests.brute_force import Case

RULES = ("runways", "opens", "overtaking", "frozen", "emergencies")


def instance_of(case):
    rules = rassp.Rules(
        runways=case.usable,
        opens=case.opens,
        max_overtake=case.max_overtake,
        frozen=case.frozen,
        emergencies=case.emergencies,
    )
    return rassp.Instance(case.earliest, case.latest, case.separation, rules=rules)


def table(entries, rows, columns):
    row = st.lists(entries, min_size=columns, max_size=columns)
    return st.lists(row, min_size=rows, max_size=rows)


@st.composite
def separations(draw, n):
    """Matrices with few or many classes, zeros, ties and no triangle inequality."""
    gaps = draw(st.sampled_from([st.integers(1, 40), st.sampled_from([0, 5, 10, 60])]))
    count = draw(st.integers(1, n))
    between = draw(table(gaps, count, count))
    classes = draw(st.permutations([j % count for j in range(n)]))
    return [[between[a][b] for b in classes] for a in classes]


@st.composite
def cases(draw, rules=(), sizes=None):
    """`sizes` lists (flights, runways); the default ones keep the brute force quick."""
    sizes = sizes or [(4, 2), (5, 2), (5, 1), (4, 3), (3, 3), (3, 2), (2, 3), (1, 1), (1, 2)]
    n, m = draw(st.sampled_from(sizes))
    columns = draw(st.sampled_from([m, 1]))
    step = draw(st.sampled_from([1, 10]))
    starts = draw(table(st.integers(0, 60 // step), n, columns))
    widths = draw(table(st.integers(0, 40 // step), n, columns))
    origin = draw(st.sampled_from([0, -25, 1_700_000_000]))
    earliest = [[origin + step * row[r % columns] for r in range(m)] for row in starts]
    latest = [[earliest[j][r] + step * widths[j][r % columns] for r in range(m)] for j in range(n)]
    case = Case(earliest, latest, draw(separations(n)))
    flights, runways = st.integers(0, n - 1), st.integers(0, m - 1)
    if "runways" in rules:
        case.usable = draw(st.dictionaries(flights, st.lists(runways, min_size=1), min_size=1))
    if "opens" in rules:
        times = st.integers(origin, origin + 90)
        case.opens = draw(st.dictionaries(runways, times, min_size=1))
    if "overtaking" in rules:
        case.max_overtake = draw(st.integers(0, 2))
    if "frozen" in rules:
        case.frozen = [[] for _ in range(m)]
        for flight in draw(st.lists(flights, unique=True, min_size=1, max_size=3)):
            case.frozen[draw(st.sampled_from(list(case.runways_of(flight))))].append(flight)
    if "emergencies" in rules:
        case.emergencies = draw(st.lists(flights, unique=True, min_size=1, max_size=2))
    return case


def cases_with_any_rules(**options):
    return st.sets(st.sampled_from(RULES)).flatmap(lambda rules: cases(rules, **options))
