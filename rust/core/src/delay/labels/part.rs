//! Flights that are next to each other in ready order, solved as if there were no others.

use super::bound::Bound;
use super::grid::Grid;
use super::lagrangian::{Ascent, Relaxation, Table};
use super::model::Model;
use super::search::{Limits, STEPS_PER_UNIT, search};
use super::setting::{Setting, Visit};
use crate::delay::INFEASIBLE;
use crate::{Cost, Stop, Time};
use std::ops::Range;

pub struct Part {
    /// Of `Setting::queue`.
    pub span: Range<usize>,
    /// The best plan so far. It holds up no flight of a later part.
    pub plan: Vec<Visit>,
    /// `INFEASIBLE` if the plan misses a deadline.
    pub cost: Cost,
    pub lower_bound: Cost,
    /// Where parts were joined, each with a bound for the flights from there on.
    pub joints: Vec<(usize, Cost)>,
    /// How often it has been searched, each time with a wider beam.
    pub level: u32,
    /// Whether memory allows no wider beam.
    is_full: bool,
    work: u64,
    /// The end of the relaxation's horizon, and the duals so far.
    ascent: Option<(Time, Ascent)>,
}

/// What a search of a part gives, besides a better bound.
#[derive(Default)]
pub struct Finding {
    /// Cheaper than the part's own plan, but it may hold up later flights.
    pub plan: Option<Vec<Visit>>,
    pub work: u64,
}

impl Part {
    pub fn new(setting: &Setting, start: usize, plan: Vec<Visit>, level: u32) -> Self {
        let alone = |visit: &Visit| {
            let soonest = setting.ready.soonest(visit.flight);
            setting.costs[visit.flight as usize].at(soonest)
        };
        Self {
            span: start..start + plan.len(),
            cost: setting.cost(&plan),
            lower_bound: plan.iter().map(alone).sum(),
            plan,
            joints: Vec::new(),
            level,
            is_full: false,
            work: 0,
            ascent: None,
        }
    }

    pub fn is_open(&self) -> bool {
        self.lower_bound < self.cost && !self.is_full
    }

    pub fn beam(&self) -> usize {
        usize::saturating_mul(4, usize::saturating_pow(4, self.level))
    }

    /// With `next`, which follows it.
    pub fn join(&mut self, next: Self) {
        for (_, bound) in &mut self.joints {
            *bound = bound.saturating_add(next.lower_bound);
        }
        self.joints.push((next.span.start, next.lower_bound));
        self.joints.extend(next.joints);
        self.span.end = next.span.end;
        self.plan.extend(next.plan);
        self.cost = self.cost.saturating_add(next.cost);
        self.lower_bound = self.lower_bound.saturating_add(next.lower_bound);
        self.level = self.level.saturating_sub(1);
        (self.is_full, self.ascent) = (false, None);
    }

    pub fn search(&mut self, setting: &Setting, budget: u64, stop: &Stop) -> Finding {
        let model = Model::new(setting, &setting.queue[self.span.clone()]);
        let grid = Grid::new(&model);
        let known = self
            .joints
            .iter()
            .map(|&(at, bound)| (at - self.span.start, bound));
        let mut bound = Bound::new(&model, known);
        let (cutoff, mut work) = (grid.cutoff(self.cost), 0);
        if self.level >= 2 {
            let steps = ((self.work as f64 * 4.0) as u64)
                .min(budget / 2)
                .saturating_mul(STEPS_PER_UNIT);
            bound.table = self.relax(&model, grid, steps, stop, &mut work);
        }
        let limits = Limits {
            cutoff,
            beam: self.beam(),
            bytes: 150 << 20,
            budget: budget.saturating_sub(work),
            stop,
        };
        let pass = search(&model, &bound, limits);
        self.lower_bound = self
            .lower_bound
            .max(grid.round_up(pass.lower_bound).min(self.cost));
        (self.level, self.is_full, self.work) = (self.level + 1, pass.is_full, pass.work);
        Finding {
            plan: pass.plan,
            work: work + pass.work,
        }
    }

    fn relax(
        &mut self,
        model: &Model,
        grid: Grid,
        steps: u64,
        stop: &Stop,
        work: &mut u64,
    ) -> Option<Table> {
        let last = self.plan.iter().map(|visit| visit.time).max()?;
        let longest = model.longest.iter().max()?;
        let end = self.ascent.as_ref().map_or(last + longest, |&(end, _)| end);
        let mut relaxation = Relaxation::new(model, grid, end)?;
        if self.ascent.is_none() {
            self.ascent = Some((end, Ascent::new(&relaxation, &guesses(model, &self.plan))));
        }
        let (_, ascent) = self.ascent.as_mut()?;
        let goal = (self.cost < INFEASIBLE).then(|| self.cost - model.cost_alone());
        let steps = ascent.run(&mut relaxation, goal, steps, stop);
        let duals = ascent.duals(&relaxation);
        let table = Table::new(model, relaxation, &duals);
        *work += (steps + table.work) / STEPS_PER_UNIT;
        Some(table)
    }
}

/// For each flight, about what `plan` would save without it: its own cost, and its share of the
/// runways for as long as the queue behind it lasts.
fn guesses(model: &Model, plan: &[Visit]) -> Vec<Cost> {
    let mut indices: Vec<usize> = (0..plan.len()).collect();
    indices.sort_unstable_by_key(|&index| model.flights[index].flight);
    let mut visits = plan.to_vec();
    visits.sort_unstable_by_key(|visit| visit.flight);
    let mut timed: Vec<_> = visits
        .iter()
        .zip(indices)
        .map(|(at, index)| (at.time, at.runway, index))
        .collect();
    timed.sort_unstable();
    let mut guesses = vec![0; plan.len()];
    // For each runway: when its next flight goes, and the rates of those that are held up.
    let mut behind = vec![(0, 0); model.runways];
    for &(time, runway, index) in timed.iter().rev() {
        let (entry, (next, load)) = (&model.flights[index], behind[runway]);
        let own = entry.cost.at(time) - entry.cost.at(entry.soonest);
        guesses[index] = own + Cost::from(next - time) * load / 2;
        let is_held = time > model.ready(index)[runway];
        behind[runway] = (time, Cost::from(is_held) * (load + entry.cost.slope(time)));
    }
    guesses
}
