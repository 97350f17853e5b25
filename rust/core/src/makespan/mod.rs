//! The exact search: the least makespan, by asking whether a plan ends by some target.

mod automaton;
mod beam;
mod branching;
mod dependent;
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

use crate::local_search::start;
use crate::local_search::timed::TimedPlan;
use crate::{Answer, Problem, Ready, Stop, Subproblem, Time, random, timing};
use beam::Beam;
use forager::Forager;
use memo::Memo;
use prices::{Prices, Root};
use race::{Entrant, Verdict};
use search::Search;
pub use tables::Tables;
use targets::Targets;
use view::{Direction, View};

/// For each search. The relaxation runs two subproblems at once, each with three of them.
const MEMO_BYTES: usize = 64 << 20;
const OUTSIDER_HANDICAP: u64 = 4;
const FORAGER_HANDICAP: u64 = 8;

#[derive(Clone, Copy, Debug)]
pub struct Settings {
    /// The work allowed for one target, in the units of the race.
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
    let (answers, prices): (Vec<_>, Vec<_>) = solved.unzip();
    for (task, prices) in tasks.iter().zip(prices) {
        if let Some(prices) = prices {
            tables.remember(&task.ready, prices);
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
    Glance(u64),
    Full,
}

struct Solver<'a> {
    problem: &'a Problem,
    tables: &'a Tables,
    settings: Settings,
    stop: &'a Stop,
}

impl Solver<'_> {
    fn minimise(&self, task: &Subproblem) -> (Answer, Option<Prices>) {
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
        if let Some((root, (other, prices))) = root.as_mut().zip(self.tables.nearest(ready)) {
            root.inherit(&other, prices);
        }
        while !self.stop.is_due() {
            let high = best.makespan.min(task.cutoff) - 1;
            let Some(target) = targets.next(best.lower_bound, high) else {
                break;
            };
            let idle = root.as_ref().filter(|root| !root.has_solved());
            let mut verdict = idle.and_then(|root| self.glance(ready, target, &best, root));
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
                    targets.note_bound_from_prices();
                    continue;
                }
                let prices = root.as_ref().map(Root::prices);
                verdict = self.decide(ready, target, &best, prices, Effort::Full);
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
        (best, solved.map(|root| root.prices().clone()))
    }

    /// Prices cost more than an easy question does, so it is first tried with inherited ones or
    /// none.
    fn glance(&self, ready: &Ready, target: Time, best: &Answer, root: &Root) -> Option<Verdict> {
        let work = (root.patience(target) / 3).min(self.settings.budget);
        let inherited = Some(root.prices()).filter(|prices| !prices.weights.is_empty());
        self.decide(ready, target, best, inherited, Effort::Glance(work))
    }

    fn decide(
        &self,
        ready: &Ready,
        target: Time,
        best: &Answer,
        prices: Option<&Prices>,
        effort: Effort,
    ) -> Option<Verdict> {
        let Settings { forage, seed, .. } = self.settings;
        let rng = |index| random::stream(seed ^ u64::from(target.cast_unsigned()), index);
        let view = |direction| View::new(self.problem, ready, target, direction);
        let (backward, forward) = (view(Direction::Backward), view(Direction::Forward));
        let search =
            |view, index| Search::new(view, self.tables, prices, Memo::new(MEMO_BYTES), rng(index));
        // Backward mostly wins on alike runways, and forward elsewhere.
        let alike = backward.twin.iter().all(|&twin| twin == 0);
        let (favourite, outsider) = if alike {
            (&backward, &forward)
        } else {
            (&forward, &backward)
        };
        let mut entrants = vec![
            Entrant::new(search(favourite, 0), 1),
            Entrant::new(search(outsider, 1), OUTSIDER_HANDICAP),
        ];
        // Forward, the beam seldom wins, so it is left out of a glance.
        if alike || effort == Effort::Full {
            let beam = Beam::new(favourite, self.tables, prices, MEMO_BYTES);
            entrants.push(Entrant::new(
                beam,
                if alike { 1 } else { OUTSIDER_HANDICAP },
            ));
        }
        if forage {
            let timed = TimedPlan::new(self.problem, ready, best.plan.clone());
            let forager = Forager::new(timed, target, self.problem.shortest, rng(2));
            entrants.push(Entrant::new(forager, FORAGER_HANDICAP));
        }
        let budget = match effort {
            Effort::Glance(work) => work,
            Effort::Full => self.settings.budget,
        };
        race::race(&mut entrants, budget, self.stop)
    }
}
