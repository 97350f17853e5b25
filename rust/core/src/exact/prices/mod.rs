//! Bounds from prices.
//!
//! Give each job a worth, and let a slot on a runway earn at least the worth of any job that could
//! use it. A plan then earns at least what all jobs are worth. So if the best that each runway can
//! earn on its own adds up to less, there is no plan. This holds for any prices; a linear programme
//! finds good ones.

mod outlook;
mod paths;
mod programme;
mod root;
mod shortage;
mod simplex;
mod table;

use super::automaton::Automaton;
use super::branching::Candidate;
use super::state::{Mark, State};
use super::view::{Direction, View};
use crate::{Stop, Time};
use outlook::{HORIZON, Outlook};
use paths::Paths;
pub use programme::Prices;
use programme::Programme;
pub use root::Root;
use simplex::Simplex;
pub use table::Table;

const MOST_TABLES: usize = 6;
/// No prices where one table would have more cells than this.
const MOST_CELLS: usize = 1_500_000;

/// About the work of one linear programme, unless its tables would be too large.
fn expected_work(view: &View, automaton: &Automaton) -> Option<u64> {
    let windows = (0..view.jobs.len()).flat_map(|job| view.windows(job));
    let horizon = windows.map(|window| window.room()).fold(0, Time::max);
    let grids = (0..view.twin.len()).filter(|&runway| view.twin[runway] == runway);
    let width = horizon.min(HORIZON) as usize + automaton.longest;
    let cells = grids.count() * automaton.states() * width;
    (cells <= MOST_CELLS).then_some((cells * automaton.classes()) as u64 / 2)
}

/// The prices that one search has learned.
pub struct Bounds<'a> {
    view: &'a View<'a>,
    automaton: Option<&'a Automaton>,
    paths: Option<Paths<'a>>,
    simplex: Simplex,
    /// From the last node that passed; it also orders the candidates.
    guide: Option<Table>,
    guide_prices: Prices,
    /// From nodes that failed, the most useful first.
    cuts: Vec<Table>,
    patience: u64,
}

impl<'a> Bounds<'a> {
    pub fn new(view: &'a View<'a>, automaton: Option<&'a Automaton>) -> Self {
        let affordable = automaton.and_then(|a| Some((a, expected_work(view, a)?)));
        let automaton = affordable.map(|(automaton, _)| automaton);
        Self {
            view,
            automaton,
            paths: automaton.map(Paths::new),
            simplex: Simplex::default(),
            guide: None,
            guide_prices: Prices::new(),
            cuts: Vec::new(),
            patience: affordable.map_or(u64::MAX / 2, |(_, work)| work),
        }
    }

    pub fn work(&self) -> u64 {
        self.paths.as_ref().map_or(0, |paths| paths.cells / 80) + self.simplex.cells / 16
    }

    /// About the work that learning takes.
    pub fn patience(&self) -> u64 {
        self.patience
    }

    /// Whether prices already learned show that `state` fails.
    pub fn refute(&mut self, state: &State) -> bool {
        if self
            .guide
            .as_ref()
            .is_some_and(|guide| guide.refutes(self.view, state))
        {
            return true;
        }
        let found = self
            .cuts
            .iter()
            .position(|cut| cut.refutes(self.view, state));
        found
            .map(|index| self.cuts.swap(index, index.saturating_sub(1)))
            .is_some()
    }

    pub fn guide(&self) -> Option<&Table> {
        self.guide.as_ref()
    }

    /// Takes `prices` as the guide.
    pub fn follow(&mut self, state: &State, prices: Prices) {
        let table = |paths| Table::new(self.view, state, paths, &prices);
        self.guide = self.paths.as_mut().map(table);
        self.guide_prices = prices;
    }

    /// Finds prices for `state`. Returns whether it may still succeed.
    pub fn learn(&mut self, state: &State, stop: &Stop) -> bool {
        let work_before = self.work();
        let Some(paths) = &mut self.paths else {
            return true;
        };
        let outlook = Outlook::new(self.view, state);
        let programme = Programme::new(&outlook, paths, &mut self.simplex, &self.guide_prices);
        let (prices, fails) = programme.solve(stop);
        if fails {
            self.cuts.truncate(MOST_TABLES - 1);
            self.cuts
                .insert(0, Table::new(self.view, state, paths, &prices));
        } else {
            self.follow(state, prices);
        }
        self.patience = (3 * self.patience + self.work() - work_before) / 4;
        if std::env::var("TRACE").is_ok_and(|v| v == "2") {
            eprintln!(
                "    {:?} depth {} fails {} work {} rows {}",
                self.view.direction,
                state.depth(),
                fails,
                (self.work() - work_before) / 1000,
                self.guide_prices.len()
            );
        }
        !fails
    }

    /// How much less the plan can earn, by the guide, once `candidate` is next on `runway`.
    #[inline]
    pub fn loss(&self, state: &State, runway: usize, candidate: Candidate) -> i64 {
        self.guide.as_ref().map_or(0, |guide| {
            let mark = self.mark_after(state, runway, candidate.job, candidate.start);
            -guide.earnable(self.view, runway, mark) - guide.worth[candidate.job]
        })
    }

    /// Notes that `job` goes on `runway` at `time`, and returns the runway's new mark.
    pub fn place(&mut self, state: &State, runway: usize, job: usize, time: Time) -> Mark {
        for table in self.guide.iter_mut().chain(&mut self.cuts) {
            table.needed -= table.worth[job];
        }
        self.mark_after(state, runway, job, time)
    }

    pub fn take_back(&mut self, job: usize) {
        for table in self.guide.iter_mut().chain(&mut self.cuts) {
            table.needed += table.worth[job];
        }
    }

    #[inline]
    fn mark_after(&self, state: &State, runway: usize, job: usize, time: Time) -> Mark {
        let (class, last) = (self.view.jobs[job].class, state.runways[runway].mark);
        let backward = self
            .automaton
            .filter(|_| self.view.direction == Direction::Backward);
        // Where the automaton has forgotten a flight it runs early, and starts again from this job.
        let in_step = backward
            .map(|automaton| automaton.step(last.row, class))
            .filter(|&(wait, _)| last.time + wait as Time == time);
        Mark {
            row: in_step.map_or(1 + class, |(_, next)| next),
            time,
        }
    }
}
