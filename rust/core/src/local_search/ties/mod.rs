//! The tie-break: among plans that keep the regret, one with little waiting.

mod chain;
mod preferences;
mod waiting;

use crate::local_search::start;
use crate::local_search::timed::TimedPlan;
use crate::scenarios::sampling::Windows;
use crate::{Plan, Problem, Ready, Stop, random};
use chain::Chain;
use preferences::Preferences;
use waiting::Sample;

/// The scenarios that waiting is averaged over.
pub(crate) const SAMPLE: usize = 32;
pub(crate) const SAMPLE_SEED: u64 = 2017;

pub struct TieBreak {
    /// A plan keeps the regret if it ends by 0 under this matrix.
    pub limits: Ready,
    /// One that does.
    pub plan: Plan,
    /// Each flight's group. Waiting is evened out between groups.
    pub groups: Vec<usize>,
    /// An earlier plan of some of the flights, to be changed as little as possible.
    pub previous: Option<Plan>,
}

/// Anneals from two sides: from the given plan within the limits, and from the plan that a
/// controller would have, towards them.
pub fn break_ties(
    problem: &Problem,
    windows: &Windows,
    task: &TieBreak,
    seed: u64,
    stop: &Stop,
) -> Plan {
    let sample = Sample::new(problem, windows);
    let preferences = Preferences::new(&task.groups, task.previous.as_ref());
    let on_time = windows.once_open(&windows.earliest);
    let natural = match &task.previous {
        Some(previous) => start::completed(problem, &on_time, previous),
        None => {
            let order = start::ready_order(problem, &windows.earliest);
            start::first_come_first_served(problem, &on_time, order)
        }
    };
    let anneal = |plan, strict| {
        let timed = TimedPlan::new(problem, &task.limits, plan);
        let rng = random::stream(seed, usize::from(strict));
        Chain::new(timed, &sample, &preferences, rng).run(strict, stop)
    };
    let found = rayon::join(
        || anneal(natural, false),
        || anneal(task.plan.clone(), true),
    );
    let best = found
        .0
        .into_iter()
        .chain(found.1)
        .min_by(|a, b| a.0.total_cmp(&b.0));
    best.map_or_else(|| task.plan.clone(), |(_, plan)| plan)
}
