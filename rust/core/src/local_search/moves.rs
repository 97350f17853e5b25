//! The four moves: insert or swap, within a runway or across two.

use std::ops::Range;

use crate::{Flight, Plan};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Spot {
    pub runway: usize,
    pub position: usize,
}

#[derive(Clone, Copy, Debug)]
pub struct Move {
    /// Whether the flight at `to` goes to `from` in exchange.
    pub swap: bool,
    pub from: Spot,
    /// Where the flight at `from` is afterwards.
    pub to: Spot,
}

/// What a move does to one runway: `cut` gives way to `lead`, then `kept`, then `trail`.
#[derive(Clone, Debug)]
pub struct Splice {
    pub runway: usize,
    pub cut: Range<usize>,
    pub lead: Option<Flight>,
    pub kept: Range<usize>,
    pub trail: Option<Flight>,
}

impl Splice {
    /// The flights that take the place of the cut.
    #[inline]
    pub fn middle<'a>(&self, plan: &'a Plan) -> impl Iterator<Item = Flight> + 'a {
        let kept = &plan.sequence(self.runway)[self.kept.clone()];
        let flights = self.lead.into_iter().chain(kept.iter().copied());
        flights.chain(self.trail)
    }

    /// The runway's whole sequence afterwards.
    pub fn sequence<'a>(&self, plan: &'a Plan) -> impl Iterator<Item = Flight> + 'a {
        let old = plan.sequence(self.runway);
        let (before, after) = (&old[..self.cut.start], &old[self.cut.end..]);
        let flights = before.iter().copied().chain(self.middle(plan));
        flights.chain(after.iter().copied())
    }
}

impl Move {
    pub fn is_within(&self) -> bool {
        self.from.runway == self.to.runway
    }

    /// The change to the runway that the flight goes to.
    #[inline(always)]
    pub fn insertion(&self, plan: &Plan) -> Splice {
        let (from, to) = (self.from.position, self.to.position);
        let flight = Some(flight_at(plan, self.from));
        let other = self.swap.then(|| flight_at(plan, self.to));
        let swapped = usize::from(self.swap);
        let (cut, lead, kept, trail) = if !self.is_within() {
            (to..to + swapped, flight, 0..0, None)
        } else if from < to {
            (from..to + 1, other, from + 1..to + 1 - swapped, flight)
        } else {
            (to..from + 1, flight, to + swapped..from, other)
        };
        let runway = self.to.runway;
        Splice {
            runway,
            cut,
            lead,
            kept,
            trail,
        }
    }

    /// The change to the runway that the flight leaves, if it leaves.
    #[inline(always)]
    pub fn removal(&self, plan: &Plan) -> Option<Splice> {
        (!self.is_within()).then(|| Splice {
            runway: self.from.runway,
            cut: self.from.position..self.from.position + 1,
            lead: self.swap.then(|| flight_at(plan, self.to)),
            kept: 0..0,
            trail: None,
        })
    }

    #[inline(always)]
    pub fn splices(&self, plan: &Plan) -> impl Iterator<Item = Splice> + use<> {
        std::iter::once(self.insertion(plan)).chain(self.removal(plan))
    }

    pub fn apply(&self, plan: &mut Plan) {
        if self.swap {
            let (flight, other) = (flight_at(plan, self.from), flight_at(plan, self.to));
            plan.sequence_mut(self.from.runway)[self.from.position] = other;
            plan.sequence_mut(self.to.runway)[self.to.position] = flight;
        } else {
            let flight = plan.remove(self.from.runway, self.from.position);
            plan.insert(self.to.runway, self.to.position, flight);
        }
    }
}

#[inline]
fn flight_at(plan: &Plan, spot: Spot) -> Flight {
    plan.sequence(spot.runway)[spot.position]
}
