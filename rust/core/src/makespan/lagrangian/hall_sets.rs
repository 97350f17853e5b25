//! Hall violators: sets of jobs that a fractional supply of slots cannot serve (Edmonds-Karp).

use std::collections::VecDeque;
use std::iter::successors;

use crate::Stop;

const DUST: f64 = 1e-5;

/// Jobs that each need `demand` from the supplies that they can `use`.
pub struct Matching<F> {
    can_use: F,
    spare: Vec<f64>,
    /// Supplies by jobs.
    flow: Vec<f64>,
    jobs: usize,
    /// Jobs seen by the current search for a path, or by one that failed.
    seen: Vec<bool>,
    /// Supplies whose jobs are all seen.
    passed: Vec<bool>,
    queue: VecDeque<usize>,
    /// For each job seen, the supply that it would give up, and the job that would take it.
    yields: Vec<(usize, usize)>,
}

impl<F: Fn(usize, usize) -> bool> Matching<F> {
    /// `can_use(job, supply)`.
    pub fn new(jobs: usize, supplies: Vec<f64>, can_use: F) -> Self {
        Self {
            can_use,
            flow: vec![0.0; jobs * supplies.len()],
            passed: vec![false; supplies.len()],
            spare: supplies,
            jobs,
            seen: vec![false; jobs],
            queue: VecDeque::with_capacity(jobs),
            yields: vec![(0, 0); jobs],
        }
    }

    /// Growing sets of jobs that together get less than `demand` each. Empty when all are served.
    pub fn hall_sets(mut self, demand: f64, stop: &Stop) -> Vec<Vec<usize>> {
        let mut starved = vec![false; self.jobs];
        let mut drained = vec![false; self.spare.len()];
        let mut sets = Vec::new();
        for job in (0..self.jobs).take_while(|_| !stop.is_due()) {
            let mut missing = demand;
            while missing > 100.0 * DUST {
                self.seen.copy_from_slice(&starved);
                self.passed.copy_from_slice(&drained);
                let served = self.serve(job, missing);
                if served == 0.0 {
                    starved.copy_from_slice(&self.seen);
                    drained.copy_from_slice(&self.passed);
                    sets.push((0..self.jobs).filter(|&job| starved[job]).collect());
                    break;
                }
                missing -= served;
            }
        }
        sets
    }

    /// Gives `job` up to `wanted` more, by moving other jobs if need be. The path is a shortest
    /// one, as long paths carry so little that their number has no useful bound.
    fn serve(&mut self, job: usize, wanted: f64) -> f64 {
        self.seen[job] = true;
        self.queue.clear();
        self.queue.push_back(job);
        let supplies = 0..self.spare.len();
        while let Some(taker) = self.queue.pop_front() {
            let is_spare = |&at: &usize| self.spare[at] > DUST && (self.can_use)(taker, at);
            if let Some(supply) = supplies.clone().find(is_spare) {
                return self.shift(job, taker, supply, wanted);
            }
            for supply in supplies.clone() {
                if self.passed[supply] || !(self.can_use)(taker, supply) {
                    continue;
                }
                self.passed[supply] = true;
                for holder in 0..self.jobs {
                    if self.flow[supply * self.jobs + holder] > DUST && !self.seen[holder] {
                        self.seen[holder] = true;
                        self.yields[holder] = (supply, taker);
                        self.queue.push_back(holder);
                    }
                }
            }
        }
        0.0
    }

    /// Lets `last` take from the spare `supply`, and passes as much back along the path to `first`.
    fn shift(&mut self, first: usize, last: usize, supply: usize, wanted: f64) -> f64 {
        let (jobs, yields) = (self.jobs, &self.yields);
        let holders = successors(Some(last), |&job| Some(yields[job].1));
        let holders = holders.take_while(|&job| job != first);
        let held = |job: usize| self.flow[yields[job].0 * jobs + job];
        let most = wanted.min(self.spare[supply]);
        let amount = holders.clone().map(held).fold(most, f64::min);
        self.spare[supply] -= amount;
        self.flow[supply * jobs + last] += amount;
        for holder in holders {
            let (supply, taker) = yields[holder];
            self.flow[supply * jobs + holder] -= amount;
            self.flow[supply * jobs + taker] += amount;
        }
        amount
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;
    use crate::testing::config;

    proptest! {
        #![proptest_config(config(300))]

        /// By Hall's theorem, all are served unless some set of jobs can use too little.
        #[test]
        fn hall_sets_are_the_sets_that_can_use_too_little(
            jobs in 1..7_usize,
            supplies in vec((1..9_u8, 0..64_u32), 0..12),
        ) {
            let amount = |supply: &(u8, u32)| f64::from(supply.0) / 8.0;
            let is_short = |set: u32| {
                let usable = supplies.iter().filter(|supply| supply.1 & set != 0);
                usable.map(amount).sum::<f64>() < f64::from(set.count_ones())
            };
            let can_use = |job: usize, at: usize| supplies[at].1 >> job & 1 == 1;
            let matching = Matching::new(jobs, supplies.iter().map(amount).collect(), can_use);
            let sets = matching.hall_sets(1.0, &Stop::default());
            prop_assert_eq!(!sets.is_empty(), (1..1 << jobs).any(is_short));
            for set in sets {
                prop_assert!(is_short(set.iter().map(|job| 1 << job).sum()));
            }
        }
    }
}
