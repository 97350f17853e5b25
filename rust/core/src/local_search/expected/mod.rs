//! The least mean cost over a sample of scenarios, within a limit, by simulated annealing.
//!
//! The limit is the deadlines, or else the regret, which makes this search the tie-break.

mod annealing;
mod branching;
mod cells;
mod cooling;
mod dominance;
mod forecast;
mod lanes;
mod moves;
mod node;
mod preferences;
mod previous;
mod score;
mod starts;
#[cfg(test)]
mod tests;
mod timetable;

pub use branching::prove;

use crate::scenarios::Sample;
use crate::{Flight, Plan, Ready, Stop, parallel, random};
use annealing::Chain;
use cells::Cells;
use cooling::{Cooling, LENIENT, Recipe, STRICT, Scales, WARM};
use preferences::{CHANGE, Preferences};
use score::Score;

/// With no more, a tie is broken sooner by trying all plans.
const FEW_FLIGHTS: usize = 5;

/// A flight and its runway.
type Step = (Flight, usize);

#[derive(Clone, Copy)]
pub enum Limit<'a> {
    /// The deadlines hold with these ready times.
    Deadlines(&'a Ready),
    /// The plan ends by 0 under this matrix, and so keeps its regret. A flight's delay is then its
    /// waiting: it counts from its ready time for its own runway.
    Regret(&'a Ready),
}

pub struct Task<'a> {
    pub sample: Sample<'a>,
    pub limit: Limit<'a>,
    /// Each flight's group, to even out the cost between groups. May be empty.
    pub groups: &'a [usize],
    /// An earlier plan of some of the flights, to be changed as little as possible.
    pub previous: Option<&'a Plan>,
    /// A plan that obeys the rules. The answer is no further past the limit.
    pub start: &'a Plan,
}

#[derive(Clone, Copy)]
pub struct Settings {
    /// Counted work for one run, in units of about a microsecond.
    pub work: u64,
    pub seed: u64,
    /// Whether to do without the vector instructions that not every processor has.
    pub baseline: bool,
}

#[derive(Clone)]
struct Found {
    score: Score,
    order: Vec<Step>,
}

/// One run from the start, on the calling thread: for a plan that is nearly right already.
pub fn improve(task: &Task, settings: Settings, stop: &Stop) -> Plan {
    let search = Search::new(task, settings, stop);
    let found = search.anneal(task.start.steps(), WARM, 1.0, 0);
    Plan::from_steps(task.sample.problem, found.order)
}

/// Anneals from two sides: from the start within the limit, and towards the limit from the plan
/// that a controller would have.
pub fn solve(task: &Task, settings: Settings, stop: &Stop) -> Plan {
    let search = Search::new(task, settings, stop);
    if task.sample.problem.flights() <= FEW_FLIGHTS
        && search.preferences.is_empty()
        && let Limit::Regret(_) = task.limit
        && let (plan, Some(_)) = prove(task, settings.work, stop)
    {
        return plan;
    }
    let from_start = |share, stream| search.anneal(task.start.steps(), STRICT, share, stream);
    let from_natural = || {
        let share = if task.previous.is_some() { 0.7 } else { 0.33 };
        let natural = starts::natural(task, &search.cells);
        let found = search.anneal(natural, LENIENT, share, 1);
        // A tight limit is hard to reach from outside.
        if found.score.overrun > 0.0 {
            from_start(1.0 - share, 2)
        } else {
            search.anneal(found.order, WARM, 1.0 - share, 2)
        }
    };
    let (one, other) = parallel::join(|| from_start(1.0, 0), from_natural);
    let best = if other.score < one.score { other } else { one };
    Plan::from_steps(task.sample.problem, best.order)
}

struct Search<'a> {
    cells: Cells<'a>,
    preferences: Preferences<'a>,
    settings: Settings,
    stop: &'a Stop,
}

impl<'a> Search<'a> {
    fn new(task: &Task<'a>, settings: Settings, stop: &'a Stop) -> Self {
        Self {
            cells: Cells::new(task),
            preferences: Preferences::new(task),
            settings,
            stop,
        }
    }

    /// One run, with its `share` of the work and its own `stream` of random numbers.
    fn anneal(&self, order: Vec<Step>, recipe: Recipe, share: f64, stream: usize) -> Found {
        let problem = self.cells.problem;
        let gap = |pair: &[Step]| f64::from(problem.gap(pair[0].0, pair[1].0));
        let gap = (order.windows(2).map(gap).sum::<f64>() / order.len() as f64).max(1.0);
        let place = self.cells.typical_rate() * gap;
        let step = if self.preferences.has_previous() {
            CHANGE
        } else {
            place
        };
        let cooling = Cooling::new(recipe, Scales { gap, place, step });
        let work = (self.settings.work as f64 * share) as u64;
        let mut chain = Chain::new(
            &self.cells,
            &self.preferences,
            order,
            self.settings.baseline,
        );
        chain.run(
            &cooling,
            work,
            &mut random::stream(self.settings.seed, stream),
            self.stop,
        );
        chain.best
    }
}
