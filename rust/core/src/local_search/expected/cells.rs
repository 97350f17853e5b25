//! What the search needs to know of each flight on each runway, laid out for the lanes.

use std::array::from_fn;

use super::lanes::Lanes;
use super::{Limit, Task};
use crate::scenarios::{SCENARIOS, Sample, target_in};
use crate::{BARRED, Flight, FlightCost, Problem, Time};

pub struct Cell {
    /// The first time that the flight may go.
    pub ready: Lanes,
    pub mean_ready: Time,
    /// Where its delay counts from.
    pub target: Lanes,
    /// The first time that it may go under the limit, or `BARRED`.
    pub limit_ready: Time,
    pub deadline: Time,
}

pub struct Cells<'a> {
    pub problem: &'a Problem,
    pub costs: &'a [FlightCost],
    /// Whether the limit can bind at all.
    pub is_limited: bool,
    /// Flights by runways.
    cells: Vec<Cell>,
}

impl<'a> Cells<'a> {
    pub fn new(task: &Task<'a>) -> Self {
        let Sample {
            problem,
            costs,
            scenarios,
            not_before,
        } = task.sample;
        let mut cells = Vec::with_capacity(problem.flights() * problem.runways);
        for (cost, flight) in costs.iter().zip(0..) {
            let target = Lanes(from_fn(|lane| target_in(cost, &scenarios[lane], flight)));
            for (runway, &first) in not_before.row(flight).iter().enumerate() {
                let ready = Lanes(from_fn(|lane| scenarios[lane].at(flight, runway)));
                let (limit_ready, deadline, target) = match task.limit {
                    Limit::Deadlines(ready) => (ready.at(flight, runway), cost.deadline, target),
                    Limit::Regret(limits) => (limits.at(flight, runway), 0, ready),
                };
                let ready = Lanes(ready.0.map(|time| time.max(first)));
                cells.push(Cell {
                    ready,
                    mean_ready: (ready.total() / SCENARIOS as i64) as Time,
                    target,
                    limit_ready,
                    deadline,
                });
            }
        }
        let is_limited = cells.iter().any(|cell| cell.deadline < BARRED);
        Self {
            problem,
            costs,
            is_limited,
            cells,
        }
    }

    #[inline(always)]
    pub fn cell(&self, flight: Flight, runway: usize) -> &Cell {
        &self.cells[flight as usize * self.problem.runways + runway]
    }

    pub fn allows(&self, flight: Flight, runway: usize) -> bool {
        self.cell(flight, runway).limit_ready < BARRED
    }

    /// How much later `flight` is ready for runway `to` than for `from`, on average.
    pub fn lag(&self, flight: Flight, from: usize, to: usize) -> Time {
        self.cell(flight, to).mean_ready - self.cell(flight, from).mean_ready
    }

    /// What a second of a typical flight's delay costs, over all scenarios.
    pub fn typical_rate(&self) -> f64 {
        let rate = |cost: &FlightCost| match cost.steeper.first() {
            Some(&(_, rise)) if cost.rate == 0 => rise as f64,
            _ => cost.rate as f64,
        };
        let mean = self.costs.iter().map(rate).sum::<f64>() / self.costs.len() as f64;
        SCENARIOS as f64 * if mean > 0.0 { mean } else { 1.0 }
    }
}
