//! How good a plan is, or what a move adds to that.

use std::ops::{Add, Sub};

/// Less overrun is better, whatever the cost. Both are whole numbers, in floats so as never to
/// overflow.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Score {
    /// The seconds by which flights are past the limit, in total.
    pub overrun: f64,
    /// Summed over the scenarios.
    pub cost: f64,
}

impl Score {
    pub const ZERO: Self = Self {
        overrun: 0.0,
        cost: 0.0,
    };

    /// As one number, at `penalty` for a second of overrun.
    #[inline(always)]
    pub fn at(self, penalty: f64) -> f64 {
        self.cost + penalty * self.overrun
    }
}

impl Add for Score {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self {
            overrun: self.overrun + other.overrun,
            cost: self.cost + other.cost,
        }
    }
}

impl Sub for Score {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self {
            overrun: self.overrun - other.overrun,
            cost: self.cost - other.cost,
        }
    }
}
