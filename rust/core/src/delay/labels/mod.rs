//! The search where no flight gains by waiting: dynamic programming over labels, with bounds.

mod bound;
mod branching;
mod dominance;
pub(super) mod lanes;
mod layer;
mod model;
mod search;
pub(super) mod setting;
#[cfg(test)]
pub(super) mod tests;

use self::bound::Bound;
use self::model::Model;
use self::search::{Limits, search};
use self::setting::{Setting, Visit};
use super::{INFEASIBLE, Outcome, Progress, Task, schedule};
use crate::{Plan, Stop};

pub fn solve(task: &Task, progress: &Progress, stop: &Stop) -> Outcome {
    let Some(setting) = Setting::new(task) else {
        return Outcome {
            best: None,
            lower_bound: INFEASIBLE,
        };
    };
    let mut best = schedule(task.problem, task.costs, task.ready, task.start);
    let fixed = setting.cost(&setting.frozen).unwrap_or(0);
    let flights: Vec<_> = setting.start.iter().map(|visit| visit.flight).collect();
    if flights.is_empty() {
        return Outcome {
            best,
            lower_bound: fixed,
        };
    }
    let model = Model::new(&setting, &flights);
    let bound = Bound::new(&model);
    let (mut lower, mut beam, mut budget) = (model.cost_alone(), 4, task.budget);
    loop {
        let cutoff = best.as_ref().map_or(INFEASIBLE, |best| best.cost - fixed);
        let limits = Limits {
            cutoff,
            beam,
            bytes: 150 << 20,
            budget,
            stop,
        };
        let pass = search(&model, &bound, limits);
        if let Some(visits) = pass.plan {
            let steps = setting.frozen.iter().chain(&visits);
            let plan = Plan::from_steps(task.problem, steps.map(|at| (at.flight, at.runway)));
            best = schedule(task.problem, task.costs, task.ready, &plan);
        }
        lower = lower.max(pass.lower_bound);
        let lower_bound = lower.saturating_add(fixed);
        let upper = best.as_ref().map_or(INFEASIBLE, |best| best.cost);
        progress.note(lower_bound, upper);
        (beam, budget) = (beam * 4, budget.saturating_sub(pass.work));
        if lower_bound >= upper || budget == 0 || pass.is_full || stop.is_due() {
            return Outcome { best, lower_bound };
        }
    }
}
