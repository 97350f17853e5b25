//! A deterministic portfolio: counted work decides which search answers, so threads do not.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use rayon::prelude::*;

use crate::{Plan, Stop};

#[derive(Debug, PartialEq)]
pub enum Verdict {
    Plan(Plan),
    Impossible,
}

pub trait Resumable: Send {
    /// Work done so far, in units of some tens of nanoseconds.
    fn work(&self) -> u64;

    /// A short stretch of search.
    fn step(&mut self, stop: &Stop) -> Option<Verdict>;
}

pub struct Member<'a> {
    search: Box<dyn Resumable + 'a>,
    /// How many times its work counts. The likeliest has 1.
    work_weight: u64,
}

/// The work that a search claims once it can do no more, which is past any budget.
pub const EXHAUSTED: u64 = 1 << 60;

const FIRST_ROUND: u64 = 1_000;
/// A shorter round is over before another thread has woken.
const LEAST_PARALLEL_ROUND: u64 = 16_000;
const WORK_BETWEEN_CLOCK_READS: u64 = 20_000;

/// The verdict that takes the least work, if `budget` is enough.
pub fn run(members: &mut [Member], budget: u64, stop: &Stop) -> Option<Verdict> {
    let mut round = FIRST_ROUND;
    loop {
        let work_limit = AtomicU64::new(round.min(budget));
        let run = |(index, member): (usize, &mut Member)| {
            let verdict = member.run(&work_limit, stop)?;
            Some((member.score(), index, verdict))
        };
        let together = if round < LEAST_PARALLEL_ROUND {
            members.len()
        } else {
            1
        };
        let verdicts = members
            .par_iter_mut()
            .with_min_len(together)
            .enumerate()
            .filter_map(run);
        if let Some((_, _, verdict)) = verdicts.min_by_key(|&(score, index, _)| (score, index)) {
            return Some(verdict);
        }
        if round >= budget || stop.is_due() {
            return None;
        }
        round += round / 2;
    }
}

impl<'a> Member<'a> {
    pub fn new(search: impl Resumable + 'a, work_weight: u64) -> Self {
        Self {
            search: Box::new(search),
            work_weight,
        }
    }

    fn score(&self) -> u64 {
        self.search.work().saturating_mul(self.work_weight)
    }

    fn run(&mut self, work_limit: &AtomicU64, stop: &Stop) -> Option<Verdict> {
        let mut next_clock_read = 0;
        while self.score() <= work_limit.load(Relaxed) {
            if self.search.work() >= next_clock_read {
                if stop.is_due() {
                    break;
                }
                next_clock_read = self.search.work() + WORK_BETWEEN_CLOCK_READS;
            }
            if let Some(verdict) = self.search.step(stop) {
                work_limit.fetch_min(self.score(), Relaxed);
                return Some(verdict);
            }
        }
        None
    }
}
