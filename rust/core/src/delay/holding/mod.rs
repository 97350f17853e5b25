//! The search where going early has a cost. So far it only evaluates its start.

use super::{Outcome, Progress, Task, schedule};
use crate::{FlightCost, Plan, Problem, Stop, Time};

pub fn solve(task: &Task, _progress: &Progress, _stop: &Stop) -> Outcome {
    Outcome {
        best: schedule(task.problem, task.costs, task.ready, task.start),
        lower_bound: 0,
    }
}

/// The cheapest times for `plan`, given its `soonest` ones, which meet the deadlines.
pub fn cheapest_times(
    _problem: &Problem,
    _costs: &[FlightCost],
    _plan: &Plan,
    soonest: Vec<Time>,
) -> Vec<Time> {
    soonest
}
