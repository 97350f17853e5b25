//! "Is there a plan that ends by the target?", put as time windows so that one search serves both
//! directions.
//!
//! Forward, a flight's window runs from its ready time to the target. Backward, time counts from
//! the end of the plan, and the window runs from 0 to the target less the ready time.

use std::ops::Range;

use crate::timing::IDLE;
use crate::{BARRED, Flight, Plan, Precedence, Problem, Ready, Time};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Direction {
    Forward,
    Backward,
}

impl Direction {
    /// The separation that class `placed` imposes on one that the search places after it.
    #[inline]
    pub fn gap(self, problem: &Problem, placed: usize, next: usize) -> Time {
        match self {
            Self::Forward => problem.class_gap(placed, next),
            Self::Backward => problem.class_gap(next, placed),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Window {
    pub release: Time,
    pub deadline: Time,
}

const SHUT: Window = Window {
    release: BARRED,
    deadline: IDLE,
};

impl Window {
    /// Whether every time from `from` on that lies in this window lies in `other` too.
    #[inline]
    pub fn is_inside(self, other: Self, from: Time) -> bool {
        let start = from.max(self.release);
        (start > self.deadline) | ((other.release <= start) & (self.deadline <= other.deadline))
    }

    /// The longest tail that a flight with this window can have; negative if it has none.
    pub fn room(self) -> Time {
        (self.deadline - self.release).max(-1)
    }
}

/// A flight as the search sees it.
pub struct Job {
    pub flight: Flight,
    pub class: usize,
    pub precedence: Precedence,
    /// Whether each later job of its kind can go wherever it can, and no sooner.
    pub covers_rest: bool,
}

pub struct View<'a> {
    pub problem: &'a Problem,
    pub direction: Direction,
    pub target: Time,
    /// Sorted by kind, and within a kind with the tightest first: the same for every direction
    /// and target.
    pub jobs: Vec<Job>,
    /// The jobs of one class and precedence interval, which differ only in their windows.
    pub kinds: Vec<Range<usize>>,
    /// For each runway, the first one with the same windows.
    pub first_identical: Vec<usize>,
    windows: Vec<Window>,
}

impl<'a> View<'a> {
    pub fn new(problem: &'a Problem, ready: &Ready, target: Time, direction: Direction) -> Self {
        let window = |&time: &Time| match direction {
            _ if time > target => SHUT,
            Direction::Forward => Window {
                release: time,
                deadline: target,
            },
            Direction::Backward => Window {
                release: 0,
                deadline: target - time,
            },
        };
        let job = |flight: Flight| {
            let Precedence { first, last } = problem.precedence[flight as usize];
            let precedence = match direction {
                Direction::Forward => Precedence { first, last },
                Direction::Backward => Precedence {
                    first: -last,
                    last: -first,
                },
            };
            Job {
                flight,
                class: problem.class(flight),
                precedence,
                covers_rest: true,
            }
        };
        let mut jobs: Vec<Job> = (0..problem.flights() as Flight).map(job).collect();
        let precedence = |job: &Job| problem.precedence[job.flight as usize];
        jobs.sort_by_cached_key(|job| (job.class, precedence(job), -ready.soonest(job.flight)));
        let windows = jobs
            .iter()
            .flat_map(|job| ready.row(job.flight))
            .map(window)
            .collect();
        let mut view = Self {
            problem,
            direction,
            target,
            jobs,
            kinds: Vec::new(),
            first_identical: Vec::new(),
            windows,
        };
        view.find_kinds();
        view.find_identical_runways();
        view
    }

    #[inline]
    pub fn windows(&self, job: usize) -> &[Window] {
        &self.windows[job * self.problem.runways..][..self.problem.runways]
    }

    /// The longest tail that `job` can have on any runway; negative if it has none.
    pub fn most_room(&self, job: usize) -> Time {
        let rooms = self.windows(job).iter().map(|window| window.room());
        rooms.fold(-1, Time::max)
    }

    /// The plan that `steps`, each a job and its runway, add up to.
    pub fn plan(&self, steps: impl Iterator<Item = (usize, usize)>) -> Plan {
        let mut plan = Plan::empty(self.problem.runways, self.jobs.len());
        for (job, runway) in steps {
            plan.push(runway, self.jobs[job].flight);
        }
        if self.direction == Direction::Backward {
            (0..plan.runways()).for_each(|runway| plan.sequence_mut(runway).reverse());
        }
        plan
    }

    fn find_kinds(&mut self) {
        for kind in self
            .jobs
            .chunk_by(|a, b| (a.class, a.precedence) == (b.class, b.precedence))
        {
            let start = self.kinds.last().map_or(0, |last| last.end);
            self.kinds.push(start..start + kind.len());
        }
        for kind in &self.kinds {
            for job in (kind.start..kind.end - 1).rev() {
                let mut pairs = self.windows(job).iter().zip(self.windows(job + 1));
                let covers_next =
                    pairs.all(|(a, b)| a.release == b.release && a.deadline <= b.deadline);
                self.jobs[job].covers_rest = covers_next && self.jobs[job + 1].covers_rest;
            }
        }
    }

    fn find_identical_runways(&mut self) {
        let runways = self.problem.runways;
        let alike = |a: usize, b: usize| self.windows.chunks(runways).all(|row| row[a] == row[b]);
        self.first_identical = (0..runways)
            .map(|runway| {
                (0..runway)
                    .find(|&other| alike(other, runway))
                    .unwrap_or(runway)
            })
            .collect();
    }
}
