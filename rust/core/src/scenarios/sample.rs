//! The cost of delay over a sample of scenarios.
//!
//! Without a given target, a flight's delay counts from its soonest ready time in that scenario.

use rayon::prelude::*;

use super::sampling::held;
use crate::{BARRED, Cost, Flight, FlightCost, Plan, Problem, Ready, Stop, Time, delay, timing};

/// The size of the sample that a search fits a plan to.
pub const SCENARIOS: usize = 64;

#[derive(Clone, Copy)]
pub struct Sample<'a> {
    pub problem: &'a Problem,
    pub costs: &'a [FlightCost],
    /// `SCENARIOS` matrices of ready times, which bar the same runways as `not_before`.
    pub scenarios: &'a [Ready],
    /// When each flight may go at the soonest, however early it is ready: never before a given
    /// target.
    pub not_before: &'a Ready,
}

impl Sample<'_> {
    /// Summed over the scenarios, each timed on its own.
    pub fn total_cost(&self, plan: &Plan) -> i128 {
        let cost = |scenario| {
            let times = timing::times(self.problem, plan, &held(scenario, self.not_before));
            cost_in(self.costs, scenario, &times)
        };
        self.scenarios.iter().map(cost).sum()
    }

    /// A bound on the total cost of any plan that meets the deadlines when `on_time`: the best in
    /// hindsight in each scenario, or a bound on it found with `budget` from the plan `start`.
    pub fn hindsight_bound(&self, on_time: &Ready, start: &Plan, budget: u64, stop: &Stop) -> i128 {
        let mut sorted: Vec<&Ready> = self.scenarios.iter().collect();
        sorted.sort_by_key(|scenario| scenario.times());
        let bound = |alike: &[&Ready]| {
            let (scenario, count) = (alike[0], alike.len());
            let ready = held(scenario, self.not_before);
            let none_late = (ready.times().iter().zip(on_time.times())).all(|(a, b)| a <= b);
            let cost_there = |(cost, flight): (&FlightCost, _)| FlightCost {
                target: target_in(cost, scenario, flight),
                early_rate: 0,
                deadline: if none_late { cost.deadline } else { BARRED },
                ..cost.clone()
            };
            let costs: Vec<_> = self.costs.iter().zip(0..).map(cost_there).collect();
            let task = delay::Task {
                problem: self.problem,
                costs: &costs,
                ready: &ready,
                start,
                budget: budget.saturating_mul(count as u64),
                seed: 0,
            };
            let outcome = delay::solve(&task, &delay::Progress::default(), stop);
            i128::from(outcome.lower_bound) * count as i128
        };
        let groups = sorted.par_chunk_by(|a, b| a.times() == b.times());
        groups.filter(|_| !stop.is_due()).map(bound).sum()
    }
}

pub fn target_in(cost: &FlightCost, scenario: &Ready, flight: Flight) -> Time {
    if cost.has_target {
        cost.target
    } else {
        scenario.soonest(flight)
    }
}

/// The cost of going at `times`.
pub fn cost_in(costs: &[FlightCost], scenario: &Ready, times: &[Time]) -> i128 {
    let flights = costs.iter().zip(times).zip(0..);
    let at = |((cost, time), flight): ((&FlightCost, &Time), _)| -> Cost {
        cost.at(time - target_in(cost, scenario, flight) + cost.target)
    };
    flights.map(at).map(i128::from).sum()
}
