//! The restricted master, solved by column and row generation with Wentges smoothing.
//!
//! Each runway is a convex combination of columns, each a sequence of slots, and the master
//! maximises the share of every demand that they meet. Columns come from the pricing problem and
//! demands from the matching, both as they are needed. A share below 1 proves that the node fails.

use super::hall_sets::Matching;
use super::pricing::{Pricing, Slot};
use super::residual::{Demand, HORIZON, Residual};
use super::simplex::Simplex;
use crate::Stop;
use crate::makespan::view::View;

/// The value of all demands together, in whole units.
const TOTAL: f64 = (1 << 20) as f64;
const MOST_ROUNDS: usize = 150;
/// How far each round's duals stay with the best so far, which damps their swings.
const SMOOTHING: f64 = 0.6;
/// Past this share a node is so loose that better duals would tell nothing.
const LOOSE: f64 = 1.08;

#[derive(Clone, Default)]
pub struct Duals {
    /// A slot's profit from each demand that it counts towards.
    pub weights: Vec<(Demand, f32)>,
    /// Each with its group's `first_identical`. They start the next master.
    basic_columns: Vec<(usize, Vec<Slot>)>,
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
        let (rows, columns) = (Vec::new(), Vec::new());
        let mut master = Self {
            residual,
            pricing,
            simplex,
            rows,
            columns,
            ceiling: f64::INFINITY,
        };
        for (first_identical, slots) in &earlier.basic_columns {
            for (index, group) in residual.groups.iter().enumerate() {
                if group.first_identical == *first_identical {
                    let slots = master.pricing.follow(group.start, slots);
                    master.columns.push(Column {
                        group: index,
                        slots,
                    });
                }
            }
        }
        for (demand, weight) in &earlier.weights {
            master.add_row(demand.class, &demand.jobs, f64::from(*weight));
        }
        for (class, jobs) in residual.by_class.iter().enumerate() {
            master.add_row(class, jobs, 1.0);
        }
        master
    }

    /// The best duals found, and whether they prove that the node fails. A `thorough` solve goes
    /// on past the first proof, as sharper duals refute more.
    pub fn solve(mut self, thorough: bool, stop: &Stop) -> (Duals, bool) {
        if self.rows.is_empty() {
            return (Duals::default(), false);
        }
        self.load();
        let mut weights: Vec<f64> = self.rows.iter().map(|row| row.best).collect();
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
            let close = share >= self.ceiling - tolerance.max(2e-5);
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
                smoothing * row.best / TOTAL + (1.0 - smoothing) * self.simplex.dual(index)
            };
            weights = self.rows.iter().enumerate().map(mixed).collect();
        }
        let used = self
            .simplex
            .basic_variables()
            .map(|(index, _)| &self.columns[index]);
        let basic_columns = used
            .map(|column| {
                (
                    self.residual.groups[column.group].first_identical,
                    column.slots.clone(),
                )
            })
            .collect();
        let paid = self.rows.into_iter().filter(|row| row.best > 0.0);
        let weights = paid.map(|row| (row.demand, row.best as f32)).collect();
        (
            Duals {
                weights,
                basic_columns,
            },
            self.ceiling < 1.0,
        )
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
        let (needed, mut profit) = (value(&whole), 0.0);
        for (index, group) in self.residual.groups.iter().enumerate() {
            let rows = self.rows.iter().zip(&whole);
            self.pricing
                .set_duals(rows.map(|(row, &weight)| (row.last_slots[index], weight as f32)));
            let (value, slots) = self.pricing.best(group.start.0, group.start.1);
            profit += f64::from(value) * group.size as f64;
            self.columns.push(Column {
                group: index,
                slots,
            });
            self.load_column(self.columns.len() - 1);
        }
        // Both are whole numbers far below 2^53, so the quotient is below 1 only if `profit` is
        // less.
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
            let mut supplies = Vec::new();
            for &(index, amount) in &used {
                let Column { group, slots } = &self.columns[index];
                let own = slots.iter().filter(|slot| slot.class == class);
                supplies.extend(own.map(|slot| (slot.time, &residual.groups[*group].room, amount)));
            }
            supplies.sort_unstable_by_key(|supply| (-supply.0, supply.2.to_bits()));
            self.simplex.cells += (20 * supplies.len() * jobs.len()) as u64;
            let can_use = |job: usize, at: usize| supplies[at].0 <= supplies[at].1[jobs[job]];
            let amounts = supplies.iter().map(|supply| supply.2).collect();
            let sets = Matching::new(jobs.len(), amounts, can_use).hall_sets(share, stop);
            for set in sets.first().into_iter().chain(sets.last()) {
                let starved: Vec<usize> = set.iter().map(|&job| jobs[job]).collect();
                self.add_row(class, &starved, 0.0);
            }
        }
        if self.rows.len() > known {
            self.load();
        }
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
            self.rows.push(Row {
                demand,
                last_slots,
                best: weight,
            });
        }
    }

    /// Solves the simplex afresh, as it cannot take a new row.
    fn load(&mut self) {
        let demands = self
            .rows
            .iter()
            .map(|row| (0.0, row.demand.jobs.len() as f64));
        let groups = self
            .residual
            .groups
            .iter()
            .map(|group| (group.size as f64, 0.0));
        let (limits, share): (Vec<f64>, Vec<f64>) = demands.chain(groups).unzip();
        self.simplex.reset(&limits, &share);
        for index in 0..self.columns.len() {
            self.load_column(index);
        }
        self.simplex.optimise();
    }

    fn load_column(&mut self, index: usize) {
        let Column { group, slots } = &self.columns[index];
        let met = self.rows.iter().map(|row| {
            let last = row.last_slots[*group];
            let counts = |slot: &&Slot| (slot.class == last.class) & (slot.time <= last.time);
            -(slots.iter().filter(counts).count() as f64)
        });
        let groups = (0..self.residual.groups.len()).map(|other| f64::from(other == *group));
        self.simplex.add_variable(met.chain(groups));
        self.simplex.cells += (2 * self.rows.len() * slots.len()) as u64;
    }
}
