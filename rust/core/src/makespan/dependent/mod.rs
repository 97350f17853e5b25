//! The least makespan on runways that affect each other. So far it only evaluates its starts.

use super::{Settings, Tables};
use crate::{Answer, Problem, Stop, Subproblem, timing};

pub fn solve(
    problem: &Problem,
    _tables: &Tables,
    tasks: &[Subproblem],
    _settings: Settings,
    _stop: &Stop,
) -> Vec<Answer> {
    let answer = |task: &Subproblem| Answer {
        plan: task.start.clone(),
        makespan: timing::makespan(problem, &task.start, &task.ready),
        lower_bound: task.lower_bound,
    };
    tasks.iter().map(answer).collect()
}
