//! The labels with the same number of jobs placed, gathered by the set of jobs left.

use rustc_hash::FxHashMap;

use super::capacity::{Capacity, Demand};
use super::stretch::{Stretch, UNUSED};
use crate::Time;

/// A set of jobs left, and its labels that no other dominates.
pub struct Front {
    /// A bit for each job.
    left: Box<[u64]>,
    pub demand: Demand,
    /// The first job left in each chain, once the set has been offered a label.
    pub heads: Vec<usize>,
    /// Cells can be raised to these without shutting out any job, which makes more labels comparable.
    floor: Vec<Time>,
    pub labels: Vec<Time>,
    /// For each label, its place in the search's trail.
    pub trail: Vec<u32>,
}

#[derive(Default)]
pub struct Layer {
    pub fronts: Vec<Front>,
    index: FxHashMap<Box<[u64]>, u32>,
    probe: Vec<u64>,
}

impl Layer {
    pub fn first(stretch: &Stretch, capacity: &Capacity) -> Self {
        let mut layer = Self::default();
        layer.probe.resize(stretch.jobs.len().div_ceil(64), 0);
        (0..stretch.jobs.len()).for_each(|job| layer.probe[job / 64] |= 1 << (job % 64));
        layer.find_probe(stretch, capacity);
        layer
    }

    /// The index of the front that has the jobs of `parent` but for `job`.
    pub fn without(
        &mut self,
        stretch: &Stretch,
        capacity: &Capacity,
        parent: &Front,
        job: usize,
    ) -> u32 {
        self.probe.clear();
        self.probe.extend_from_slice(&parent.left);
        self.probe[job / 64] ^= 1 << (job % 64);
        self.find_probe(stretch, capacity)
    }

    fn find_probe(&mut self, stretch: &Stretch, capacity: &Capacity) -> u32 {
        if let Some(&known) = self.index.get(&*self.probe) {
            return known;
        }
        let new = self.fronts.len() as u32;
        self.index.insert(self.probe[..].into(), new);
        self.fronts.push(Front {
            left: self.probe[..].into(),
            demand: capacity.demand(stretch, members(&self.probe)),
            heads: Vec::new(),
            floor: Vec::new(),
            labels: Vec::new(),
            trail: Vec::new(),
        });
        new
    }
}

impl Front {
    pub fn is_left(&self, job: usize) -> bool {
        self.left[job / 64] >> (job % 64) & 1 == 1
    }

    pub fn label(&self, stretch: &Stretch, index: usize) -> &[Time] {
        &self.labels[index * stretch.cells()..][..stretch.cells()]
    }

    /// Raises the cells of `label` to where they first matter.
    pub fn raise(&mut self, stretch: &Stretch, label: &mut [Time]) {
        if self.floor.is_empty() {
            self.find_heads(stretch);
        }
        for (cell, &floor) in label.iter_mut().zip(&self.floor) {
            *cell = floor.max(*cell);
        }
    }

    /// Whether each job left could still go somewhere.
    pub fn allows(&self, stretch: &Stretch, label: &[Time]) -> bool {
        let fits = |&job| (0..stretch.runways).any(|r| stretch.start(label, job, r).is_some());
        self.heads.iter().all(fits)
    }

    /// The index of a label that is nowhere later than `label`.
    pub fn dominator(&self, label: &[Time]) -> Option<usize> {
        self.labels.chunks_exact(label.len()).position(|other| {
            let cells = other.iter().zip(label);
            cells.fold(true, |all, (other, own)| all & (other <= own))
        })
    }

    fn find_heads(&mut self, stretch: &Stretch) {
        let mut seen = vec![false; stretch.chains];
        let is_head = |&job: &usize| !std::mem::replace(&mut seen[stretch.jobs[job].chain], true);
        self.heads = members(&self.left)
            .filter(is_head)
            .take(stretch.chains)
            .collect();
        self.floor = vec![UNUSED; stretch.cells()];
        for &head in &self.heads {
            let job = &stretch.jobs[head];
            for runway in (0..stretch.runways).filter(|&r| stretch.deadlines(head)[r] >= 0) {
                self.floor[stretch.cell(runway, job.class)] = 0;
                let reached = &mut self.floor[stretch.precedence_cell(runway)];
                *reached = job.precedence.last.min(*reached);
            }
        }
    }
}

fn members(set: &[u64]) -> impl Iterator<Item = usize> {
    set.iter().enumerate().flat_map(|(word, &bits)| {
        let rest = std::iter::successors(Some(bits), |&bits| Some(bits & bits.wrapping_sub(1)));
        let nonempty = rest.take_while(|&bits| bits != 0);
        nonempty.map(move |bits| 64 * word + bits.trailing_zeros() as usize)
    })
}
