//! The restricted master, solved by column and row generation with Wentges smoothing.
//!
//! Each runway is a convex combination of columns, each a sequence of slots, and the master
//! maximises the share of every demand that they meet. Columns come from the pricing problem and
//! demands from the matching, both as they are needed. A share below 1 proves that the node fails.
//!
//! A share of just 1 mostly comes from a few jobs with just enough slots, and its duals say nothing
//! of the rest. Those demands are then eased, and the duals of the next tightest are added.

use rustc_hash::FxHashSet;

use super::hall_sets::Matching;
use super::pricing::{Pricing, Slot};
use super::residual::{Demand, HORIZON, Residual};
use super::simplex::Simplex;
use super::work_of;
use crate::Stop;
use crate::makespan::view::View;

/// The value of all demands together, in whole units.
const TOTAL: f64 = (1 << 20) as f64;
const MOST_ROUNDS: usize = 150;
/// How far each round's duals stay with the best so far, which damps their swings.
const SMOOTHING: f64 = 0.6;
/// Past this share a node is so loose that better duals would tell nothing.
const LOOSE: f64 = 1.08;
/// How near the ceiling can come to the share, as weights are rounded.
const PRECISION: f64 = 1e-4;
/// Up to this share, demands are just met.
const TIGHT: f64 = 1.0002;
/// The share that an eased demand may lack, which keeps it from holding the rest below `LOOSE`.
const EASING: f64 = 0.1;
/// The weights of each level add up to `TOTAL`, and those of all must stay exact in the pricing.
const MOST_LEVELS: usize = 4;

#[derive(Clone, Default)]
pub struct Duals {
    /// A slot's profit from each demand that it counts towards.
    pub weights: Vec<(Demand, f32)>,
    /// Each with its group's `first_identical`. They start the next master.
    basic_columns: Vec<(usize, Vec<Slot>)>,
    /// What it took to find them.
    pub work: u64,
}

impl Duals {
    /// Without the demands that reach past the horizon in `view`, as inherited ones may. A table
    /// is as wide as its furthest demand.
    pub fn within_horizon(mut self, view: &View) -> Self {
        let is_near = |&job: &usize| view.most_room(job) <= HORIZON;
        self.weights
            .retain(|(demand, _)| demand.jobs.iter().all(is_near));
        self
    }

    /// The same duals for the jobs of another view.
    pub fn renumbered(mut self, from: &View, to: &View) -> Self {
        let mut job_of = vec![0; to.jobs.len()];
        for (index, job) in to.jobs.iter().enumerate() {
            job_of[job.flight as usize] = index;
        }
        for job in self
            .weights
            .iter_mut()
            .flat_map(|(demand, _)| &mut demand.jobs)
        {
            *job = job_of[from.jobs[*job].flight as usize];
        }
        self
    }
}

struct Row {
    demand: Demand,
    last_slots: Vec<Slot>,
    /// Its weight in the best duals so far.
    best: f64,
    /// The slots that it may lack.
    eased_by: f64,
}

struct Column {
    group: usize,
    slots: Vec<Slot>,
}

pub struct RestrictedMaster<'a, 'b> {
    residual: &'b Residual,
    pricing: &'b mut Pricing<'a>,
    simplex: &'b mut Simplex,
    rows: Vec<Row>,
    columns: Vec<Column>,
    /// At the best duals so far, the runways' best profits over the value of the demands.
    ceiling: f64,
}

impl<'a, 'b> RestrictedMaster<'a, 'b> {
    /// Starts from each class as a whole, and from the `earlier` duals of another node.
    pub fn new(
        residual: &'b Residual,
        pricing: &'b mut Pricing<'a>,
        simplex: &'b mut Simplex,
        earlier: &Duals,
    ) -> Self {
        simplex.reset();
        for group in &residual.groups {
            simplex.add_row(group.size as f64, 0.0, std::iter::empty());
        }
        let (rows, columns) = (Vec::new(), Vec::new());
        let mut master = Self {
            residual,
            pricing,
            simplex,
            rows,
            columns,
            ceiling: f64::INFINITY,
        };
        for (demand, weight) in &earlier.weights {
            master.add_row(demand.class, &demand.jobs, f64::from(*weight));
        }
        for (class, jobs) in residual.by_class.iter().enumerate() {
            master.add_row(class, jobs, 1.0);
        }
        for (first_identical, slots) in &earlier.basic_columns {
            for (index, group) in residual.groups.iter().enumerate() {
                if group.first_identical == *first_identical {
                    let slots = master.pricing.follow(group.start, slots);
                    master.add_column(index, slots);
                }
            }
        }
        master
    }

    /// The best duals found, and whether they prove that the node fails. A `thorough` solve goes
    /// on past the first proof, as sharper duals refute more.
    pub fn solve(mut self, thorough: bool, stop: &Stop) -> (Duals, bool) {
        if self.rows.is_empty() {
            return (Duals::default(), false);
        }
        let work_before = work_of(self.pricing, self.simplex);
        let first: Vec<f64> = self.rows.iter().map(|row| row.best).collect();
        let mut weights = Vec::new();
        for _ in 0..MOST_LEVELS {
            self.converge(&first, thorough, stop);
            if self.ceiling < 1.0 {
                weights.clear();
            }
            weights.resize(self.rows.len(), 0.0);
            for (weight, row) in weights.iter_mut().zip(&self.rows) {
                *weight += row.best as f32;
            }
            if !(1.0..TIGHT).contains(&self.ceiling) || !self.ease_binding_demands() {
                break;
            }
        }
        let basic = self.simplex.basic_variables();
        let basic_columns = basic.map(|(index, _)| {
            let Column { group, slots } = &self.columns[index];
            (self.residual.groups[*group].first_identical, slots.clone())
        });
        let demands = self.rows.into_iter().map(|row| row.demand).zip(weights);
        let duals = Duals {
            weights: demands.filter(|&(_, weight)| weight > 0.0).collect(),
            basic_columns: basic_columns.collect(),
            work: work_of(self.pricing, self.simplex) - work_before,
        };
        (duals, self.ceiling < 1.0)
    }

    /// Generates columns and rows from the `first` weights on, until the share nears the ceiling.
    fn converge(&mut self, first: &[f64], thorough: bool, stop: &Stop) {
        self.ceiling = f64::INFINITY;
        let mut weights = first.to_vec();
        weights.resize(self.rows.len(), 0.0);
        let mut smoothing = SMOOTHING;
        for _ in 0..MOST_ROUNDS {
            let before = self.simplex.objective();
            self.add_best_columns(&weights);

            if (self.ceiling < 1.0 && !thorough) || stop.is_due() {
                break;
            }
            self.simplex.optimise();
            let share = self.simplex.objective();
            let tolerance = if self.ceiling < 1.0 {
                0.5 * (1.0 - self.ceiling)
            } else {
                0.1 * (self.ceiling - 1.0)
            };
            let close = share >= self.ceiling - tolerance.max(PRECISION);
            let wanted = if self.ceiling < 1.0 {
                share - tolerance
            } else {
                share.min(LOOSE)
            };
            if (close || share >= 1.0)
                && !self.add_hall_sets(wanted, stop)
                && (close || share >= LOOSE)
            {
                break;
            }
            smoothing = if share == before {
                (smoothing - 0.3).max(0.0)
            } else {
                SMOOTHING
            };
            let mixed = |(index, row): (usize, &Row)| {
                smoothing * row.best / TOTAL + (1.0 - smoothing) * self.dual(index)
            };
            weights = self.rows.iter().enumerate().map(mixed).collect();
        }
    }

    fn dual(&self, row: usize) -> f64 {
        self.simplex.dual(self.residual.groups.len() + row)
    }

    /// Returns whether there were any to ease. Demands of most of the jobs guide well enough.
    fn ease_binding_demands(&mut self) -> bool {
        let binds = |&row: &usize| self.rows[row].eased_by == 0.0 && self.dual(row) > 1e-5;
        let binding: Vec<usize> = (0..self.rows.len()).filter(binds).collect();
        let jobs = binding.iter().flat_map(|&row| &self.rows[row].demand.jobs);
        let all: usize = self.residual.by_class.iter().map(Vec::len).sum();
        if binding.is_empty() || jobs.collect::<FxHashSet<_>>().len() > all / 2 {
            return false;
        }
        for &index in &binding {
            let row = &mut self.rows[index];
            row.eased_by = EASING * row.demand.jobs.len() as f64;
            self.simplex
                .raise_limit(self.residual.groups.len() + index, row.eased_by);
        }
        self.simplex.optimise();
        true
    }

    /// Adds each group's best column at about these `weights`, and keeps them if they bound best.
    fn add_best_columns(&mut self, weights: &[f64]) {
        let value = |weights: &[f64]| -> f64 {
            let rows = self.rows.iter().zip(weights);
            rows.map(|(row, weight)| weight * row.demand.jobs.len() as f64)
                .sum()
        };
        let scale = TOTAL / value(weights).max(1e-12);
        let whole: Vec<f64> = weights
            .iter()
            .map(|weight| (weight * scale).round())
            .collect();
        let eased = self.rows.iter().zip(&whole);
        let mut profit: f64 = eased.map(|(row, weight)| row.eased_by * weight).sum();
        let needed = value(&whole);
        for (index, group) in self.residual.groups.iter().enumerate() {
            let rows = self.rows.iter().zip(&whole);
            self.pricing
                .set_duals(rows.map(|(row, &weight)| (row.last_slots[index], weight as f32)));
            let (value, slots) = self.pricing.best(group.start.0, group.start.1);
            profit += f64::from(value) * group.size as f64;
            self.add_column(index, slots);
        }
        // But for the easing, which only adds, both are whole numbers far below 2^53. So the
        // quotient is below 1 only if the runways' profit is less.
        if profit / needed < self.ceiling {
            self.ceiling = profit / needed;
            self.rows
                .iter_mut()
                .zip(whole)
                .for_each(|(row, weight)| row.best = weight);
        }
    }

    /// Adds the demands that the current solution meets less than `share` of.
    fn add_hall_sets(&mut self, share: f64, stop: &Stop) -> bool {
        let (residual, known) = (self.residual, self.rows.len());
        let used: Vec<_> = self
            .simplex
            .basic_variables()
            .filter(|used| used.1 > 1e-5)
            .collect();
        for (class, jobs) in residual
            .by_class
            .iter()
            .enumerate()
            .filter(|(_, jobs)| jobs.len() > 1)
        {
            // Slots that the same jobs can use are one supply: its last time, group and amount.
            let mut supplies = Vec::new();
            for (index, group) in residual.groups.iter().enumerate() {
                let mut own: Vec<_> = jobs.iter().map(|&j| (group.room[j], group, 0.0)).collect();
                own.sort_unstable_by_key(|supply| supply.0);
                for &(column, amount) in used.iter().filter(|u| self.columns[u.0].group == index) {
                    let slots = self.columns[column].slots.iter();
                    for slot in slots.filter(|slot| slot.class == class) {
                        let at = own.partition_point(|supply| supply.0 < slot.time);
                        if let Some(supply) = own.get_mut(at) {
                            supply.2 += amount;
                        }
                    }
                }
                supplies.extend(own.into_iter().filter(|supply| supply.2 > 0.0));
            }
            supplies.sort_by_key(|supply| -supply.0);
            self.simplex.cells += (20 * supplies.len() * jobs.len()) as u64;
            let can_use = |job: usize, at: usize| supplies[at].0 <= supplies[at].1.room[jobs[job]];
            let amounts = supplies.iter().map(|supply| supply.2).collect();
            let sets = Matching::new(jobs.len(), amounts, can_use).hall_sets(share, stop);
            for set in sets.first().into_iter().chain(sets.last()) {
                let starved: Vec<usize> = set.iter().map(|&job| jobs[job]).collect();
                self.add_row(class, &starved, 0.0);
            }
        }
        self.simplex.optimise();
        self.rows.len() > known
    }

    fn add_row(&mut self, class: usize, jobs: &[usize], weight: f64) {
        let Some(demand) = self.residual.demand(class, jobs) else {
            return;
        };
        if let Some(row) = self.rows.iter_mut().find(|row| row.demand == demand) {
            row.best += weight;
        } else {
            let last_slots = self.residual.last_slots(&demand);
            let columns = self.columns.iter();
            let entries = columns.map(|column| entry(&column.slots, last_slots[column.group]));
            self.simplex.add_row(0.0, demand.jobs.len() as f64, entries);
            self.rows.push(Row {
                demand,
                last_slots,
                best: weight,
                eased_by: 0.0,
            });
        }
    }

    fn add_column(&mut self, group: usize, slots: Vec<Slot>) {
        let groups = (0..self.residual.groups.len()).map(|other| f64::from(other == group));
        let rows = self.rows.iter();
        let demands = rows.map(|row| entry(&slots, row.last_slots[group]));
        self.simplex.add_variable(groups.chain(demands));
        self.simplex.cells += (2 * self.rows.len() * slots.len()) as u64;
        self.columns.push(Column { group, slots });
    }
}

/// A column's entry in the row of a demand whose `last` slot this is.
fn entry(slots: &[Slot], last: Slot) -> f64 {
    let counts = |slot: &&Slot| (slot.class == last.class) & (slot.time <= last.time);
    -(slots.iter().filter(counts).count() as f64)
}
