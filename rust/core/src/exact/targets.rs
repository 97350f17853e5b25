//! Which target to ask about next.

use crate::Time;

/// Targets that may run out of budget before a subproblem is left for a larger budget.
const MOST_UNDECIDED: usize = 3;

#[derive(Default)]
pub struct Targets {
    /// How far above the lower bound to aim. Bounds are mostly tight, so it starts at 0.
    stride: Time,
    undecided: Vec<Time>,
}

impl Targets {
    /// A target from `low` to `high`, unless none is left worth asking about.
    pub fn next(&mut self, low: Time, high: Time) -> Option<Time> {
        self.undecided
            .retain(|target| (low..=high).contains(target));
        if low > high || self.undecided.len() == MOST_UNDECIDED {
            return None;
        }
        let Some(&hardest) = self.undecided.iter().max() else {
            return Some(low + self.stride.min((high - low) / 2));
        };
        let below = self.undecided.iter().min()? - low;
        match high - hardest {
            0 if below == 0 => None,
            above if below > above => Some(low + below / 2),
            above if self.undecided.len() == 1 => Some(hardest + (above + 3) / 4),
            // The last try is a loose one, so that some better plan is likely to come of it.
            above => Some(high - above / 4),
        }
    }

    pub fn note_impossible(&mut self) {
        self.stride = self.stride.saturating_mul(2).saturating_add(2);
    }

    pub fn note_bound_from_prices(&mut self) {
        self.stride = 0;
    }

    pub fn note_undecided(&mut self, target: Time) {
        self.undecided.push(target);
    }
}
