//! The exact search: the least makespan, by asking whether a plan ends by some target.

mod branching;
mod forager;
mod memo;
mod prices;
mod race;
mod search;
mod state;
#[cfg(test)]
mod tests;
mod view;

use rayon::prelude::*;

use crate::timed::TimedPlan;
use crate::{Answer, Problem, Ready, Stop, Subproblem, Time, random, start, timing};
use forager::Forager;
use memo::Memo;
use prices::{Automaton, Bounds};
use race::{Entrant, Verdict};
use search::Search;
use view::{Direction, View};

/// For each search. The relaxation runs at most four subproblems at once, each in two directions.
const MEMO_BYTES: usize = 64 << 20;
/// Targets that may run out of budget before a subproblem is left for a larger one.
const MOST_UNDECIDED: usize = 3;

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
    tasks: &[Subproblem],
    settings: Settings,
    stop: &Stop,
) -> Vec<Answer> {
    let automaton = Automaton::new(problem);
    let solver = Solver {
        problem,
        automaton: automaton.as_ref(),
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
    automaton: Option<&'a Automaton>,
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
        let mut undecided: Vec<Time> = Vec::new();
        for question in 0.. {
            let (low, high) = (best.lower_bound, best.makespan.min(task.cutoff) - 1);
            undecided.retain(|target| (low..=high).contains(target));
            if low > high || undecided.len() == MOST_UNDECIDED || self.stop.is_due() {
                break;
            }
            let Some(target) = next_target(question, low, high, &undecided) else {
                break;
            };
            match self.decide(ready, target, &best) {
                Some(Verdict::Plan(plan)) => {
                    best.makespan = timing::makespan(problem, &plan, ready);
                    best.plan = plan;
                }
                Some(Verdict::Impossible) => best.lower_bound = target + 1,
                None => undecided.push(target),
            }
        }
        best
    }

    fn decide(&self, ready: &Ready, target: Time, best: &Answer) -> Option<Verdict> {
        let Settings {
            budget,
            forage,
            seed,
        } = self.settings;
        let rng = |index| random::stream(seed ^ u64::from(target.cast_unsigned()), index);
        let views = [Direction::Backward, Direction::Forward]
            .map(|direction| View::new(self.problem, ready, target, direction));
        let mut entrants = Vec::new();
        for (index, view) in views.iter().enumerate() {
            let bounds = Bounds::new(view, self.automaton);
            let search = Search::new(view, bounds, Memo::new(MEMO_BYTES), rng(index));
            entrants.push(Entrant {
                racer: Box::new(search),
                handicap: 1,
            });
        }
        if forage {
            let timed = TimedPlan::new(self.problem, ready, best.plan.clone());
            let forager = Forager::new(timed, target, self.problem.shortest, rng(2));
            entrants.push(Entrant {
                racer: Box::new(forager),
                handicap: 2,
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

/// The target to ask about next, from `low` to `high`. Either end often settles a subproblem; after
/// those it bisects, and keeps clear of the targets that were too hard.
fn next_target(question: usize, low: Time, high: Time, undecided: &[Time]) -> Option<Time> {
    let (Some(&first), Some(&last)) = (undecided.iter().min(), undecided.iter().max()) else {
        return Some(match question {
            0 => low,
            1 => high,
            _ => low.midpoint(high),
        });
    };
    match (first - low, high - last) {
        (0, 0) => None,
        (below, above) if below > above => Some(low + below / 2),
        (_, above) => Some(high - above / 2),
    }
}
