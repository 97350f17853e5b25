//! Plans built a flight at a time.

use rand::seq::{IteratorRandom, SliceRandom};
use rustc_hash::FxHashSet;

use crate::random::Random;
use crate::timing::Timeline;
use crate::{Flight, Plan, Problem, Ready, Time};

/// Flights in order of their soonest ready time.
pub fn ready_order(problem: &Problem, ready: &Ready) -> Vec<Flight> {
    let mut order: Vec<Flight> = (0..problem.flights() as Flight).collect();
    order.sort_by_key(|&flight| ready.soonest(flight));
    order
}

/// Each flight of `order` on the runway where it can go first.
pub fn first_come_first_served(problem: &Problem, ready: &Ready, order: Vec<Flight>) -> Plan {
    build(problem, ready, order, |_, options| {
        options.iter().copied().min_by_key(|&(_, time)| time)
    })
}

/// Each flight, in ready order, on a random runway where it need not wait, or else on any.
pub(crate) fn constructive(problem: &Problem, ready: &Ready, rng: &mut Random) -> Plan {
    build(
        problem,
        ready,
        ready_order(problem, ready),
        |flight, all| {
            let prompt = all
                .iter()
                .filter(|&&(runway, time)| time == ready.at(flight, runway));
            prompt
                .choose(rng)
                .or_else(|| all.iter().choose(rng))
                .copied()
        },
    )
}

pub(crate) fn random(problem: &Problem, ready: &Ready, rng: &mut Random) -> Plan {
    let mut order: Vec<Flight> = (0..problem.flights() as Flight).collect();
    order.shuffle(rng);
    build(problem, ready, order, |_, all| {
        all.iter().choose(rng).copied()
    })
}

/// A runway, and when a flight would go on it.
type Slot = (usize, Time);

fn build(
    problem: &Problem,
    ready: &Ready,
    mut order: Vec<Flight>,
    mut pick: impl FnMut(Flight, &[Slot]) -> Option<Slot>,
) -> Plan {
    let frozen = &problem.frozen_order;
    if !frozen.is_empty() {
        let is_frozen: FxHashSet<_> = frozen.iter().collect();
        order.retain(|flight| !is_frozen.contains(flight));
    }
    problem.restore_order(&mut order);
    let mut timeline = Timeline::new(problem);
    let mut slots = Vec::with_capacity(problem.runways);
    let steps = frozen.iter().copied().chain(order).map(|flight| {
        let usable = (0..problem.runways).filter(|&runway| ready.allows(flight, runway));
        let slot = |runway| {
            (
                runway,
                timeline.first_time(flight, runway, ready.at(flight, runway)),
            )
        };
        slots.clear();
        slots.extend(usable.map(slot));
        let (runway, time) = pick(flight, &slots).expect("every flight has a runway");
        timeline.push(flight, runway, time);
        (flight, runway)
    });
    Plan::from_steps(problem, steps)
}
