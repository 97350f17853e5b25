//! The efficient artificial bee colony and its four rivals.

mod crossover;
mod hive;
mod recipe;
#[cfg(test)]
mod tests;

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
    let run = |index| {
        let task = &tasks[index % tasks.len()];
        Hive::new(problem, task, settings, random::stream(seed, index)).run(stop)
    };
    let mut answers: Vec<_> = (0..colonies).into_par_iter().map(run).collect();
    if tasks.len() == 1 {
        answers.sort_by_key(|(answer, _)| answer.makespan);
        answers.truncate(1);
    }
    answers
}
