"""A plan with its guarantees."""

from dataclasses import dataclass, field
from typing import Any, Literal

from rassp._model.instance import Instance
from rassp._model.views import views
from rassp._util.public import public
from rassp._util.types import Criterion, DelayModel, Sequences, Status


@public
@dataclass(frozen=True, kw_only=True)
class WorstCase:
    """A scenario, and a plan that does better in it: proof that the regret is at least `regret`."""

    flight: int | None
    """The one flight that is late, or None when the worst case has everyone on time."""
    delay: int
    """How late that flight is, on the runway that the plan gives it."""
    ready: tuple[int, ...]
    """That flight's ready time on each runway; empty without a late flight."""
    regret: int
    makespan: int
    """When the plan ends in this scenario."""
    hindsight_makespan: int
    hindsight_sequences: Sequences = field(repr=False)


@public
@dataclass(frozen=True)
class Progress:
    """The bounds on the criterion, `elapsed` seconds into a solve."""

    elapsed: float
    lower_bound: int
    upper_bound: int


@public
@dataclass(frozen=True, kw_only=True)
class Window:
    """One window of a day, from `start` up to `end`, planned on top of those before it."""

    start: int
    end: int
    flights: tuple[int, ...]
    regret: int
    lower_bound: int
    status: Status


@public
@dataclass(frozen=True, kw_only=True)
class Change:
    """One difference from the previous plan. `detail` says it in words."""

    kind: Literal["new", "cancelled", "retimed", "aircraft", "emergency", "runway", "order"]
    id: str
    detail: str


@public
@dataclass(frozen=True, kw_only=True)
class Result:
    """A plan, what is guaranteed about it, and how it was found."""

    instance: Instance
    sequences: Sequences
    """For each runway, its flights' indices in order."""
    regret: int
    """The plan's regret is at most this."""
    lower_bound: int
    """No plan has less regret, or under another criterion less of that makespan."""
    status: Status
    makespan: int
    """The time of the last operation, with every flight on time."""
    worst_case: WorstCase
    times: tuple[int, ...] = field(repr=False)
    """Each flight's time of operation, with every flight on time."""
    waiting: tuple[float, ...] = field(repr=False)
    """Each flight's mean waiting, over a fixed sample of delays."""
    method: str
    criterion: Criterion
    delay_model: DelayModel
    runway_regret: int | None = None
    """Under `worst_case="runway"`, the figure that those scenarios give. It is no guarantee."""
    windows: tuple[Window, ...] = ()
    """The windows, when the plan was made window by window."""
    changes: tuple[Change, ...] | None = None
    """What changed, when the plan is a re-plan."""
    iterations: int = 0
    """Rounds of the relaxation."""
    elapsed: float = field(default=0.0, compare=False)
    history: tuple[Progress, ...] = field(default=(), compare=False, repr=False)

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
    """Ctrl-C during a solve. `result` holds the best plan so far, with true bounds."""

    def __init__(self, result: Result) -> None:
        super().__init__(result)
        self.result = result

    def __str__(self) -> str:
        return "the best plan so far is in this exception's `result`"
