//! The efficient artificial bee colony and its four rivals.

mod crossover;
mod hive;
mod recipe;
#[cfg(test)]
mod tests;

use std::sync::atomic::AtomicU64;

use rayon::prelude::*;

use crate::{Answer, Problem, Stop, Subproblem, random};
use hive::Hive;
pub use hive::Tally;
pub use recipe::{Recipe, Settings};

/// Independent colonies on a lone subproblem. A constant, so that threads do not change a result.
const SIDE_BY_SIDE: usize = 2;

/// An answer for each task, and what its colony did.
pub fn solve(
    problem: &Problem,
    tasks: &[Subproblem],
    settings: Settings,
    seed: u64,
    stop: &Stop,
) -> Vec<(Answer, Tally)> {
    let colonies = if tasks.len() == 1 {
        SIDE_BY_SIDE
    } else {
        tasks.len()
    };
    let settled_by: Vec<_> = tasks.iter().map(|_| AtomicU64::new(u64::MAX)).collect();
    let run = |index| {
        let (own, rng) = (index % tasks.len(), random::stream(seed, index));
        Hive::new(problem, &tasks[own], settings, rng).run(&settled_by[own], stop)
    };
    let mut answers: Vec<_> = (0..colonies).into_par_iter().map(run).collect();
    if tasks.len() == 1 {
        // Of two that meet the bound, the later may have been stopped, so the sooner always wins.
        let bound = tasks[0].lower_bound;
        answers.sort_by_key(|(answer, tally)| (answer.makespan.max(bound), tally.moves));
        answers.truncate(1);
    }
    answers
}
