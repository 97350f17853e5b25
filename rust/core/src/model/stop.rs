//! Ending a search from outside: at a deadline, or when the caller cancels.

use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

#[derive(Debug, Default)]
pub struct Stop {
    deadline: Option<Instant>,
    cancelled: AtomicBool,
}

impl Stop {
    /// More `seconds` than the clock can count mean no deadline.
    pub fn after(seconds: f64) -> Self {
        let wait = Duration::try_from_secs_f64(seconds.max(0.0)).ok();
        Self {
            deadline: wait.and_then(|wait| Instant::now().checked_add(wait)),
            cancelled: AtomicBool::new(false),
        }
    }

    pub fn cancel(&self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }

    /// Reads the clock, so a hot loop asks only now and then.
    pub fn is_due(&self) -> bool {
        self.cancelled.load(Ordering::Relaxed)
            || self.deadline.is_some_and(|at| Instant::now() >= at)
    }
}
