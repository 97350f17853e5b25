//! What makes one plan better than another of the same regret, in seconds of waiting.

use crate::local_search::moves::Spot;
use crate::{Flight, Plan};

/// The price of moving one flight from where the previous plan had it: above any gain in waiting.
pub const CHANGE: f64 = 1e5;

pub struct Preferences {
    groups: Vec<usize>,
    group_sizes: Vec<f64>,
    /// Where the previous plan had each flight. Empty without such a plan.
    previous: Vec<Option<Spot>>,
}

impl Preferences {
    pub fn new(groups: &[usize], previous: Option<&Plan>) -> Self {
        let mut group_sizes = vec![0.0; groups.iter().max().map_or(0, |last| last + 1)];
        for &group in groups {
            group_sizes[group] += 1.0;
        }
        let mut spots = vec![None; previous.map_or(0, |_| groups.len())];
        for (runway, sequence) in previous
            .iter()
            .flat_map(|plan| plan.sequences().enumerate())
        {
            for (position, &flight) in sequence.iter().enumerate() {
                spots[flight as usize] = Some(Spot { runway, position });
            }
        }
        Self {
            groups: groups.to_vec(),
            group_sizes,
            previous: spots,
        }
    }

    pub fn group_count(&self) -> usize {
        self.group_sizes.len()
    }

    pub fn group(&self, flight: Flight) -> usize {
        self.groups[flight as usize]
    }

    pub fn has_previous(&self) -> bool {
        !self.previous.is_empty()
    }

    /// The total waiting, plus for every flight the standard deviation of the groups' means.
    pub fn waiting_cost(&self, by_group: &[f64]) -> f64 {
        let total: f64 = by_group.iter().sum();
        if by_group.len() == 1 {
            return total;
        }
        let groups = by_group.iter().zip(&self.group_sizes);
        let squares: f64 = groups.map(|(sum, size)| sum * sum / size.max(1.0)).sum();
        total
            + (self.groups.len() as f64 * squares - total * total)
                .max(0.0)
                .sqrt()
    }

    /// The fewest flights of `sequence` that must have moved, from another runway or within this.
    pub fn changes(
        &self,
        runway: usize,
        sequence: impl Iterator<Item = Flight>,
        rising: &mut Vec<usize>,
    ) -> usize {
        if !self.has_previous() {
            return 0;
        }
        // Those that stayed are a longest rising run of previous positions.
        rising.clear();
        let mut known = 0;
        for spot in sequence.filter_map(|flight| self.previous[flight as usize]) {
            known += 1;
            if spot.runway != runway {
                continue;
            }
            if rising.last().is_none_or(|&last| last < spot.position) {
                rising.push(spot.position);
            } else {
                let index = rising.partition_point(|&position| position < spot.position);
                rising[index] = spot.position;
            }
        }
        known - rising.len()
    }
}
