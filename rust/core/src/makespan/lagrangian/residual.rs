//! What is left of the problem at a node, seen from the end of the plan.

use super::pricing::Slot;
use crate::Time;
use crate::makespan::state::State;
use crate::makespan::view::{Direction, View};

/// Jobs that may have a longer tail than this are left out, which relaxes the problem.
pub const HORIZON: Time = 12_000;
const MOST_JOBS: usize = 160;

/// Runways that are in the same position.
pub struct RunwayGroup {
    pub size: usize,
    /// The first runway with the same windows as one of these.
    pub first_identical: usize,
    /// The automaton's state, and the time of the last slot.
    pub start: (usize, usize),
    /// By job, the longest tail that it may have here; negative if it cannot come here.
    pub room: Vec<Time>,
}

/// Jobs of one class. The runways must offer at least as many slots that one of them could use.
#[derive(Clone, Debug, PartialEq)]
pub struct Demand {
    pub class: usize,
    pub jobs: Vec<usize>,
}

impl Demand {
    /// The last slot that one of the jobs could use, given each job's `room`.
    pub fn last_slot(&self, room: impl Fn(usize) -> Time) -> Slot {
        let time = self.jobs.iter().map(|&job| room(job)).fold(-1, Time::max);
        Slot {
            class: self.class,
            time,
        }
    }
}

pub struct Residual {
    pub groups: Vec<RunwayGroup>,
    /// The covered jobs of each class, the tightest first.
    pub by_class: Vec<Vec<usize>>,
}

impl Residual {
    pub fn new(view: &View, state: &State) -> Self {
        let left = state.left_among(0..view.jobs.len());
        let mut jobs: Vec<usize> = left.filter(|&job| view.most_room(job) <= HORIZON).collect();
        jobs.sort_by_cached_key(|&job| view.most_room(job));
        jobs.truncate(MOST_JOBS);
        let mut by_class = vec![Vec::new(); view.problem.classes];
        for &job in &jobs {
            by_class[view.jobs[job].class].push(job);
        }
        let mut groups: Vec<RunwayGroup> = Vec::new();
        for runway in 0..view.problem.runways {
            let new = RunwayGroup::of(view, state, runway, &jobs);
            match groups
                .iter_mut()
                .find(|old| old.start == new.start && old.room == new.room)
            {
                Some(old) => old.size += 1,
                None => groups.push(new),
            }
        }
        Self { groups, by_class }
    }

    /// The demand of those `jobs` that are covered, and of all that have no more room than they do.
    pub fn demand(&self, class: usize, jobs: &[usize]) -> Option<Demand> {
        let covered = self.by_class[class].iter().copied();
        let mut demand = Demand {
            class,
            jobs: covered.clone().filter(|j| jobs.contains(j)).collect(),
        };
        if demand.jobs.is_empty() {
            return None;
        }
        let reach = self.last_slots(&demand);
        let within = |&job: &usize| {
            self.groups
                .iter()
                .zip(&reach)
                .all(|(f, r)| f.room[job] <= r.time)
        };
        demand.jobs = covered.filter(within).collect();
        Some(demand)
    }

    /// For each group, the last slot that counts towards `demand`.
    pub fn last_slots(&self, demand: &Demand) -> Vec<Slot> {
        self.groups
            .iter()
            .map(|group| demand.last_slot(|job| group.room[job]))
            .collect()
    }
}

impl RunwayGroup {
    fn of(view: &View, state: &State, runway: usize, jobs: &[usize]) -> Self {
        let mut room = vec![-1; view.jobs.len()];
        for &job in jobs {
            if let Some(start) = state.start(view, job, runway) {
                room[job] = match view.direction {
                    Direction::Forward => view.target - start,
                    Direction::Backward => view.windows(job)[runway].deadline,
                };
            }
        }
        let mark = state.runways[runway].mark;
        let start = match view.direction {
            Direction::Forward => (0, 0),
            Direction::Backward => (mark.row, mark.time as usize),
        };
        Self {
            size: 1,
            first_identical: view.first_identical[runway],
            start,
            room,
        }
    }
}
