//! A time in every scenario, side by side, in loops that the compiler turns into vector code.
//!
//! All of it is integer arithmetic, so every instruction set gives the same result.

use crate::Time;
use crate::scenarios::SCENARIOS;

/// Over a year. Counting a delay no further keeps the total in a lane.
const LONGEST: Time = Time::MAX / SCENARIOS as Time;

#[derive(Clone, Copy, Debug)]
#[repr(align(32))]
pub struct Lanes(pub [Time; SCENARIOS]);

impl Lanes {
    /// Raises each time to `gap` after the leader's.
    #[inline(always)]
    pub fn follow(&mut self, leader: &Self, gap: Time) {
        for (time, ahead) in self.0.iter_mut().zip(&leader.0) {
            *time = (*time).max(ahead + gap);
        }
    }

    /// Moves each time that is from `start` up to `end` to `end`.
    #[inline(always)]
    pub fn avoid(&mut self, start: Time, end: Time) {
        for time in &mut self.0 {
            *time = (*time).max(if *time >= start { end } else { Time::MIN });
        }
    }

    /// The seconds by which the times are past `targets`, in total. None may be before.
    #[inline(always)]
    pub fn delay(&self, targets: &Self) -> f64 {
        let delays = self.0.iter().zip(&targets.0);
        f64::from(
            delays
                .map(|(time, target)| (time - target).min(LONGEST))
                .sum::<Time>(),
        )
    }

    /// The seconds by which the times are more than `grace` past `targets`, in total.
    #[inline(always)]
    pub fn delay_after(&self, targets: &Self, grace: Time) -> f64 {
        let delays = self.0.iter().zip(&targets.0);
        let counted =
            delays.map(|(time, target)| ((time - target).max(grace) - grace).min(LONGEST));
        f64::from(counted.sum::<Time>())
    }

    /// `==` would call `memcmp`.
    #[inline(always)]
    pub fn equals(&self, other: &Self) -> bool {
        let pairs = self.0.iter().zip(&other.0);
        pairs.fold(0, |differs, (a, b)| differs | (a ^ b)) == 0
    }

    pub fn total(&self) -> i64 {
        self.0.iter().copied().map(i64::from).sum()
    }
}
