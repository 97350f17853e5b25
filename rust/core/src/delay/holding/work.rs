//! Counted work, so that a search ends at the same point on any machine.

use crate::Stop;

/// Steps in a unit of the budget, which is about a microsecond.
pub const STEPS_PER_UNIT: u64 = 150;

#[derive(Clone, Copy)]
pub struct Work<'a> {
    pub done: u64,
    pub limit: u64,
    pub stop: &'a Stop,
}

impl<'a> Work<'a> {
    pub fn left(&self) -> u64 {
        self.limit.saturating_sub(self.done)
    }

    /// A fresh count, of at most `steps` of what is left.
    pub fn part(&self, steps: u64) -> Self {
        Self {
            done: 0,
            limit: steps.min(self.left()),
            stop: self.stop,
        }
    }

    /// Runs `job` on at most `steps` of what is left, and counts what it does.
    pub fn spend<T>(&mut self, steps: u64, job: impl FnOnce(&mut Work<'a>) -> T) {
        let mut part = self.part(steps);
        job(&mut part);
        self.done += part.done;
    }

    /// `None` when out of work or time. Reads the clock.
    pub fn check(&self) -> Option<()> {
        (self.done <= self.limit && !self.stop.is_due()).then_some(())
    }

    /// Counts `steps` that are about to be done, if there is room for them.
    pub fn afford(&mut self, steps: usize) -> Option<()> {
        (steps as u64 <= self.left()).then(|| self.done += steps as u64)?;
        self.check()
    }
}
