//! Which of two flights of one class goes first: the one whose cost rises faster from then on.

use super::model::{Entry, Model};
use crate::{BARRED, Time};

/// How many flights on either side are compared with each.
const NEIGHBOURS: usize = 32;

/// For each flight, the times from which it need not go ahead of some other, with that other's
/// index. They are in order of time.
pub fn yields(model: &Model) -> Vec<Vec<(Time, usize)>> {
    let flights = &model.flights;
    // One strict order over all flights, so that no two wait for each other.
    let urgency = |at: usize| (flights[at].cost.slope(BARRED), std::cmp::Reverse(at));
    let yields_of = |at: usize| {
        let near =
            at.saturating_sub(NEIGHBOURS).max(model.frozen)..flights.len().min(at + NEIGHBOURS);
        let mut yields: Vec<_> = near
            .filter(|&other| flights[other].class == flights[at].class)
            .filter(|&other| at >= model.frozen && urgency(other) > urgency(at))
            .filter_map(|other| Some((ahead_from(model, &flights[other], &flights[at])?, other)))
            .collect();
        yields.sort_unstable();
        yields
    };
    (0..flights.len()).map(yields_of).collect()
}

/// From when `urgent` can take the runway and time of `other`, and leave it its own later ones,
/// within the rules and at no cost.
fn ahead_from(model: &Model, urgent: &Entry, other: &Entry) -> Option<Time> {
    let (a, b) = (urgent.precedence, other.precedence);
    let keeps_order = a == b || model.runways == 1 && a.first <= b.first && a.last <= b.last;
    if !keeps_order || urgent.cost.deadline > other.cost.deadline {
        return None;
    }
    let ready = urgent.ready.iter().zip(other.ready);
    let both_ready = ready.filter(|(a, b)| a != b).map(|(&a, &b)| a.max(b));
    let breakpoints = urgent.cost.breakpoints().chain(other.cost.breakpoints());
    let flatter = breakpoints.filter(|&at| urgent.cost.slope(at - 1) < other.cost.slope(at - 1));
    Some(both_ready.chain(flatter).fold(-BARRED, Time::max))
}

/// The first time at which flight `other` need follow `flight` of its class on `runway`, if that
/// goes at `time` or later. Before then the two could change places at no cost, precedence aside.
#[inline]
pub fn follows_from(
    model: &Model,
    flight: usize,
    other: usize,
    runway: usize,
    mut time: Time,
) -> Time {
    let (own, rival) = (model.flights[flight].cost, model.flights[other].cost);
    if model.flights[other].ready[runway] > time {
        return time;
    }
    let start = time;
    while time < own.deadline && (rival.slope(time), flight) > (own.slope(time), other) {
        time = own.next_breakpoint(time).min(rival.next_breakpoint(time));
    }
    if time == start {
        time
    } else {
        time.min(own.deadline) + model.time_unit
    }
}
