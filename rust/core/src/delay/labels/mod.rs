//! The search where no flight gains by waiting. So far it only evaluates its start.

use super::{Outcome, Progress, Task, schedule};
use crate::Stop;

pub fn solve(task: &Task, _progress: &Progress, _stop: &Stop) -> Outcome {
    Outcome {
        best: schedule(task.problem, task.costs, task.ready, task.start),
        lower_bound: 0,
    }
}
