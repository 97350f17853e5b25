//! Raising the bound: the volume algorithm, a subgradient method that averages its directions.

use super::Relaxation;
use super::costs::Value;
use crate::{Cost, Stop};

pub struct Ascent {
    /// The best duals so far, and their bound.
    center: Vec<f32>,
    best: i64,
    direction: Vec<f32>,
    pace: f32,
    misses: u32,
    pub iterations: u32,
}

impl Ascent {
    pub fn new(relaxation: &Relaxation, guesses: &[Cost]) -> Self {
        let costs = &relaxation.costs;
        let guesses = guesses.iter().zip(&costs.most);
        let duals = guesses.map(|(&guess, &most)| costs.scaled(guess).min(most.into()) as f32);
        Self {
            center: duals.collect(),
            best: i64::MIN,
            direction: vec![0.0; costs.most.len()],
            pace: 0.5,
            misses: 0,
            iterations: 0,
        }
    }

    pub fn bound(&self, relaxation: &Relaxation) -> Cost {
        relaxation.costs.unscaled(self.best)
    }

    pub fn duals(&self, relaxation: &Relaxation) -> Vec<Value> {
        let duals = self.center.iter().zip(&relaxation.costs.most);
        duals
            .map(|(&dual, &most)| (dual as Value).min(most))
            .collect()
    }

    /// Goes on for about `steps` of work, or until the bound reaches `goal`. Gives the work.
    pub fn run(
        &mut self,
        relaxation: &mut Relaxation,
        goal: Option<Cost>,
        steps: u64,
        stop: &Stop,
    ) -> u64 {
        let count = self.center.len();
        let (mut trial, mut duals, mut slack) =
            (vec![0.0; count], vec![0; count], vec![0.0; count]);
        let mut work = 0;
        let (alpha, up, down, patience) = (0.1, 1.1, 0.66, 10);
        while work < steps
            && !stop.is_due()
            && goal.is_none_or(|goal| self.bound(relaxation) < goal)
        {
            let costs = &relaxation.costs;
            let best = self.best.max(0);
            let goal = goal.map_or(2 * best + costs.most[0] as i64, |goal| costs.scaled(goal));
            let norm: f32 = self.direction.iter().map(|way| way * way).sum();
            let length = self.pace * (goal - best) as f32 / norm.max(1e-3);
            for index in 0..count {
                let most = costs.most[index];
                trial[index] =
                    (self.center[index] + length * self.direction[index]).clamp(0.0, most as f32);
                duals[index] = (trial[index] as Value).min(most);
            }
            let (bound, spent) = relaxation.evaluate(&duals, &mut slack);
            work += spent;
            self.iterations += 1;
            let share = f32::max(alpha, 1.0 / self.iterations as f32);
            let mut agreement = 0.0;
            for (way, &slack) in self.direction.iter_mut().zip(&slack) {
                agreement += *way * slack;
                *way += share * (slack - *way);
            }
            if bound > self.best {
                (self.best, self.misses) = (bound, 0);
                self.center.copy_from_slice(&trial);
                if agreement >= 0.0 {
                    self.pace = (self.pace * up).min(2.0);
                }
            } else {
                self.misses += 1;
                if self.misses % patience == 0 {
                    self.pace *= down;
                }
            }
        }
        work
    }
}
