//! A task with its frozen flights served, so that they only move the others' ready times.

use crate::delay::Task;
use crate::timing::Timeline;
use crate::{BARRED, Cost, Flight, FlightCost, Problem, Ready, Time};

/// A flight's runway and time. A list of them is a plan, in its order.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Visit {
    pub flight: Flight,
    pub runway: usize,
    pub time: Time,
}

pub struct Setting<'a> {
    pub problem: &'a Problem,
    pub costs: &'a [FlightCost],
    /// Behind the frozen flights, outside closures, and barred where that is past the deadline.
    pub ready: Ready,
    pub frozen: Vec<Visit>,
    /// The other flights, as the start has them.
    pub start: Vec<Visit>,
}

impl<'a> Setting<'a> {
    /// `None` if some flight cannot meet its deadline whatever the others do.
    pub fn new(task: &Task<'a>) -> Option<Self> {
        let (problem, runways) = (task.problem, task.problem.runways);
        let (mut timeline, mut frozen) = (Timeline::new(problem), Vec::new());
        let mut is_free = vec![true; problem.flights()];
        for &flight in &problem.frozen_order {
            let runway = (0..runways).find(|&runway| task.ready.allows(flight, runway))?;
            frozen.push(serve(&mut timeline, task.ready, flight, runway));
            is_free[flight as usize] = false;
        }
        let mut times = task.ready.times().to_vec();
        for (row, flight) in times.chunks_mut(runways).zip(0..) {
            if is_free[flight as usize] {
                let last = task.costs[flight as usize].deadline.min(BARRED - 1);
                for (runway, ready) in row.iter_mut().enumerate() {
                    let time = timeline.first_time(flight, runway, *ready);
                    *ready = if time <= last { time } else { BARRED };
                }
                row.iter().find(|&&time| time < BARRED)?;
            }
        }
        let steps = task.start.steps().into_iter();
        let start = steps
            .filter(|&(flight, _)| is_free[flight as usize])
            .map(|(flight, runway)| serve(&mut timeline, task.ready, flight, runway));
        let setting = Self {
            problem,
            costs: task.costs,
            ready: Ready::new(times, runways),
            start: start.collect(),
            frozen,
        };
        setting.cost(&setting.frozen).map(|_| setting)
    }

    /// `None` if a deadline is missed.
    pub fn cost(&self, visits: &[Visit]) -> Option<Cost> {
        let cost = |visit: &Visit| {
            let cost = &self.costs[visit.flight as usize];
            (visit.time <= cost.deadline && visit.time < BARRED).then(|| cost.at(visit.time))
        };
        visits.iter().map(cost).sum()
    }
}

fn serve(timeline: &mut Timeline, ready: &Ready, flight: Flight, runway: usize) -> Visit {
    let time = timeline.first_time(flight, runway, ready.at(flight, runway));
    let time = time.min(BARRED);
    timeline.push(flight, runway, time);
    Visit {
        flight,
        runway,
        time,
    }
}
