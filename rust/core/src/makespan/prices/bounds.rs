//! The prices that one search has learned on its way down.

use super::outlook::Outlook;
use super::paths::Paths;
use super::programme::{Prices, Programme};
use super::simplex::Simplex;
use super::table::Table;
use super::{expected_work, work_of};
use crate::makespan::automaton::Automaton;
use crate::makespan::branching::Candidate;
use crate::makespan::state::{Mark, State};
use crate::makespan::tables::Tables;
use crate::makespan::view::{Direction, View};
use crate::{Stop, Time};

const MOST_CUTS: usize = 6;
const MOST_GUIDES: usize = 6;

/// The prices of a node that passed. They order the candidates below it.
struct Guide {
    depth: usize,
    prices: Prices,
    table: Table,
}

pub struct Bounds<'a> {
    view: &'a View<'a>,
    automaton: Option<&'a Automaton>,
    paths: Option<Paths<'a>>,
    simplex: Simplex,
    /// Of nodes on the current path, the deepest last.
    guides: Vec<Guide>,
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
            guides: Vec::new(),
            cuts: Vec::new(),
            patience: affordable.map_or(u64::MAX / 64, |(_, work)| work),
        }
    }

    /// Starts from the root's `prices`. Without them it learns none either.
    pub fn guided(
        view: &'a View<'a>,
        tables: &'a Tables,
        root: &State,
        prices: Option<&Prices>,
    ) -> Self {
        let mut bounds = Self::new(view, prices.and(tables.automaton.as_ref()));
        if let Some(prices) = prices {
            bounds.follow(root, prices.clone().within_horizon(view));
        }
        bounds
    }

    pub fn work(&self) -> u64 {
        let work = |paths| work_of(paths, &self.simplex);
        self.paths.as_ref().map_or(0, work)
    }

    /// About the work that learning takes.
    pub fn patience(&self) -> u64 {
        self.patience
    }

    /// Whether prices already learned show that `state` fails.
    pub fn refute(&mut self, state: &State) -> bool {
        let refutes = |table: &Table| table.refutes(self.view, state);
        if self.guides.iter().rev().any(|guide| refutes(&guide.table)) {
            return true;
        }
        let found = self.cuts.iter().position(refutes);
        found
            .inspect(|&index| self.cuts.swap(index, index.saturating_sub(1)))
            .is_some()
    }

    pub fn guide(&self) -> Option<&Table> {
        self.guides.last().map(|guide| &guide.table)
    }

    /// Takes `prices` as the guide below `state`.
    fn follow(&mut self, state: &State, prices: Prices) {
        if let Some(paths) = &mut self.paths {
            if self.guides.len() == MOST_GUIDES {
                self.guides.remove(1);
            }
            let (depth, table) = (state.depth(), Table::new(self.view, state, paths, &prices));
            self.guides.push(Guide {
                depth,
                prices,
                table,
            });
        }
    }

    /// Finds prices for `state`. Returns whether it may still succeed.
    pub fn learn(&mut self, state: &State, stop: &Stop) -> bool {
        let work_before = self.work();
        let Some(paths) = &mut self.paths else {
            return true;
        };
        let (outlook, none) = (Outlook::new(self.view, state), Prices::default());
        let earlier = self.guides.last().map_or(&none, |guide| &guide.prices);
        let programme = Programme::new(&outlook, paths, &mut self.simplex, earlier);
        let (prices, fails) = programme.solve(false, stop);
        if fails {
            self.cuts.truncate(MOST_CUTS - 1);
            self.cuts
                .insert(0, Table::new(self.view, state, paths, &prices));
        } else {
            self.follow(state, prices);
        }
        self.patience = (3 * self.patience + self.work() - work_before) / 4;
        !fails
    }

    /// How much more the runways can earn, by the guide, than the jobs left are worth.
    pub fn slack(&self, state: &State) -> i64 {
        self.guide()
            .map_or(0, |guide| guide.slack(self.view, state))
    }

    /// How much less that is once `candidate` is next on `runway`.
    #[inline]
    pub fn slack_lost(&self, state: &State, runway: usize, candidate: Candidate) -> i64 {
        self.guide().map_or(0, |guide| {
            let mark = self.mark_after(state, runway, candidate);
            let before = guide.earnable(self.view, runway, state.runways[runway].mark);
            before - guide.earnable(self.view, runway, mark) - guide.worth[candidate.job]
        })
    }

    /// Notes that `candidate` goes on `runway`, and returns the runway's new mark.
    pub fn place(&mut self, state: &State, runway: usize, candidate: Candidate) -> Mark {
        self.tables()
            .for_each(|table| table.needed -= table.worth[candidate.job]);
        self.mark_after(state, runway, candidate)
    }

    /// Notes that `job` was taken back, which leaves `state`.
    pub fn take_back(&mut self, state: &State, job: usize) {
        while self
            .guides
            .pop_if(|guide| guide.depth > state.depth())
            .is_some()
        {}
        self.tables()
            .for_each(|table| table.needed += table.worth[job]);
    }

    fn tables(&mut self) -> impl Iterator<Item = &mut Table> {
        self.guides
            .iter_mut()
            .map(|guide| &mut guide.table)
            .chain(&mut self.cuts)
    }

    #[inline]
    pub fn mark_after(&self, state: &State, runway: usize, candidate: Candidate) -> Mark {
        let Candidate { job, start: time } = candidate;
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
