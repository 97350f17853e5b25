//! Some flights, planned as if there were no others. The least costs of disjoint groups add up to
//! a bound, as leaving flights out only relaxes a problem.

use super::annealing::anneal;
use super::lagrangian::Relaxation;
use super::model::Model;
use super::plans::{Planner, Timed};
use super::search::{Limits, search};
use super::work::Work;
use crate::{Cost, Flight, random};

/// With a narrower beam than this, a group is only annealed.
pub const NARROWEST: usize = 8;
/// Steps of work for each flight and each label of the beam, up to a beam of `AMPLE`.
const ANNEALING: u64 = 600;
const ASCENT: u64 = 4000;
const AMPLE: usize = 1 << 13;

pub struct Group {
    pub best: Timed,
    pub lower_bound: Cost,
    /// The best duals so far, in order of flight.
    pub duals: Vec<(Flight, f64)>,
    /// The widest beam tried, or `usize::MAX` if no wider one can be had.
    pub beam: usize,
}

impl Group {
    pub fn is_proven(&self) -> bool {
        self.lower_bound == self.best.cost
    }

    pub fn is_open(&self, beam: usize) -> bool {
        !self.is_proven() && self.beam < beam
    }

    /// Anneals, raises the Lagrangian bound and searches, each with an effort that suits `beam`.
    pub fn improve(&mut self, planner: &Planner, beam: usize, bytes: usize, work: &mut Work) {
        let effort = (self.best.visits.len() * beam.min(AMPLE)) as u64;
        let random = &mut random::stream(planner.task.seed ^ beam as u64, self.duals[0].0 as usize);
        work.spend((effort * ANNEALING).min(work.left() / 2), |work| {
            anneal(planner, &mut self.best, random, work)
        });
        self.beam = beam;
        if beam < NARROWEST || self.is_proven() || work.check().is_none() {
            return;
        }
        let is_widest = match Model::new(planner, &self.best.visits) {
            Some(model) => {
                work.done += (model.flights.len() * (200 + model.classes.len())) as u64;
                let relaxation = self.relax(&model, (effort * ASCENT).min(work.left() / 4), work);
                self.is_proven() || self.search(planner, &relaxation, bytes, work)
            }
            None => beam >= AMPLE,
        };
        if is_widest && work.check().is_some() {
            self.beam = usize::MAX;
        }
    }

    fn relax<'m>(&mut self, model: &'m Model, effort: u64, work: &mut Work) -> Relaxation<'m> {
        let place = |flight: Flight| self.duals.partition_point(|&(other, _)| other < flight);
        let places: Vec<usize> = model
            .flights
            .iter()
            .map(|entry| place(entry.flight))
            .collect();
        let mut duals: Vec<f64> = places.iter().map(|&place| self.duals[place].1).collect();
        let mut relaxation = Relaxation::new(model, &self.best.visits, &duals, effort);
        work.spend(2 * effort, |work| {
            relaxation.ascend(&mut duals, self.best.cost, work)
        });
        for (place, dual) in places.into_iter().zip(duals) {
            self.duals[place].1 = dual;
        }
        let bound = relaxation.rounded(relaxation.value, self.best.cost);
        self.lower_bound = self.lower_bound.max(bound);
        relaxation
    }

    /// Tells whether a wider beam could not be had.
    fn search(
        &mut self,
        planner: &Planner,
        relaxation: &Relaxation,
        bytes: usize,
        work: &mut Work,
    ) -> bool {
        let (cutoff, beam) = (self.best.cost, self.beam);
        let pass = search(
            relaxation,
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
        pass.is_widest
    }
}
