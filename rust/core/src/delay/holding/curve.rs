//! The shape of a flight's cost over time.

use crate::{BARRED, FlightCost, Time};

impl FlightCost {
    /// The first time from which waiting gains nothing.
    pub(super) fn held_until(&self) -> Time {
        match self.early_rate {
            0 => -BARRED,
            _ => self.target.min(self.deadline),
        }
    }

    /// The first breakpoint after `time`, or `BARRED`.
    #[inline]
    pub(super) fn next_breakpoint(&self, time: Time) -> Time {
        self.breakpoints().find(|&at| at > time).unwrap_or(BARRED)
    }

    /// The first time that costs at most `allowance`, which is not negative.
    #[inline]
    pub(super) fn first_within(&self, allowance: f64) -> Time {
        let early = allowance / self.early_rate as f64;
        self.target - early.min(f64::from(BARRED)) as Time
    }

    /// The last time that costs at most `allowance` and meets the deadline.
    pub(super) fn last_within(&self, allowance: f64) -> Time {
        let affordable = |&time: &Time| time < BARRED && self.at(time) as f64 <= allowance;
        let from = self.breakpoints().rfind(affordable).unwrap_or(self.target);
        let more = (allowance - self.at(from) as f64) / self.slope(from) as f64;
        let last = from + more.min(f64::from(BARRED)) as Time;
        last.min(self.deadline).min(BARRED - 1)
    }
}
