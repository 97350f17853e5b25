//! Sets of jobs that a fractional supply of slots cannot serve, found by maximum flow.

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
        }
    }

    /// Growing sets of jobs that together get less than `demand` each. Empty when all are served.
    pub fn shortages(mut self, demand: f64) -> Vec<Vec<usize>> {
        let mut starved = vec![false; self.jobs];
        let mut drained = vec![false; self.spare.len()];
        let mut sets = Vec::new();
        for job in 0..self.jobs {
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

    /// Gives `job` up to `wanted` more, by moving other jobs if need be.
    fn serve(&mut self, job: usize, wanted: f64) -> f64 {
        self.seen[job] = true;
        let supplies = 0..self.spare.len();
        let is_spare = |&supply: &usize| self.spare[supply] > DUST && (self.can_use)(job, supply);
        if let Some(supply) = supplies.clone().find(is_spare) {
            let amount = wanted.min(self.spare[supply]);
            self.spare[supply] -= amount;
            self.flow[supply * self.jobs + job] += amount;
            return amount;
        }
        for supply in supplies {
            if self.passed[supply] || !(self.can_use)(job, supply) {
                continue;
            }
            self.passed[supply] = true;
            for other in 0..self.jobs {
                let held = self.flow[supply * self.jobs + other];
                if held > DUST && !self.seen[other] {
                    let amount = self.serve(other, wanted.min(held));
                    if amount > 0.0 {
                        self.flow[supply * self.jobs + other] -= amount;
                        self.flow[supply * self.jobs + job] += amount;
                        return amount;
                    }
                }
            }
        }
        0.0
    }
}
