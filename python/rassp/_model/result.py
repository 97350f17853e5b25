"""A plan with its guarantees."""

from dataclasses import dataclass, field
from typing import Any, Literal

from rassp._model.criteria import CRITERIA
from rassp._model.instance import Instance
from rassp._model.plan_checks import in_order_of_time
from rassp._model.problem import Problem
from rassp._model.views import views
from rassp._util.public import public
from rassp._util.types import CriterionName, DelayModel, Plan, Sequences, Status


@public
@dataclass(frozen=True, kw_only=True)
class WorstCase:
    """A scenario, and a plan that does better in it: proof that the regret is at least `regret`.

    Attributes:
        flight: The one flight that is late, or None when the worst case has everyone on time.
        delay: How late that flight is, on the runway that the plan gives it.
        ready: That flight's ready time on each runway. Empty without a late flight.
        regret: How much later the plan ends than the plan in hindsight.
        makespan: When the plan ends in this scenario.
        hindsight_makespan: When the plan in hindsight does.
        hindsight_sequences: The plan in hindsight.
        hindsight_order: Its order, where runways affect each other.

    Examples:
        >>> three = rassp.Instance([0, 0, 30], [30, 30, 60], [[60]], 2, classes=[0, 0, 0])
        >>> worst = rassp.evaluate(three, [[0, 1], [2]]).worst_case
        >>> worst.flight, worst.delay, worst.regret
        (0, 30, 30)
    """

    flight: int | None
    delay: int
    ready: tuple[int, ...]
    regret: int
    makespan: int
    hindsight_makespan: int
    hindsight_sequences: Sequences = field(repr=False)
    hindsight_order: tuple[int, ...] = field(default=(), repr=False)


@public
@dataclass(frozen=True)
class Progress:
    """The bounds on the criterion at one moment of a solve.

    Attributes:
        elapsed: Seconds since the solve began.
        lower_bound: No plan has a smaller value.
        upper_bound: The value of the best plan so far.

    Examples:
        >>> steps = []
        >>> result = rassp.solve(rassp.generate(1001), progress=steps.append)
        >>> steps[-1].upper_bound == result.objective
        True
    """

    elapsed: float
    lower_bound: float
    upper_bound: float


@public
@dataclass(frozen=True, kw_only=True)
class Window:
    """One step of a rolling horizon, planned on top of those before it.

    Attributes:
        start: When it starts.
        end: When the next may start.
        flights: The flights that become ready in it.
        regret: Its plan's regret, under a makespan criterion.
        lower_bound: The bound on its criterion.
        status: `optimal` if its plan is the best behind the earlier windows.
        cost: Its plan's value, under a delay criterion.

    Examples:
        >>> pair = rassp.Instance([0, 4000], [60, 4060], [[0, 90], [90, 0]], runways=1)
        >>> [window.flights for window in rassp.solve(pair, window="1h").windows]
        [(0,), (1,)]
    """

    start: int
    end: int
    flights: tuple[int, ...]
    regret: int | None
    lower_bound: float
    status: Status
    cost: float | None = None


@public
@dataclass(frozen=True, kw_only=True)
class Change:
    """One difference between a re-plan and the previous plan.

    Attributes:
        kind: What changed, in the list or in the plan.
        id: The flight's id.
        detail: The change in words.

    Examples:
        >>> plan = rassp.solve(rassp.Instance([600], [660], [[0]], runways=1))
        >>> later = rassp.Instance([900], [960], [[0]], runways=1)
        >>> [change.kind for change in rassp.replan(plan, later, now=0).changes]
        ['retimed']
    """

    kind: Literal["new", "cancelled", "retimed", "aircraft", "emergency", "runway", "order"]
    id: str
    detail: str


@public
@dataclass(frozen=True, kw_only=True)
class Result:
    """A plan, what is guaranteed about it, and how it was found. `print` shows it.

    Attributes:
        instance: The problem that was solved.
        sequences: For each runway, its flights' indices in order.
        order: All flights in order of time, which settles pairs on different runways.
        regret: The plan's regret is at most this. None under the delay criteria.
        lower_bound: No plan has a smaller `objective`.
        status: `optimal` if `objective` and `lower_bound` are proven to meet, or else `feasible`.
        makespan: The time of the last operation, with every flight on time.
        worst_case: The worst scenario that was found. None under the delay criteria.
        times: Each flight's time of operation, with every flight on time.
        waiting: Each flight's mean waiting, over a fixed sample of delays.
        method: The method that found it, or `given`.
        criterion: What it minimises.
        delay_model: Whether a flight has one delay, or one for each runway.
        cost: Under the delay criteria, the total cost with every flight on time.
        expected_cost: Under `expected-delay`, the mean cost on the sample that it was fitted to.
        fresh_cost: The same on a fresh sample, which is the figure to expect.
        runway_regret: Under `worst_case="runway"`, what those scenarios give. It is no guarantee.
        windows: The windows, when the plan was made window by window.
        changes: What changed, when the plan is a re-plan.
        iterations: Rounds of the relaxation.
        elapsed: The seconds that it took.
        history: The bounds, each time that one moved.

    Examples:
        >>> pair = rassp.Instance([0, 10], [0, 10], [[0, 200], [60, 0]], runways=1)
        >>> result = rassp.solve(pair, criterion="delay")
        >>> result.order, result.times, result.objective, result.status
        ((1, 0), (70, 10), 70, 'optimal')
    """

    instance: Instance
    sequences: Sequences
    order: tuple[int, ...] = field(default=(), repr=False)
    regret: int | None
    lower_bound: float
    status: Status
    makespan: int
    worst_case: WorstCase | None
    times: tuple[int, ...] = field(repr=False)
    waiting: tuple[float, ...] = field(repr=False)
    method: str
    criterion: CriterionName
    delay_model: DelayModel
    cost: float | None = None
    expected_cost: float | None = None
    fresh_cost: float | None = None
    runway_regret: int | None = None
    windows: tuple[Window, ...] = ()
    changes: tuple[Change, ...] | None = None
    iterations: int = 0
    elapsed: float = field(default=0.0, compare=False)
    history: tuple[Progress, ...] = field(default=(), compare=False, repr=False)

    def __post_init__(self) -> None:
        vars(self)["order"] = in_order_of_time(Plan(self.sequences, self.order), self.times)

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        if "order" not in state:
            self.__post_init__()

    @property
    def objective(self) -> float:
        """The value of the criterion: a regret, a makespan or a cost."""
        return CRITERIA[self.criterion].value(self)

    @property
    def delays(self) -> tuple[int, ...]:
        """Each flight's time less its target, with every flight on time. Negative if early."""
        problem = Problem(self.instance)
        targets = (problem.costs.targets + problem.origin).tolist()
        return tuple(time - target for time, target in zip(self.times, targets, strict=True))

    @property
    def missed_deadlines(self) -> dict[int, int]:
        """By flight, the seconds by which a re-plan or a baseline misses a deadline."""
        problem = Problem(self.instance)
        due = (problem.costs.due + problem.origin).tolist()
        return {j: time - due[j] for j, time in enumerate(self.times) if time > due[j]}

    @property
    def airline_waiting(self) -> dict[str | None, float]:
        """Each airline's mean waiting, longest first. Flights with no airline are under None."""
        waits: dict[str | None, list[float]] = {}
        for flight, waiting in zip(self.instance.flights, self.waiting, strict=True):
            waits.setdefault(flight.airline, []).append(waiting)
        means = {airline: sum(each) / len(each) for airline, each in waits.items()}
        return dict(sorted(means.items(), key=lambda item: -item[1]))

    def to_frame(self, library: Literal["pandas", "polars", "pyarrow"] | None = None) -> Any:
        """A row for each flight, in order of time. By default, in the first library installed."""
        return views().data_frame(self, library)

    def __str__(self) -> str:
        return str(views().text(self))

    def _repr_html_(self) -> str:
        return str(views().html(self))


@public
class Interrupted(KeyboardInterrupt):
    """Ctrl-C during a solve.

    Attributes:
        result: The best plan so far, with true bounds.

    Examples:
        >>> def press_ctrl_c(step):
        ...     raise KeyboardInterrupt
        >>> try:
        ...     rassp.solve(rassp.generate(1001), progress=press_ctrl_c)
        ... except rassp.Interrupted as stop:
        ...     print(stop.result.lower_bound <= stop.result.regret)
        True
    """

    def __init__(self, result: Result) -> None:
        super().__init__(result)
        self.result = result

    def __str__(self) -> str:
        return "the best plan so far is in this exception's `result`"
