//! Some flights, planned as if there were no others. The least costs of disjoint groups add up to
//! a bound, as leaving flights out only relaxes a problem.

use super::lagrangian::Relaxation;
use super::model::Model;
use super::plans::{Planner, Timed};
use super::search::{Limits, search};
use super::work::Work;
use crate::{Cost, Flight};

pub struct Group {
    pub best: Timed,
    pub lower_bound: Cost,
    /// The best duals so far, in order of flight.
    pub duals: Vec<(Flight, f64)>,
    /// The widest beam tried, or `usize::MAX` if no wider one can be had.
    pub beam: usize,
}

impl Group {
    pub fn is_open(&self, beam: usize) -> bool {
        self.lower_bound < self.best.cost && self.beam < beam
    }

    /// Raises the Lagrangian bound, and searches with it, each with an effort that suits `beam`.
    pub fn improve(&mut self, planner: &Planner, beam: usize, bytes: usize, work: &mut Work) {
        let model = Model::new(planner.task, &self.best.visits);
        let (count, cutoff) = (model.flights.len(), self.best.cost);
        work.done += (count * (400 + model.classes.len())) as u64;
        let place = |flight: Flight| self.duals.partition_point(|&(other, _)| other < flight);
        let places: Vec<usize> = model
            .flights
            .iter()
            .map(|entry| place(entry.flight))
            .collect();
        let mut duals: Vec<f64> = places.iter().map(|&place| self.duals[place].1).collect();
        let mut relaxation = Relaxation::new(&model, &self.best.visits);
        let effort = (count as u64 * 6000).saturating_mul(beam as u64);
        relaxation.ascend(&mut duals, cutoff, effort.min(work.left() / 4), work);
        for (place, dual) in places.into_iter().zip(duals) {
            self.duals[place].1 = dual;
        }
        self.lower_bound = self
            .lower_bound
            .max(relaxation.rounded(relaxation.value, cutoff));
        if self.lower_bound < cutoff {
            let pass = search(
                &model,
                &relaxation,
                Limits {
                    cutoff,
                    beam,
                    bytes,
                },
                work,
            );
            let found = pass.plan.and_then(|visits| planner.timed(visits));
            if let Some(found) = found.filter(|found| found.cost < cutoff) {
                self.best = found;
            }
            self.lower_bound = self.lower_bound.max(pass.lower_bound);
            self.beam = if pass.is_widest && work.check().is_some() {
                usize::MAX
            } else {
                beam
            };
        }
    }
}
