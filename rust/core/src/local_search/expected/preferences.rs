//! What the tie-break adds to the cost: unfairness between groups, and changes to a previous plan.

use super::Step;
use super::moves::Move;
use super::node::members;
use super::timetable::Timetable;
use crate::Plan;
use crate::scenarios::SCENARIOS;

/// The cost of moving one flight from where the previous plan had it: above any gain in waiting.
pub const CHANGE: f64 = 1e5 * SCENARIOS as f64;

/// By default there are none.
#[derive(Default)]
pub struct Preferences {
    /// Each flight's group. Empty unless there are several.
    groups: Vec<usize>,
    group_sizes: Vec<f64>,
    /// Each flight's runway and position in the previous plan. Empty without such a plan.
    previous: Vec<Option<(usize, usize)>>,
}

impl Preferences {
    pub fn new(groups: &[usize], previous: Option<&Plan>) -> Self {
        let mut preferences = Self::default();
        if let Some(&last) = groups.iter().max().filter(|&&last| last > 0) {
            preferences.groups = groups.to_vec();
            preferences.group_sizes = vec![0.0; last + 1];
            for &group in groups {
                preferences.group_sizes[group] += 1.0;
            }
        }
        if let Some(plan) = previous {
            preferences.previous = vec![None; groups.len()];
            for (runway, sequence) in plan.sequences().enumerate() {
                for (position, &flight) in sequence.iter().enumerate() {
                    preferences.previous[flight as usize] = Some((runway, position));
                }
            }
        }
        preferences
    }

    pub fn has_previous(&self) -> bool {
        !self.previous.is_empty()
    }

    /// For every flight, the standard deviation of the groups' mean costs.
    fn unfairness(&self, by_group: &[f64]) -> f64 {
        let total: f64 = by_group.iter().sum();
        let groups = by_group.iter().zip(&self.group_sizes);
        let squares: f64 = groups.map(|(sum, size)| sum * sum / size.max(1.0)).sum();
        let spread = self.groups.len() as f64 * squares - total * total;
        // Whole costs add up without drift.
        spread.max(0.0).sqrt().round()
    }

    /// The fewest flights on `runway` that must have moved, from another runway or within this.
    fn changes(&self, runway: usize, order: &[&[Step]], rising: &mut Vec<usize>) -> f64 {
        // Those that stayed are a longest increasing subsequence of previous positions.
        rising.clear();
        let mut known = 0;
        let sequence = order.iter().copied().flatten().filter(|s| s.1 == runway);
        for (was_on, position) in sequence.filter_map(|step| self.previous[step.0 as usize]) {
            known += 1;
            if was_on != runway {
                continue;
            }
            if rising.last().is_none_or(|&last| last < position) {
                rising.push(position);
            } else {
                let index = rising.partition_point(|&other| other < position);
                rising[index] = position;
            }
        }
        (known - rising.len()) as f64
    }
}

/// How one plan stands with the preferences, and how it would after the move on trial.
pub struct Standing<'a> {
    preferences: &'a Preferences,
    pub unfairness: f64,
    by_group: Vec<f64>,
    proposed_by_group: Vec<f64>,
    /// By runway.
    changes: Vec<f64>,
    proposed_changes: Vec<f64>,
    scratch: Vec<usize>,
}

impl<'a> Standing<'a> {
    pub fn new(preferences: &'a Preferences, table: &Timetable) -> Self {
        let mut by_group = vec![0.0; preferences.group_sizes.len()];
        for (&group, flight) in preferences.groups.iter().zip(0..) {
            by_group[group] += table.score_of(flight).cost;
        }
        let (mut changes, mut scratch) = (vec![0.0; table.runways()], Vec::new());
        if preferences.has_previous() {
            for (runway, count) in changes.iter_mut().enumerate() {
                *count = preferences.changes(runway, &[&table.order], &mut scratch);
            }
        }
        Self {
            preferences,
            unfairness: preferences.unfairness(&by_group),
            proposed_by_group: by_group.clone(),
            by_group,
            proposed_changes: changes.clone(),
            changes,
            scratch,
        }
    }

    pub fn cost(&self) -> f64 {
        self.unfairness + CHANGE * self.changes.iter().sum::<f64>()
    }

    /// What `step` adds to the cost of changes, and the work of finding out.
    pub fn propose_order(&mut self, order: &[Step], step: &Move) -> (f64, u64) {
        if !self.preferences.has_previous() {
            return (0.0, 0);
        }
        let after = [&order[..step.start], &step.steps, &order[step.end()..]];
        let more = |runway| {
            let count = self.preferences.changes(runway, &after, &mut self.scratch);
            self.proposed_changes[runway] = count;
            count - self.changes[runway]
        };
        let cost = CHANGE * members(step.runways).map(more).sum::<f64>();
        (
            cost,
            u64::from(step.runways.count_ones()) * order.len() as u64 / 4,
        )
    }

    /// What the move on trial adds to the unfairness.
    pub fn propose_costs(&mut self, table: &Timetable) -> f64 {
        if self.by_group.is_empty() {
            return 0.0;
        }
        self.proposed_by_group.copy_from_slice(&self.by_group);
        for (flight, more) in table.changes() {
            self.proposed_by_group[self.preferences.groups[flight as usize]] += more;
        }
        self.preferences.unfairness(&self.proposed_by_group) - self.unfairness
    }

    pub fn accept(&mut self, step: &Move) {
        for runway in members(step.runways) {
            self.changes[runway] = self.proposed_changes[runway];
        }
        std::mem::swap(&mut self.by_group, &mut self.proposed_by_group);
        self.unfairness = self.preferences.unfairness(&self.by_group);
    }
}
