//! A plan: an array with a row for each runway and a slot for each flight.

use crate::{Flight, Problem};

/// The -1 of an empty slot.
const EMPTY: Flight = Flight::MAX;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Plan {
    slots: Vec<Flight>,
    lengths: Vec<usize>,
    flights: usize,
    /// All flights in one order, which settles pairs on dependent runways. Empty on independent
    /// ones, and only there may a plan be changed in place.
    order: Vec<Flight>,
}

impl Plan {
    pub fn empty(runways: usize, flights: usize) -> Self {
        Self {
            slots: vec![EMPTY; runways * flights],
            lengths: vec![0; runways],
            flights,
            order: Vec::new(),
        }
    }

    pub fn from_sequences(sequences: &[Vec<Flight>], flights: usize) -> Self {
        let mut plan = Self::empty(sequences.len(), flights);
        for (runway, sequence) in sequences.iter().enumerate() {
            for &flight in sequence {
                plan.push(runway, flight);
            }
        }
        plan
    }

    /// The plan that serves flights in the order of `steps`, each a flight and its runway.
    pub fn from_steps(problem: &Problem, steps: impl IntoIterator<Item = (Flight, usize)>) -> Self {
        let mut plan = Self::empty(problem.runways, problem.flights());
        for (flight, runway) in steps {
            plan.push(runway, flight);
            if problem.layout.is_dependent() {
                plan.order.push(flight);
            }
        }
        plan
    }

    /// Each flight with its runway, behind all that it has to follow.
    pub fn steps(&self) -> Vec<(Flight, usize)> {
        let by_runway = self
            .sequences()
            .enumerate()
            .flat_map(|(runway, sequence)| sequence.iter().map(move |&flight| (flight, runway)));
        if self.order.is_empty() {
            return by_runway.collect();
        }
        let mut runway_of = vec![0; self.flights];
        for (flight, runway) in by_runway {
            runway_of[flight as usize] = runway;
        }
        self.order
            .iter()
            .map(|&flight| (flight, runway_of[flight as usize]))
            .collect()
    }

    pub fn order(&self) -> &[Flight] {
        &self.order
    }

    pub fn runways(&self) -> usize {
        self.lengths.len()
    }

    #[inline]
    pub fn sequence(&self, runway: usize) -> &[Flight] {
        &self.slots[runway * self.flights..][..self.lengths[runway]]
    }

    pub fn sequences(&self) -> impl Iterator<Item = &[Flight]> {
        (0..self.runways()).map(|runway| self.sequence(runway))
    }

    pub(crate) fn sequence_mut(&mut self, runway: usize) -> &mut [Flight] {
        &mut self.slots[runway * self.flights..][..self.lengths[runway]]
    }

    pub(crate) fn push(&mut self, runway: usize, flight: Flight) {
        self.slots[runway * self.flights + self.lengths[runway]] = flight;
        self.lengths[runway] += 1;
    }

    pub(crate) fn insert(&mut self, runway: usize, position: usize, flight: Flight) {
        self.push(runway, flight);
        self.sequence_mut(runway)[position..].rotate_right(1);
    }

    pub(crate) fn remove(&mut self, runway: usize, position: usize) -> Flight {
        let rest = &mut self.sequence_mut(runway)[position..];
        let flight = std::mem::replace(&mut rest[0], EMPTY);
        rest.rotate_left(1);
        self.lengths[runway] -= 1;
        flight
    }

    pub(crate) fn clear(&mut self) {
        self.slots.fill(EMPTY);
        self.lengths.fill(0);
    }
}
