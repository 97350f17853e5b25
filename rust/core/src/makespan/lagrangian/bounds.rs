//! The duals that one search has learned on its way down.

use super::master::{Duals, RestrictedMaster};
use super::pricing::Pricing;
use super::residual::Residual;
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

/// The duals of a node that passed. They order the candidates below it.
struct Guide {
    depth: usize,
    duals: Duals,
    table: Table,
}

pub struct Bounds<'a> {
    view: &'a View<'a>,
    automaton: Option<&'a Automaton>,
    pricing: Option<Pricing<'a>>,
    simplex: Simplex,
    /// Of nodes on the current path, the deepest last.
    guides: Vec<Guide>,
    /// From nodes that failed, the most useful first.
    cuts: Vec<Table>,
    master_work: u64,
}

impl<'a> Bounds<'a> {
    pub fn new(view: &'a View<'a>, automaton: Option<&'a Automaton>) -> Self {
        let affordable = automaton.and_then(|a| Some((a, expected_work(view, a)?)));
        let automaton = affordable.map(|(automaton, _)| automaton);
        Self {
            view,
            automaton,
            pricing: automaton.map(Pricing::new),
            simplex: Simplex::default(),
            guides: Vec::new(),
            cuts: Vec::new(),
            master_work: affordable.map_or(u64::MAX / 64, |(_, work)| work),
        }
    }

    /// Starts from the root's `duals`. Without them it learns none either.
    pub fn guided(
        view: &'a View<'a>,
        tables: &'a Tables,
        root: &State,
        duals: Option<&Duals>,
    ) -> Self {
        let mut bounds = Self::new(view, duals.and(tables.automaton.as_ref()));
        if let Some(duals) = duals {
            bounds.master_work = bounds.master_work.max(duals.work);
            bounds.follow(root, duals.clone().within_horizon(view));
        }
        bounds
    }

    pub fn work(&self) -> u64 {
        let work = |pricing| work_of(pricing, &self.simplex);
        self.pricing.as_ref().map_or(0, work)
    }

    /// About the work that learning takes.
    pub fn master_work(&self) -> u64 {
        self.master_work
    }

    /// Whether duals already learned show that `state` fails.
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

    /// Takes `duals` as the guide below `state`.
    fn follow(&mut self, state: &State, duals: Duals) {
        if let Some(pricing) = &mut self.pricing {
            if self.guides.len() == MOST_GUIDES {
                self.guides.remove(1);
            }
            let (depth, table) = (state.depth(), Table::new(self.view, state, pricing, &duals));
            self.guides.push(Guide {
                depth,
                duals,
                table,
            });
        }
    }

    /// Finds duals for `state`. Returns whether it may still succeed.
    pub fn learn(&mut self, state: &State, stop: &Stop) -> bool {
        let work_before = self.work();
        let Some(pricing) = &mut self.pricing else {
            return true;
        };
        let (residual, none) = (Residual::new(self.view, state), Duals::default());
        let earlier = self.guides.last().map_or(&none, |guide| &guide.duals);
        let master = RestrictedMaster::new(&residual, pricing, &mut self.simplex, earlier);
        let (duals, fails) = master.solve(false, stop);
        if fails {
            self.cuts.truncate(MOST_CUTS - 1);
            self.cuts
                .insert(0, Table::new(self.view, state, pricing, &duals));
        } else {
            self.follow(state, duals);
        }
        self.master_work = (3 * self.master_work + self.work() - work_before) / 4;
        !fails
    }

    /// By the guide, the runways' best profits less the value of the jobs left.
    pub fn slack(&self, state: &State) -> i64 {
        self.guide()
            .map_or(0, |guide| guide.slack(self.view, state))
    }

    /// By the guide, each job's value.
    pub fn values(&self) -> &[i64] {
        self.guide().map_or(&[], |guide| &guide.value)
    }

    /// By the guide, the best profit of `runway` after `mark`.
    #[inline]
    pub fn best_profit(&self, runway: usize, mark: Mark) -> i64 {
        self.guide()
            .map_or(0, |guide| guide.best_profit(self.view, runway, mark))
    }

    /// How much less slack there is once `candidate` is next on `runway`.
    #[inline]
    pub fn slack_lost(&self, state: &State, runway: usize, candidate: Candidate) -> i64 {
        self.guide().map_or(0, |guide| {
            let mark = self.mark_after(state, runway, candidate);
            let before = guide.best_profit(self.view, runway, state.runways[runway].mark);
            before - guide.best_profit(self.view, runway, mark) - guide.value[candidate.job]
        })
    }

    /// Notes that `candidate` goes on `runway`, and returns the runway's new mark.
    pub fn place(&mut self, state: &State, runway: usize, candidate: Candidate) -> Mark {
        self.tables()
            .for_each(|table| table.needed -= table.value[candidate.job]);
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
            .for_each(|table| table.needed += table.value[job]);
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
