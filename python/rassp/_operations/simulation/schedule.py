"""What is known of a day's flights before they are ready. No true time is in here."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from rassp._core import SCENARIOS
from rassp._model.flight import Flight
from rassp._model.instance import Instance, allowed_on, unchecked
from rassp._util.types import Floats, Ints


@dataclass(frozen=True)
class Pace:
    """How plans are made, in seconds."""

    freeze: int
    every: int
    lookahead: int
    sharpen: bool

    @property
    def reach(self) -> int:
        """How far ahead flights are frozen: one that is planned before the next step has to be."""
        return max(self.freeze, self.every - 1)


class Schedule:
    """A flight's time is that for its soonest runway, and it has one delay on all runways."""

    def __init__(self, instance: Instance, pace: Pace, seed: int = 0) -> None:
        self.pace, self._seed = pace, seed
        flights = instance.flights
        self.instance = unchecked(instance, flights=tuple(map(_without_truth, flights)))
        self.allowed = allowed_on(instance)
        start = instance.earliest.min(axis=1)
        self.offsets: Ints = instance.earliest - start[:, None]
        """How much later each flight is ready for each runway."""
        self.estimates = _filled([flight.estimate for flight in flights], start)
        self.made = _filled([flight.made for flight in flights], self.estimates - pace.lookahead)
        ends = instance.latest[np.arange(len(flights)), self.offsets.argmin(axis=1)]
        self.windows: Ints = np.column_stack([start, ends]) - self.estimates[:, None]
        """The first and the last error of each flight's delay window."""
        self.precedence = self._places()
        """By the first estimates. Emergencies are outside the queue, and so is a given start."""

    @cached_property
    def likely_errors(self) -> Ints:
        """Each flight's window, and then its error in each scenario: a Latin hypercube.

        A flight keeps these from step to step, so that chance alone changes no plan.
        """
        strata = np.tile((np.arange(SCENARIOS) + 0.5) / SCENARIOS, (len(self.estimates), 1))
        # A stream apart from those of the true times.
        random = np.random.default_rng(np.random.SeedSequence(self._seed, spawn_key=[1]))
        return np.hstack([self.windows, self.errors(random.permuted(strata, axis=1))])

    def errors(self, fractions: Floats) -> Ints:
        """Each flight's errors at its row of `fractions`, from 0 up to 1, of its distribution."""
        starts, widths = self.windows[:, :1], np.diff(self.windows)
        errors: Ints = starts + (fractions * (widths + 1)).astype(np.int64)
        for index, flight in enumerate(self.instance.flights):
            if quantiles := flight.delay_quantiles:
                drawn = np.sort(quantiles)[(fractions[index] * len(quantiles)).astype(np.int64)]
                errors[index] = starts[index] + drawn
        return errors

    def _places(self) -> Ints:
        rules = self.instance.rules
        places = np.tile((0, len(self.estimates)), (len(self.estimates), 1))
        start = rules.frozen_order or [flight for flights in rules.frozen for flight in flights]
        places[list(start)] = np.arange(-1 - len(start), -1)[:, None]
        if rules.max_overtake is not None:
            usable = np.where(self.allowed, self.offsets, self.offsets.max())
            queue = np.argsort(self.estimates + usable.min(axis=1), kind="stable")
            queue = queue[~np.isin(queue, [*rules.emergencies, *start])]
            reach = min(rules.max_overtake, len(queue))
            places[queue] = np.arange(len(queue))[:, None] + [0, reach]
        return places


def _filled(times: list[int | None], otherwise: Ints) -> Ints:
    pairs = zip(times, otherwise.tolist(), strict=True)
    return np.array([other if time is None else time for time, other in pairs], dtype=np.int64)


def _without_truth(flight: Flight) -> Flight:
    return flight if flight.actual is None else replace(flight, actual=None)
