//! The Lagrangian bound: "each flight goes once" is relaxed, and the volume algorithm sets its duals.

use super::Visit;
use super::model::{Entry, Model};
use super::paths::{Grid, Paths};
use super::work::Work;
use crate::{BARRED, Cost, Time};

pub struct Relaxation<'a> {
    model: &'a Model<'a>,
    pub paths: Paths<'a>,
    /// The duals that `paths` are priced for.
    pub duals: Vec<f64>,
    /// Their sum and the cheapest paths: no plan costs less, but for rounding.
    pub value: f64,
    /// The least and the most that each dual may be.
    ranges: Vec<(f64, f64)>,
}

impl<'a> Relaxation<'a> {
    /// The bound of each flight alone, ready to price paths around the times of `plan`.
    pub fn new(model: &'a Model<'a>, plan: &[Visit]) -> Self {
        let planned = plan.iter().map(|visit| visit.time);
        let times = planned.chain(model.flights.iter().map(|entry| entry.ideal));
        let (first, last) = times.fold((BARRED, -BARRED), |(a, b), at| (a.min(at), b.max(at)));
        let margin = ((last - first) / 2).saturating_add(model.longest.saturating_mul(4));
        let soonest = model.flights.iter().map(|entry| entry.soonest).min();
        let start = soonest.unwrap_or(first).max(first.saturating_sub(margin));
        let grid = Grid::new(
            model,
            start..last.saturating_add(margin).min(BARRED - 1) + 1,
        );
        // A flight that goes outside the grid is on no path, so it must cost at least its dual.
        let range = |entry: &Entry| {
            let early = (entry.soonest < start).then_some(start - 1);
            let late = (entry.cost.deadline >= grid.end).then_some(grid.end);
            let barred = (!grid.has_class[entry.class]).then_some(entry.ideal);
            let outside = [early, late, barred].into_iter().flatten();
            let most = outside
                .map(|time| cost(entry, time))
                .fold(f64::MAX, f64::min);
            (cost(entry, entry.ideal), most)
        };
        let ranges: Vec<_> = model.flights.iter().map(range).collect();
        let mut relaxation = Self {
            model,
            paths: Paths::new(model, grid),
            duals: Vec::new(),
            value: 0.0,
            ranges,
        };
        relaxation.reset();
        relaxation
    }

    fn reset(&mut self) {
        self.duals = self.ranges.iter().map(|range| range.0).collect();
        self.value = self.duals.iter().sum();
    }

    /// More than rounding can add to a bound near `cost`.
    pub fn error(&self, cost: Cost) -> f64 {
        1e-10 * (cost as f64 + self.duals.iter().sum::<f64>() + 1.0)
    }

    /// The true bound that follows from a computed one, or `cutoff` if that is less.
    pub fn rounded(&self, bound: f64, cutoff: Cost) -> Cost {
        let unit = self.model.cost_unit;
        let units = ((bound - self.error(cutoff)) / unit as f64).ceil() as Cost;
        units.saturating_mul(unit).clamp(0, cutoff)
    }

    /// Prices `duals`, and gives the subgradient.
    fn evaluate(&mut self, duals: &[f64], work: &mut Work) -> Option<Vec<f64>> {
        let Some(()) = self.paths.price(duals, work) else {
            self.reset();
            return None;
        };
        let mut unserved = vec![1.0; duals.len()];
        self.value = duals.iter().sum::<f64>() + self.paths.trace(&mut unserved);
        self.duals.copy_from_slice(duals);
        Some(unserved)
    }

    /// Raises the bound toward `cutoff` from the duals `best`, which it improves. It ends once it
    /// gains little, or has done about `effort` steps of work.
    pub fn ascend(&mut self, best: &mut [f64], cutoff: Cost, effort: u64, work: &mut Work) {
        for (dual, &(least, most)) in best.iter_mut().zip(&self.ranges) {
            *dual = dual.min(most).max(least);
        }
        let mut work_here = work.part(effort.saturating_mul(2));
        self.iterate(best, cutoff, &mut work_here);
        work.done += work_here.done;
    }

    fn iterate(&mut self, best: &mut [f64], cutoff: Cost, work: &mut Work) -> Option<()> {
        let mut direction = self.evaluate(best, work)?;
        let (mut highest, mut scale, mut misses) = (self.value, 0.5, 0);
        let mut trial = best.to_vec();
        while work.done < work.limit / 2 && scale > 0.003 && self.rounded(highest, cutoff) < cutoff
        {
            let is_free = |at: usize| match self.ranges[at] {
                (least, _) if direction[at] < 0.0 => best[at] > least,
                (_, most) => best[at] < most,
            };
            let free = (0..best.len()).filter(|&at| is_free(at));
            let norm: f64 = free.map(|at| direction[at] * direction[at]).sum();
            if norm < 1e-9 {
                break;
            }
            let step = scale * (1.02 * cutoff as f64 - highest) / norm;
            for (at, &(least, most)) in self.ranges.iter().enumerate() {
                trial[at] = (best[at] + step * direction[at]).min(most).max(least);
            }
            let gradient = self.evaluate(&trial, work)?;
            let agreement: f64 = gradient.iter().zip(&direction).map(|(a, b)| a * b).sum();
            let weight = 0.1;
            for (mean, slope) in direction.iter_mut().zip(gradient) {
                *mean += weight * (slope - *mean);
            }
            if self.value > highest {
                (highest, misses) = (self.value, 0);
                best.copy_from_slice(&trial);
                scale = if agreement >= 0.0 {
                    (scale * 1.1).min(2.0)
                } else {
                    scale
                };
            } else if misses >= 5 {
                (scale, misses) = (scale * 0.66, 0);
            } else {
                misses += 1;
            }
        }
        if self.duals != best {
            self.evaluate(best, work)?;
        }
        Some(())
    }
}

fn cost(entry: &Entry, time: Time) -> f64 {
    entry.cost.at(time) as f64
}
