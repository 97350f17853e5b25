//! The exact search: the least makespan, by asking whether a plan ends by some target.

mod automaton;
mod branching;
mod forager;
mod memo;
mod packing;
mod prices;
mod race;
mod search;
mod spans;
mod state;
mod tables;
mod targets;
#[cfg(test)]
mod tests;
mod view;

use rayon::prelude::*;

use crate::timed::TimedPlan;
use crate::{Answer, Problem, Ready, Stop, Subproblem, Time, random, start, timing};
use forager::Forager;
use memo::Memo;
use prices::{Prices, Root};
use race::{Entrant, Verdict};
use search::Search;
pub use tables::Tables;
use targets::Targets;
use view::{Direction, View};

/// For each search. The relaxation runs at most four subproblems at once, each in two directions.
const MEMO_BYTES: usize = 64 << 20;

#[derive(Clone, Copy, Debug)]
pub struct Settings {
    /// The work allowed for one target, in units of about ten nanoseconds.
    pub budget: u64,
    /// Whether a bee looks for plans beside the search.
    pub forage: bool,
    pub seed: u64,
}

/// For each task, the best plan found and a true bound. They meet if the budget was enough.
pub fn solve(
    problem: &Problem,
    tables: &Tables,
    tasks: &[Subproblem],
    settings: Settings,
    stop: &Stop,
) -> Vec<Answer> {
    let solver = Solver {
        problem,
        tables,
        settings,
        stop,
    };
    tasks.par_iter().map(|task| solver.minimise(task)).collect()
}

/// A bound from counting: of the flights ready from some time on, one runway takes its share.
pub fn counting_bound(problem: &Problem, ready: &Ready) -> Time {
    let latest_first = start::ready_order(problem, ready)
        .into_iter()
        .rev()
        .enumerate();
    let ends = latest_first.map(|(later, flight)| {
        ready.soonest(flight) + (later / problem.runways) as Time * problem.shortest
    });
    ends.max().unwrap_or(0)
}

struct Solver<'a> {
    problem: &'a Problem,
    tables: &'a Tables,
    settings: Settings,
    stop: &'a Stop,
}

impl Solver<'_> {
    fn minimise(&self, task: &Subproblem) -> Answer {
        let (problem, ready) = (self.problem, &task.ready);
        let mut best = Answer {
            plan: task.start.clone(),
            makespan: timing::makespan(problem, &task.start, ready),
            lower_bound: task.lower_bound.max(counting_bound(problem, ready)),
        };
        let mut targets = Targets::default();
        let mut root = self
            .tables
            .automaton
            .as_ref()
            .map(|automaton| Root::new(problem, ready, automaton));
        while !self.stop.is_due() {
            let high = best.makespan.min(task.cutoff) - 1;
            let Some(target) = targets.next(best.lower_bound, high) else {
                break;
            };
            // Prices cost more than an easy question does, so they wait for the first hard one.
            let idle = root.as_ref().filter(|root| root.prices().is_empty());
            let glance = idle.map(|root| (root.patience(target) / 8).min(self.settings.budget));
            let mut verdict = glance.and_then(|work| self.decide(ready, target, &best, None, work));
            if verdict.is_none() {
                let t0 = std::time::Instant::now();
                let bound = root
                    .as_mut()
                    .and_then(|root| root.bound(target, high, self.stop));
                if std::env::var("TRACE").is_ok() {
                    eprintln!("  root {target} -> {bound:?} {:?}", t0.elapsed());
                }
                if let Some(bound) = bound {
                    best.lower_bound = bound;
                    targets.note_bound_from_prices();
                    continue;
                }
                let prices = root.as_ref().map(Root::prices);
                verdict = self.decide(ready, target, &best, prices, self.settings.budget);
            }
            match verdict {
                Some(Verdict::Plan(plan)) => {
                    best.makespan = timing::makespan(problem, &plan, ready);
                    best.plan = plan;
                }
                Some(Verdict::Impossible) => {
                    best.lower_bound = target + 1;
                    targets.note_impossible();
                }
                None => targets.note_undecided(target),
            }
        }
        best
    }

    fn decide(
        &self,
        ready: &Ready,
        target: Time,
        best: &Answer,
        prices: Option<&Prices>,
        budget: u64,
    ) -> Option<Verdict> {
        let Settings { forage, seed, .. } = self.settings;
        let rng = |index| random::stream(seed ^ u64::from(target.cast_unsigned()), index);
        let views = [Direction::Backward, Direction::Forward]
            .map(|direction| View::new(self.problem, ready, target, direction));
        let alike = views[0].twin.iter().all(|&twin| twin == 0);
        let mut entrants = Vec::new();
        for (index, view) in views.iter().enumerate() {
            let search = Search::new(view, self.tables, prices, Memo::new(MEMO_BYTES), rng(index));
            entrants.push(Entrant {
                racer: Box::new(search),
                handicap: if alike == (index == 0) {
                    1
                } else {
                    knob("H", 1)
                },
            });
        }
        if forage {
            let timed = TimedPlan::new(self.problem, ready, best.plan.clone());
            let forager = Forager::new(timed, target, self.problem.shortest, rng(2));
            entrants.push(Entrant {
                racer: Box::new(forager),
                handicap: knob("HF", 2),
            });
        }
        let t0 = std::time::Instant::now();
        let outcome = race::race(&mut entrants, budget, self.stop);
        if std::env::var("TRACE").is_ok() {
            eprintln!(
                "  C={target} [{},{}] {:?} work={:?} {:?}",
                best.lower_bound,
                best.makespan,
                outcome.as_ref().map(|o| (o.0, o.1 != Verdict::Impossible)),
                entrants
                    .iter()
                    .map(|e| e.racer.work() / 1000)
                    .collect::<Vec<_>>(),
                t0.elapsed()
            );
        }
        outcome.map(|(_, verdict)| verdict)
    }
}

pub fn knob(name: &str, default: u64) -> u64 {
    thread_local! { static K: Vec<(String, u64)> = std::env::vars().filter_map(|(k, v)| Some((k, v.parse().ok()?))).collect(); }
    K.with(|k| k.iter().find(|k| k.0 == name).map_or(default, |k| k.1))
}
