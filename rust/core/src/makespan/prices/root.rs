//! Prices for a whole subproblem, carried from one target to the next.

use super::expected_work;
use super::outlook::Outlook;
use super::paths::Paths;
use super::programme::{Prices, Programme};
use super::simplex::Simplex;
use crate::makespan::automaton::Automaton;
use crate::makespan::state::State;
use crate::makespan::view::{Direction, View};
use crate::{Problem, Ready, Stop, Time};

pub struct Root<'a> {
    problem: &'a Problem,
    ready: &'a Ready,
    automaton: &'a Automaton,
    paths: Paths<'a>,
    simplex: Simplex,
    prices: Prices,
    has_solved: bool,
}

impl<'a> Root<'a> {
    pub fn new(problem: &'a Problem, ready: &'a Ready, automaton: &'a Automaton) -> Self {
        Self {
            problem,
            ready,
            automaton,
            paths: Paths::new(automaton),
            simplex: Simplex::default(),
            prices: Prices::default(),
            has_solved: false,
        }
    }

    /// Starts from the `prices` of a subproblem with other `ready` times.
    pub fn inherit(&mut self, ready: &Ready, prices: Prices) {
        let theirs = View::new(self.problem, ready, 0, Direction::Backward);
        self.prices = prices.renumbered(&theirs, &self.view(0));
    }

    /// Whether the prices are this subproblem's own.
    pub fn has_solved(&self) -> bool {
        self.has_solved
    }

    /// The latest prices; empty before there are any.
    pub fn prices(&self) -> &Prices {
        &self.prices
    }

    /// About the work that a bound at `target` takes.
    pub fn patience(&self, target: Time) -> u64 {
        expected_work(&self.view(target), self.automaton).unwrap_or(0)
    }

    /// A lower bound above `target` and at most `high + 1`, if prices show that no plan meets it.
    pub fn bound(&mut self, target: Time, high: Time, stop: &Stop) -> Option<Time> {
        let view = self.view(target);
        expected_work(&view, self.automaton)?;
        let outlook = Outlook::new(&view, &State::new(&view));
        let programme = Programme::new(&outlook, &mut self.paths, &mut self.simplex, &self.prices);
        let fails;
        (self.prices, fails) = programme.solve(true, stop);
        self.has_solved = true;
        if !fails {
            return None;
        }
        // The same prices mostly refute later targets too, at a small part of the cost.
        let (mut refuted, mut stride): (Time, Time) = (target, 1);
        let mut open = high.min(target + 4 * self.problem.longest) + 1;
        while refuted + 1 < open && !stop.is_due() {
            let next = refuted + stride.min((open - refuted) / 2);
            if self.refutes(next) {
                (refuted, stride) = (next, stride.saturating_mul(4));
            } else {
                open = next;
            }
        }
        Some(refuted + 1)
    }

    fn refutes(&mut self, target: Time) -> bool {
        let view = self.view(target);
        let worth = |(demand, weight): &(super::outlook::Demand, f32)| {
            demand.jobs.len() as f64 * f64::from(*weight)
        };
        let mut earned = vec![0.0; view.twin.len()];
        for (runway, &twin) in view.twin.iter().enumerate() {
            earned[runway] = if twin < runway {
                earned[twin]
            } else {
                self.paths
                    .set_prices(super::table::offers(&view, runway, &self.prices));
                f64::from(self.paths.best(0, 0).0)
            };
        }
        earned.iter().sum::<f64>() < self.prices.weights.iter().map(worth).sum()
    }

    fn view(&self, target: Time) -> View<'a> {
        View::new(self.problem, self.ready, target, Direction::Backward)
    }
}
