//! The primal heuristic: simulated annealing at a fixed temperature, on the overrun of the target.

use rand::Rng;

use super::portfolio::{Resumable, Verdict};
use crate::local_search::timed::TimedPlan;
use crate::random::{Choices, Random};
use crate::{Stop, Time};

const TRIES_IN_A_STEP: u64 = 64;

pub struct Annealing<'a> {
    timed: TimedPlan<'a>,
    target: Time,
    /// The most overrun that one move may add.
    tolerance: Time,
    rng: Random,
    work: u64,
}

impl<'a> Annealing<'a> {
    pub fn new(timed: TimedPlan<'a>, target: Time, shortest_gap: Time, rng: Random) -> Self {
        Self {
            timed,
            target,
            tolerance: shortest_gap / 2 + 1,
            rng,
            work: 0,
        }
    }

    fn try_move(&mut self) -> Option<()> {
        let mut choices = Choices(self.rng.next_u64());
        let step = self.timed.random_move(&mut choices)?;
        // Each halving of the chance allows an equal share more.
        let luck = (choices.below(1 << 16) as u32 | 1 << 16).trailing_zeros() as Time;
        let overrun = |timed: &TimedPlan, runway| (timed.end(runway) - self.target).max(0);
        let mut allowed = (luck * luck / 16).min(8) * self.tolerance / 8;
        for splice in step.splices(self.timed.plan()) {
            allowed += overrun(&self.timed, splice.runway);
        }
        for splice in step.splices(self.timed.plan()) {
            let bound = self.target.saturating_add(allowed + 1).min(crate::BARRED);
            let end = self.timed.end_after(&splice, bound);
            (end < bound).then_some(())?;
            allowed -= (end - self.target).max(0);
        }
        self.timed.permits(&step).then(|| {
            self.timed.apply(&step);
            self.work += 2 * self.timed.heads(step.to.runway).len() as u64;
        })
    }
}

impl Resumable for Annealing<'_> {
    fn work(&self) -> u64 {
        self.work
    }

    fn step(&mut self, _: &Stop) -> Option<Verdict> {
        for _ in 0..TRIES_IN_A_STEP {
            self.work += 5;
            if self.try_move().is_some() && self.timed.makespan() <= self.target {
                return Some(Verdict::Plan(self.timed.plan().clone()));
            }
        }
        None
    }
}
