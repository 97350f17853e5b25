//! Which target to ask about next.

use crate::Time;

/// Targets that may run out of budget before a subproblem is left for a larger budget.
const MOST_UNDECIDED: usize = 3;
/// While answers are easy, few makespans are possible, and asking for any better plan reaches the
/// least sooner than bisection does. It could go a second at a time, so it has this many tries.
const MOST_DESCENTS: usize = 5;

#[derive(Default)]
pub struct Targets {
    /// How far above the lower bound to aim. Bounds are mostly tight, so it starts at 0.
    stride: Time,
    undecided: Vec<Time>,
    /// Easy answers so far. A hard one puts it past `MOST_DESCENTS`.
    easy: usize,
    /// Whether a hard question was answered with a plan.
    has_plan: bool,
    lagrangian_bounds: Time,
}

impl Targets {
    /// A target from `low` to `high`, unless none is left worth asking about.
    pub fn next(&mut self, low: Time, high: Time) -> Option<Time> {
        self.undecided
            .retain(|target| (low..=high).contains(target));
        if low > high || self.undecided.len() == MOST_UNDECIDED {
            return None;
        }
        if self.is_descending() {
            return Some(high);
        }
        let Some(&hardest) = self.undecided.iter().max() else {
            // A proof costs about the same at nearby targets, so it is best made once, high up.
            let most = if self.has_plan {
                high - (high - low) / 3
            } else {
                low + (high - low) / 2
            };
            return Some(most.min(low.saturating_add(self.stride)));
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

    fn is_descending(&self) -> bool {
        (1..=MOST_DESCENTS).contains(&self.easy)
    }

    pub fn note_easy(&mut self) {
        self.easy += 1;
    }

    /// Notes a hard question. Returns whether it was asked only in the hope of an easy answer.
    pub fn stop_descending(&mut self) -> bool {
        let was_descending = self.is_descending();
        self.easy = MOST_DESCENTS + 1;
        was_descending
    }

    pub fn note_impossible(&mut self) {
        self.stride = self.stride.saturating_mul(2).saturating_add(2);
    }

    pub fn note_plan(&mut self) {
        self.has_plan = true;
    }

    /// Such bounds can creep up a second at a time, so each aims a little further ahead.
    pub fn note_lagrangian_bound(&mut self, tolerance: Time) {
        self.lagrangian_bounds += 1;
        self.stride = tolerance / 2 + self.lagrangian_bounds / 2;
    }

    pub fn note_undecided(&mut self, target: Time) {
        self.undecided.push(target);
    }
}
