//! When an earlier flight on a runway can no longer hold anyone up.

use crate::{Problem, Time};

/// With more classes, independent runways do without a table.
const MOST_CLASSES: usize = if cfg!(test) { 8 } else { 512 };

/// Worked out on first use: with a class for each flight, few pairs ever meet.
pub struct Dominance<'a> {
    problem: &'a Problem,
    /// Runways by leaders by followers: one more than `distance`, or 0 while it is unknown.
    known: Vec<Time>,
    /// Independent runways share a table.
    stride: usize,
}

impl<'a> Dominance<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        let pairs = problem.classes * problem.classes;
        let stride = pairs * usize::from(problem.layout.is_dependent());
        let has_table = stride > 0 || problem.classes <= MOST_CLASSES;
        Self {
            problem,
            known: vec![0; usize::from(has_table) * pairs + stride * (problem.runways - 1)],
            stride,
        }
    }

    /// With `follower` this far behind `leader`, whoever is clear of it is clear of the leader too.
    #[inline(always)]
    pub fn distance(&mut self, runway: usize, leader: usize, follower: usize) -> Time {
        let problem = self.problem;
        let index = runway * self.stride + leader * problem.classes + follower;
        let Some(known) = self.known.get_mut(index) else {
            return problem.longest - problem.shortest;
        };
        if *known == 0 {
            *known = 1 + distance(problem, runway, leader, follower);
        }
        *known - 1
    }
}

#[cold]
fn distance(problem: &Problem, runway: usize, leader: usize, follower: usize) -> Time {
    let related = |&other: &usize| other == runway || problem.layout.are_linked(runway, other);
    let runways = (0..problem.runways).filter(related);
    let thirds = runways.flat_map(|other| (0..problem.classes).map(move |class| (class, other)));
    let excess = |third| {
        problem.gap_between((leader, runway), third)
            - problem.gap_between((follower, runway), third)
    };
    thirds.map(excess).fold(0, Time::max)
}
