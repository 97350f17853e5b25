//! A plan timed a flight at a time, on any layout.

use super::head_after;
use crate::{Flight, Problem, Time};

/// Each runway's flights so far, with their times.
pub struct Timeline<'a> {
    problem: &'a Problem,
    sequences: Vec<Vec<Flight>>,
    heads: Vec<Vec<Time>>,
}

impl<'a> Timeline<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        Self {
            problem,
            sequences: vec![Vec::new(); problem.runways],
            heads: vec![Vec::new(); problem.runways],
        }
    }

    /// The first time from `ready` at which `flight` could go next on `runway`.
    pub fn first_time(&self, flight: Flight, runway: usize, ready: Time) -> Time {
        let (problem, layout) = (self.problem, &self.problem.layout);
        let class = problem.class(flight);
        let mut time = head_after(
            problem,
            &self.sequences[runway],
            &self.heads[runway],
            flight,
            ready,
        );
        for other in (0..problem.runways).filter(|&other| layout.are_linked(other, runway)) {
            for (&leader, &head) in self.sequences[other].iter().zip(&self.heads[other]).rev() {
                if head + layout.longest <= time {
                    break;
                }
                time = time.max(head + layout.gap((problem.class(leader), other), (class, runway)));
            }
        }
        layout.next_open(class, runway, time)
    }

    /// `time` must not be before `first_time`.
    pub fn push(&mut self, flight: Flight, runway: usize, time: Time) {
        self.sequences[runway].push(flight);
        self.heads[runway].push(time);
    }
}
