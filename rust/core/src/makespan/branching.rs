//! Which runway takes a job next, and which jobs are worth trying there.
//!
//! No branch closes a runway: while a job fits on it, putting that job there harms no other.

use super::state::State;
use super::view::{Direction, View};
use crate::Time;

#[derive(Clone, Copy, Debug)]
pub struct Candidate {
    pub job: usize,
    pub start: Time,
}

#[derive(Default)]
pub struct Branching {
    pub candidates: Vec<Candidate>,
    /// Jobs looked at, for the count of work.
    pub looked_at: u64,
}

impl Branching {
    /// The runway to branch on, with its `candidates` filled in; `None` at a dead end.
    pub fn branch(&mut self, view: &View, state: &State) -> Option<usize> {
        let mut full = 0_u64;
        loop {
            let open = (0..view.problem.runways).filter(|runway| full >> runway & 1 == 0);
            let runway = open.min_by_key(|&runway| state.runways[runway].mark.time)?;
            self.gather(view, state, runway)?;
            if !self.candidates.is_empty() {
                return Some(runway);
            }
            full |= 1 << runway;
        }
    }

    /// Fills in the candidates for `runway`; `None` if some job has no runway left.
    fn gather(&mut self, view: &View, state: &State, runway: usize) -> Option<()> {
        self.candidates.clear();
        let limit = self.precedence_limit(view, state, runway);
        for kind in &view.kinds {
            let first = self.candidates.len();
            for job in state.left_among(kind.clone()) {
                self.looked_at += 1;
                let Some(start) = state.start(view, job, runway) else {
                    (0..view.problem.runways).find_map(|other| state.start(view, job, other))?;
                    continue;
                };
                if view.jobs[job].precedence.first > limit {
                    break;
                }
                let new = Candidate { job, start };
                let beats = |a, b| dominates(view, state, runway, a, b);
                self.looked_at += (self.candidates.len() - first) as u64;
                if !self.candidates[first..].iter().any(|&old| beats(old, new)) {
                    for index in (first..self.candidates.len()).rev() {
                        if beats(new, self.candidates[index]) {
                            self.candidates.swap_remove(index);
                        }
                    }
                    self.candidates.push(new);
                }
                if view.jobs[job].covers_rest {
                    break;
                }
            }
        }
        Some(())
    }

    /// A job whose interval starts past this would shut `runway` to one that has no other.
    fn precedence_limit(&mut self, view: &View, state: &State, runway: usize) -> i32 {
        if !view.problem.ordered {
            return i32::MAX;
        }
        self.looked_at += u64::from(state.left_in_class.iter().sum::<u32>());
        let others = (0..view.problem.runways).filter(|&other| other != runway);
        let is_bound = |&job: &usize| {
            others
                .clone()
                .all(|other| state.start(view, job, other).is_none())
        };
        let bound = state.left_among(0..view.jobs.len()).filter(is_bound);
        bound
            .map(|job| view.jobs[job].precedence.last)
            .min()
            .unwrap_or(i32::MAX)
    }
}

/// Whether any plan that has `b` next on `runway` stays valid with `a`, of its kind, in its place:
/// `a` starts no later here, and `b` can go wherever `a` would have gone.
#[inline]
fn dominates(view: &View, state: &State, runway: usize, a: Candidate, b: Candidate) -> bool {
    let class = view.jobs[a.job].class;
    let mut pairs = view
        .windows(a.job)
        .iter()
        .zip(view.windows(b.job))
        .enumerate();
    a.start <= b.start
        && pairs.all(|(other, (own, &theirs))| {
            let from = if other == runway {
                b.start
            } else {
                state.free(other)[class]
            };
            own.is_inside(theirs, from)
        })
}

/// How to rank a candidate when duals do not tell it from another: the lowest goes first.
pub fn rank(view: &View, runway: usize, candidate: Candidate) -> i64 {
    let windows = view.windows(candidate.job);
    let start = i64::from(candidate.start);
    match view.direction {
        Direction::Backward => start + i64::from(windows[runway].deadline) / 2,
        Direction::Forward => {
            let soonest = windows
                .iter()
                .map(|window| window.release)
                .fold(Time::MAX, Time::min);
            start - i64::from(soonest) / 64
        }
    }
}
