//! Searches that race on one question. Work decides the winner, so threads do not change it.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use rayon::prelude::*;

use crate::{Plan, Stop};

#[derive(Debug, PartialEq)]
pub enum Verdict {
    Plan(Plan),
    Impossible,
}

pub trait Racer: Send {
    /// Work done so far, in units of some tens of nanoseconds.
    fn work(&self) -> u64;

    /// A short stretch of search.
    fn step(&mut self, stop: &Stop) -> Option<Verdict>;
}

pub struct Entrant<'a> {
    racer: Box<dyn Racer + 'a>,
    /// How many times its work counts. A favourite has 1.
    handicap: u64,
}

/// The work that a racer claims once it can do no more, which is past any budget.
pub const RETIRED: u64 = 1 << 60;

const FIRST_LAP: u64 = 1_000;
/// A shorter lap is over before another thread has woken.
const LEAST_PARALLEL_LAP: u64 = 16_000;
const WORK_BETWEEN_CLOCK_READS: u64 = 20_000;

/// The verdict that takes the least work, if `budget` is enough.
pub fn race(entrants: &mut [Entrant], budget: u64, stop: &Stop) -> Option<Verdict> {
    let mut lap = FIRST_LAP;
    loop {
        let finish_line = AtomicU64::new(lap.min(budget));
        let run = |(index, entrant): (usize, &mut Entrant)| {
            let verdict = entrant.run(&finish_line, stop)?;
            Some((entrant.score(), index, verdict))
        };
        let together = if lap < LEAST_PARALLEL_LAP {
            entrants.len()
        } else {
            1
        };
        let finishers = entrants
            .par_iter_mut()
            .with_min_len(together)
            .enumerate()
            .filter_map(run);
        if let Some((_, _, verdict)) = finishers.min_by_key(|&(score, index, _)| (score, index)) {
            return Some(verdict);
        }
        if lap >= budget || stop.is_due() {
            return None;
        }
        lap += lap / 2;
    }
}

impl<'a> Entrant<'a> {
    pub fn new(racer: impl Racer + 'a, handicap: u64) -> Self {
        Self {
            racer: Box::new(racer),
            handicap,
        }
    }

    fn score(&self) -> u64 {
        self.racer.work().saturating_mul(self.handicap)
    }

    fn run(&mut self, finish_line: &AtomicU64, stop: &Stop) -> Option<Verdict> {
        let mut next_clock_read = 0;
        while self.score() <= finish_line.load(Relaxed) {
            if self.racer.work() >= next_clock_read {
                if stop.is_due() {
                    break;
                }
                next_clock_read = self.racer.work() + WORK_BETWEEN_CLOCK_READS;
            }
            if let Some(verdict) = self.racer.step(stop) {
                finish_line.fetch_min(self.score(), Relaxed);
                return Some(verdict);
            }
        }
        None
    }
}
