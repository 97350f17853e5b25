//! The exact search: the least makespan, by asking whether a plan ends by some target.

mod annealing;
mod automaton;
mod beam;
mod branching;
mod cache;
mod dependent;
mod lagrangian;
mod packing;
mod portfolio;
mod search;
mod spans;
mod state;
mod tables;
mod targets;
#[cfg(test)]
mod tests;
mod view;

use rayon::prelude::*;

use crate::local_search::start;
use crate::local_search::timed::TimedPlan;
use crate::{Answer, Problem, Ready, Stop, Subproblem, Time, random, timing};
use annealing::Annealing;
use beam::Beam;
use cache::DominanceCache;
use lagrangian::{Duals, Root};
use portfolio::{Member, Verdict};
use search::Search;
pub use tables::Tables;
use targets::Targets;
use view::{Direction, View};

/// For each search. The relaxation runs two subproblems at once, each with three of them.
const CACHE_BYTES: usize = 64 << 20;
const SECONDARY_WEIGHT: u64 = 4;
const ANNEALING_WEIGHT: u64 = 8;

#[derive(Clone, Copy, Debug)]
pub struct Settings {
    /// The work allowed for one target, in the units of the portfolio.
    pub budget: u64,
    /// Whether a primal heuristic looks for plans beside the search.
    pub anneal: bool,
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
    if problem.layout.is_dependent() {
        return dependent::solve(problem, tables, tasks, settings, stop);
    }
    let solver = Solver {
        problem,
        tables,
        settings,
        stop,
    };
    let solved = tasks.par_iter().map(|task| solver.minimise(task));
    let (answers, duals): (Vec<_>, Vec<_>) = solved.unzip();
    for (task, duals) in tasks.iter().zip(duals) {
        if let Some(duals) = duals {
            tables.remember(&task.ready, duals);
        }
    }
    answers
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

#[derive(Clone, Copy, PartialEq)]
enum Effort {
    /// At most this much work.
    Probe(u64),
    Full,
}

struct Solver<'a> {
    problem: &'a Problem,
    tables: &'a Tables,
    settings: Settings,
    stop: &'a Stop,
}

impl Solver<'_> {
    fn minimise(&self, task: &Subproblem) -> (Answer, Option<Duals>) {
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
        if let Some((root, (other, duals))) = root.as_mut().zip(self.tables.nearest(ready)) {
            root.inherit(&other, duals);
        }
        while !self.stop.is_due() {
            let high = best.makespan.min(task.cutoff) - 1;
            let Some(target) = targets.next(best.lower_bound, high) else {
                break;
            };
            let idle = root.as_ref().filter(|root| !root.has_solved());
            let mut verdict = idle.and_then(|root| self.probe(ready, target, &best, root));
            if verdict.is_some() {
                targets.note_easy();
            } else if targets.stop_descending() {
                continue;
            } else {
                let bound = root
                    .as_mut()
                    .and_then(|root| root.bound(target, high, self.stop));
                if let Some(bound) = bound {
                    best.lower_bound = bound;
                    targets.note_lagrangian_bound();
                    continue;
                }
                let duals = root.as_ref().map(Root::duals);
                verdict = self.decide(ready, target, &best, duals, Effort::Full);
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
        let solved = root.filter(Root::has_solved);
        (best, solved.map(|root| root.duals().clone()))
    }

    /// Duals cost more than an easy question does, so it is first tried with inherited ones or
    /// none.
    fn probe(&self, ready: &Ready, target: Time, best: &Answer, root: &Root) -> Option<Verdict> {
        let work = (root.master_work(target) / 3).min(self.settings.budget);
        let inherited = Some(root.duals()).filter(|duals| !duals.weights.is_empty());
        self.decide(ready, target, best, inherited, Effort::Probe(work))
    }

    fn decide(
        &self,
        ready: &Ready,
        target: Time,
        best: &Answer,
        duals: Option<&Duals>,
        effort: Effort,
    ) -> Option<Verdict> {
        let Settings { anneal, seed, .. } = self.settings;
        let rng = |index| random::stream(seed ^ u64::from(target.cast_unsigned()), index);
        let view = |direction| View::new(self.problem, ready, target, direction);
        let (backward, forward) = (view(Direction::Backward), view(Direction::Forward));
        let search = |view, index| {
            Search::new(
                view,
                self.tables,
                duals,
                DominanceCache::new(CACHE_BYTES),
                rng(index),
            )
        };
        // Backward mostly wins on alike runways, and forward elsewhere.
        let alike = backward
            .first_identical
            .iter()
            .all(|&first_identical| first_identical == 0);
        let (primary, secondary) = if alike {
            (&backward, &forward)
        } else {
            (&forward, &backward)
        };
        let mut members = vec![
            Member::new(search(primary, 0), 1),
            Member::new(search(secondary, 1), SECONDARY_WEIGHT),
        ];
        // Forward, the beam seldom wins, so it is left out of a probe.
        if alike || effort == Effort::Full {
            let beam = Beam::new(primary, self.tables, duals, CACHE_BYTES);
            members.push(Member::new(beam, if alike { 1 } else { SECONDARY_WEIGHT }));
        }
        if anneal {
            let timed = TimedPlan::new(self.problem, ready, best.plan.clone());
            let annealing = Annealing::new(timed, target, self.problem.shortest, rng(2));
            members.push(Member::new(annealing, ANNEALING_WEIGHT));
        }
        let budget = match effort {
            Effort::Probe(work) => work,
            Effort::Full => self.settings.budget,
        };
        portfolio::run(&mut members, budget, self.stop)
    }
}
