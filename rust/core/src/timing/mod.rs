//! Decoding: when each flight goes, with every pair on a runway separated.

use crate::{BARRED, Flight, Plan, Problem, Ready, Time};

/// The end of a runway with no flights.
pub(crate) const IDLE: Time = -BARRED;

/// The first time from `ready` at which `flight` may follow `before`, whose times are `heads`.
#[inline]
pub(crate) fn head_after(
    problem: &Problem,
    before: &[Flight],
    heads: &[Time],
    flight: Flight,
    ready: Time,
) -> Time {
    let mut time = ready;
    for (&leader, &head) in before.iter().zip(heads).rev() {
        // Heads never fall along a runway, so the flights before this one are clear too.
        if head + problem.longest <= time {
            break;
        }
        time = time.max(head + problem.gap(leader, flight));
    }
    time
}

/// The longest chain of separations from `flight` through `after`, whose tails are `tails`.
#[inline]
pub(crate) fn tail_before(
    problem: &Problem,
    flight: Flight,
    after: &[Flight],
    tails: &[Time],
) -> Time {
    let mut chain = 0;
    for (&follower, &tail) in after.iter().zip(tails) {
        if tail + problem.longest <= chain {
            break;
        }
        chain = chain.max(problem.gap(flight, follower) + tail);
    }
    chain
}

/// Extends `heads`, which is right as far as it goes, to the whole of one runway's `sequence`.
pub(crate) fn extend_heads(
    problem: &Problem,
    sequence: &[Flight],
    ready: impl Fn(Flight) -> Time,
    heads: &mut Vec<Time>,
) {
    for (position, &flight) in sequence.iter().enumerate().skip(heads.len()) {
        let before = &sequence[..position];
        heads.push(head_after(problem, before, heads, flight, ready(flight)));
    }
}

pub(crate) fn fill_tails(problem: &Problem, sequence: &[Flight], tails: &mut Vec<Time>) {
    tails.resize(sequence.len(), 0);
    for (position, &flight) in sequence.iter().enumerate().rev() {
        let next = position + 1;
        tails[position] = tail_before(problem, flight, &sequence[next..], &tails[next..]);
    }
}

/// Each flight's time of operation.
pub fn times(problem: &Problem, plan: &Plan, ready: &Ready) -> Vec<Time> {
    by_flight(problem, plan, |runway, heads| {
        let sequence = plan.sequence(runway);
        extend_heads(problem, sequence, |flight| ready.at(flight, runway), heads);
    })
}

/// Each flight's longest chain of separations to the end of its runway.
///
/// The makespan in any scenario is the largest sum of a ready time and a tail.
pub fn tails(problem: &Problem, plan: &Plan) -> Vec<Time> {
    by_flight(problem, plan, |runway, tails| {
        fill_tails(problem, plan.sequence(runway), tails);
    })
}

pub fn makespan(problem: &Problem, plan: &Plan, ready: &Ready) -> Time {
    times(problem, plan, ready).into_iter().max().unwrap_or(0)
}

fn by_flight(problem: &Problem, plan: &Plan, fill: impl Fn(usize, &mut Vec<Time>)) -> Vec<Time> {
    let mut values = vec![0; problem.flights()];
    let mut by_position = Vec::new();
    for (runway, sequence) in plan.sequences().enumerate() {
        by_position.clear();
        fill(runway, &mut by_position);
        for (&flight, &value) in sequence.iter().zip(&by_position) {
            values[flight as usize] = value;
        }
    }
    values
}

/// `f32::max` without its care for NaN, which would keep it from being one vector instruction.
#[inline]
pub(crate) fn larger(a: f32, b: f32) -> f32 {
    if a > b { a } else { b }
}
