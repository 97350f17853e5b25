//! A plan's makespan in all the scenarios in which at most one flight is late, at once.

use crate::scenarios::sampling::Windows;
use crate::{Flight, Plan, Problem, Time, timing};

pub struct OneLate {
    pub on_time: Time,
    /// Flights by runways: the makespan when that flight is as late as can be for that runway.
    pub makespans: Vec<Time>,
    /// For each flight, its place in `makespans` for its own runway.
    pub cells: Vec<usize>,
    /// For each flight, when its chain of separations ends if it is as late as can be.
    pub ends: Vec<Time>,
}

impl OneLate {
    pub fn new(problem: &Problem, windows: &Windows, plan: &Plan) -> Self {
        let (flights, runways) = (problem.flights(), problem.runways);
        let tails = timing::tails(problem, plan);
        let mut late = Self {
            on_time: 0,
            makespans: vec![0; flights * runways],
            cells: vec![0; flights],
            ends: vec![0; flights],
        };
        for (own, sequence) in plan.sequences().enumerate() {
            for &flight in sequence {
                let index = flight as usize;
                let end = |delay: Time| {
                    let ready = windows.earliest.at(flight, own) + delay;
                    let ready = ready.min(windows.latest.at(flight, own));
                    ready.max(windows.not_before.at(flight, own)) + tails[index]
                };
                for runway in 0..runways {
                    let is_felt = windows.shared || runway == own;
                    let delay = if is_felt {
                        width(windows, flight, runway)
                    } else {
                        0
                    };
                    late.makespans[index * runways + runway] = end(delay);
                }
                late.on_time = late.on_time.max(end(0));
                late.cells[index] = index * runways + own;
                late.ends[index] = late.makespans[late.cells[index]];
            }
        }
        for makespan in &mut late.makespans {
            *makespan = late.on_time.max(*makespan);
        }
        late
    }
}

fn width(windows: &Windows, flight: Flight, runway: usize) -> Time {
    windows.latest.at(flight, runway) - windows.earliest.at(flight, runway)
}
