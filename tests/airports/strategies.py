"""Small random airports, for the brute force and for the package."""

from itertools import permutations, product

from hypothesis import strategies as st

import rassp
from tests.airports.brute_force import Airport

OPERATIONS = ("arrival", "departure")
SIZES = [(5, 2), (5, 2), (4, 2), (4, 3), (5, 1), (3, 4), (3, 2), (2, 2), (1, 2)]
"""Flights and runways."""


class Draft:
    """An airport in the making. Each public method adds the feature of its name."""

    def __init__(self, rng, n, m, unit):
        self.rng, self.n, self.m, self.unit = rng, n, m, unit
        self.origin = rng.choice([0, -25, 1_700_000_000])
        columns, spread = rng.choice([1, 1, m]), rng.choice([1, 3, 6, 20])
        starts = [[self._time(spread) for _ in range(columns)] for _ in range(n)]
        widths = [[self._length(4) for _ in range(columns)] for _ in range(n)]
        count, self.zeros = rng.choice([1, 2, 2, 3, n]), rng.choice([0, 0, 0.3])
        table = [[self._gap(6) for _ in range(count)] for _ in range(count)]
        classes = [rng.randrange(count) for _ in range(n)]
        share_arriving = rng.choice([0, 0.5, 0.5, 1])
        self.case = Airport(
            [[row[r % columns] for r in range(m)] for row in starts],
            [[starts[j][r % columns] + widths[j][r % columns] for r in range(m)] for j in range(n)],
            [[table[a][b] for b in classes] for a in classes],
            operations=[OPERATIONS[rng.random() >= share_arriving] for _ in range(n)],
            wakes=[rng.choice(["heavy", "large"]) for _ in range(n)],
        )

    def _length(self, units):
        return self.rng.randint(0, units * self.unit)

    def _time(self, units):
        return self.origin + self._length(units)

    def _gap(self, units):
        return 0 if self.rng.random() < self.zeros else 1 + self._length(units)

    def _some(self, count, most=None):
        return self.rng.sample(range(count), self.rng.randint(1, min(count, most or count)))

    def _rates(self, options):
        """Few different ones, so that some flights are alike."""
        few = self.rng.sample(options, 2)
        return {j: self.rng.choice(few) for j in self._some(self.n)}

    def _mode(self):
        return self.rng.choice(["both", "arrivals", "departures", "arrivals", "departures", "none"])

    def _ready(self, flight):
        return min(self.case.earliest[flight])

    def links(self):
        rng, pairs = self.rng, list(permutations(range(self.m), 2))
        for index in self._some(len(pairs), 3) if pairs else ():
            gaps = [rng.choice([0, "wake", self._gap(3), self._gap(9)]) for _ in range(4)]
            table = dict(zip(product(OPERATIONS, repeat=2), gaps, strict=True))
            self.case.between.append((*pairs[index], rng.random() < 0.5, table))

    def routes(self):
        self.case.same_route = 1 + self._length(9)
        self.case.routes = {j: self.rng.choice("NNS") for j in range(self.n) if j != 3}

    def runways(self):
        self.case.usable = {j: self._some(self.m) for j in self._some(self.n)}

    def modes(self):
        case, runway = self.case, self.rng.randrange(self.m)
        match self.rng.randrange(4):
            case 0:
                case.arrivals_only = [runway]
            case 1:
                case.departures_only = [runway]
            case 2:
                case.taken_wakes = {runway: ["large"]}
            case 3:
                case.takes = {r: self._mode() for r in self._some(self.m)}

    def opens(self):
        self.case.opens = {r: self._time(9) for r in self._some(self.m)}

    def overtaking(self):
        self.case.max_overtake = self.rng.randint(0, 2)

    def emergencies(self):
        self.case.emergencies = self._some(self.n, 2)

    def closures(self):
        for runway in self._some(self.m):
            starts = [self._time(12) - self.unit for _ in range(self.rng.randint(1, 3))]
            self.case.closed[runway] = [(start, start + 1 + self._length(5)) for start in starts]

    def changes(self):
        for _ in range(self.rng.randint(1, 3)):
            self.case.changes[self._time(12)] = {r: self._mode() for r in self._some(self.m)}

    def rates(self):
        self.case.rates = self._rates(["0", "1", "2", "5", "0.1", "2.5", "1.35"])

    def steeper(self):
        first, second = 1 + self._length(2), 1 + self._length(3)
        pieces = [(first, self.rng.choice(["5", "6.5"])), (first + second, "20")]
        self.case.steeper = {j: pieces[: self.rng.randint(1, 2)] for j in self._some(self.n)}

    def targets(self):
        for j in self._some(self.n):
            self.case.targets[j] = self._ready(j) + self._length(7) - self.unit

    def early_rates(self):
        self.case.early_rates = self._rates(["1", "3", "0.5", "10"])
        for j in self.case.early_rates:
            self.case.targets[j] = self._ready(j) + self._length(6)

    def deadlines(self):
        self.case.deadlines = {j: self._ready(j) + self._length(12) for j in self._some(self.n)}
        if self.rng.random() < 0.2:
            self.case.extensions = {j: self._length(3) for j in self._some(self.n, 2)}

    def max_wait(self):
        self.case.max_wait = self._length(16)

    def slots(self):
        for j in self._some(self.n, 3):
            start = self._ready(j) + self._length(7) - 2 * self.unit
            self.case.slots[j] = (start, start + self.unit + self._length(8))

    def frozen(self):
        case, order = self.case, self._some(self.n, 3)
        runways = {j: self.rng.choice(case.runways_of(j)) for j in order}
        case.frozen = [[j for j in order if runways[j] == r] for r in range(self.m)]
        case.frozen_order = order if self.rng.random() < 0.6 else []


LAYOUT = ("links", "routes")
RULES = ("runways", "modes", "opens", "overtaking", "emergencies", "frozen")
TIMED_RULES = ("closures", "changes", "deadlines", "max_wait", "slots")
COSTS = ("rates", "steeper", "targets", "early_rates")
FEATURES = (*LAYOUT, *RULES, *TIMED_RULES, *COSTS)


def random_airport(rng, features, sizes=SIZES):
    # The brute force tries every second at which a flight might be held.
    unit = 1 if "early_rates" in features else rng.choice([1, 1, 10, 37])
    while True:
        draft = Draft(rng, *rng.choice(sizes), unit)
        for feature in features:
            if feature != "frozen":
                getattr(draft, feature)()
        if all(draft.case.runways_of(j) for j in range(draft.n)):
            if "frozen" in features:
                draft.frozen()
            return draft.case


def airports(always=(), sometimes=(), sizes=SIZES):
    def draw(rng):
        share = rng.choice([0.15, 0.3, 0.6])
        extra = [each for each in sometimes if rng.random() < share]
        return random_airport(rng, [*always, *extra], sizes)

    return st.randoms(use_true_random=True).map(draw)


def instance_of(case):
    rules = rassp.Rules(
        runways=case.usable,
        arrivals_only=case.arrivals_only,
        departures_only=case.departures_only,
        opens=case.opens,
        max_overtake=case.max_overtake,
        frozen=case.frozen,
        emergencies=case.emergencies,
        max_wait=case.max_wait,
        frozen_order=case.frozen_order,
        deadline_extensions=case.extensions,
    )
    flights = [_flight(case, j) for j in range(case.n)]
    return rassp.Instance(
        case.earliest,
        case.latest,
        case.separation,
        flights=flights,
        rules=rules,
        layout=_layout(case),
    )


def _flight(case, j):
    cost = None
    if j in case.rates | case.steeper | case.early_rates:
        steeper = [(after, float(rate)) for after, rate in case.steeper.get(j, ())]
        cost = rassp.Cost(float(case.rates.get(j, 1)), steeper, float(case.early_rates.get(j, 0)))
    return rassp.Flight(
        f"F{j}",
        operation=case.operations[j],
        wake=case.wakes[j],
        cost=cost,
        target=case.targets.get(j),
        deadline=case.deadlines.get(j),
        slot=case.slots.get(j),
        route=case.routes.get(j),
    )


def _layout(case):
    runways = [
        rassp.Runway(
            f"R{r}", case.takes.get(r, "both"), case.taken_wakes.get(r), case.closed.get(r, ())
        )
        for r in range(case.m)
    ]
    between = []
    for one, other, both_ways, table in case.between:
        names = {"leader": f"R{one}", "follower": f"R{other}"}
        names = {"runways": list(names.values())} if both_ways else names
        between.append(rassp.Between(**names, **{"_".join(k): gap for k, gap in table.items()}))
    changes = [
        rassp.ModeChange(at, {f"R{r}": mode for r, mode in takes.items()})
        for at, takes in case.changes.items()
    ]
    return rassp.Layout(runways, between, changes, case.same_route)


def steps_of(sequences, order=()):
    """A plan of the package's, as the brute force has it."""
    steps = [(j, runway) for runway, sequence in enumerate(sequences) for j in sequence]
    ordered = sorted(steps, key=lambda step: order.index(step[0])) if order else steps
    assert sequences_of(ordered, len(sequences)) == tuple(map(tuple, sequences))
    return tuple(ordered)


def sequences_of(plan, runways):
    return tuple(tuple(j for j, own in plan if own == runway) for runway in range(runways))
