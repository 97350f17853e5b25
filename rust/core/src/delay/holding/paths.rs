//! The pricing problem: the cheapest time-indexed path along each runway.
//!
//! Serving a flight gains its dual, and a path may serve it any number of times, though not twice
//! running. Only neighbours are separated. Leaving flights out of a true plan keeps it a path, so
//! a flight need only be offered at the times when it costs less than its dual.

use std::ops::Range;

use super::model::Model;
use super::work::Work;
use crate::{BARRED, Time};

/// The most cells in the tables of a group. Beyond that a step spans several units of time.
const MOST_CELLS: usize = 1 << 21;
const NOBODY: u32 = u32::MAX;

/// The two cheapest paths from some step on that start with different flights of one class.
#[derive(Clone, Copy, PartialEq)]
struct Cell {
    values: [f64; 2],
    flights: [u32; 2],
}

const EMPTY: Cell = Cell {
    values: [0.0; 2],
    flights: [NOBODY; 2],
};

impl Cell {
    #[inline]
    fn offer(&mut self, value: f64, flight: u32) {
        if value < self.values[0] {
            if flight != self.flights[0] {
                (self.values[1], self.flights[1]) = (self.values[0], self.flights[0]);
            }
            (self.values[0], self.flights[0]) = (value, flight);
        } else if value < self.values[1] && flight != self.flights[0] {
            (self.values[1], self.flights[1]) = (value, flight);
        }
    }
}

/// The steps of time, and which classes can be on a path.
pub struct Grid {
    start: Time,
    pub end: Time,
    step: Time,
    /// Each runway that is like none before it, and for each runway its index among those.
    kinds: Vec<usize>,
    kind_of: Vec<usize>,
    /// A path must move on with each flight, so classes that can go together are left out.
    pub has_class: Vec<bool>,
}

impl Grid {
    /// For paths within `times`.
    pub fn new(model: &Model, times: Range<Time>) -> Self {
        let (mut kinds, mut kind_of) = (Vec::<usize>::new(), Vec::new());
        for runway in 0..model.runways {
            let alike = kinds.iter().position(|&kind| model.are_alike(kind, runway));
            kind_of.push(alike.unwrap_or(kinds.len()));
            kinds.extend(alike.is_none().then_some(runway));
        }
        let (classes, unit) = (model.classes.len(), model.time_unit);
        let most_steps = (MOST_CELLS / (kinds.len() * classes)).max(1);
        let step = unit * (times.len() / unit as usize / most_steps + 1) as Time;
        let mut sizes = vec![0; classes];
        model
            .flights
            .iter()
            .for_each(|entry| sizes[entry.class] += 1);
        let mut largest_first: Vec<usize> = (0..classes).collect();
        largest_first.sort_by_key(|&class| -sizes[class]);
        let mut has_class = vec![false; classes];
        for class in largest_first {
            let is_apart =
                |other: usize| model.gaps(class)[other].min(model.gaps(other)[class]) >= step;
            has_class[class] = (sizes[class] == 1 || is_apart(class))
                && (0..classes).all(|other| !has_class[other] || is_apart(other));
        }
        Self {
            start: times.start - (times.start - model.flights[0].ideal).rem_euclid(unit),
            end: times.end,
            step,
            kinds,
            kind_of,
            has_class,
        }
    }

    #[inline]
    fn step_of(&self, time: Time) -> usize {
        let since = (time - self.start).max(0);
        (if self.step == 1 {
            since
        } else {
            since / self.step
        }) as usize
    }
}

/// The steps at which a flight is on offer.
struct Offer {
    flight: usize,
    steps: Range<usize>,
}

/// One runway's cells for each step in `steps`, class by class, and empty ones after the last.
#[derive(Default)]
struct Table {
    steps: Range<usize>,
    cells: Vec<Cell>,
}

pub struct Paths<'a> {
    model: &'a Model<'a>,
    pub grid: Grid,
    /// The separations in steps, class by class.
    gaps: Vec<usize>,
    tables: Vec<Table>,
}

impl<'a> Paths<'a> {
    /// With no flight on offer.
    pub fn new(model: &'a Model<'a>, grid: Grid) -> Self {
        let gaps = (0..model.classes.len()).flat_map(|class| model.gaps(class));
        Self {
            model,
            gaps: gaps.map(|&gap| (gap / grid.step).max(1) as usize).collect(),
            tables: grid.kinds.iter().map(|_| Table::default()).collect(),
            grid,
        }
    }

    /// Fills the tables for `duals`. `None`, with empty tables, if that is more than `work` allows.
    pub fn price(&mut self, duals: &[f64], work: &mut Work) -> Option<()> {
        let mut tables = std::mem::take(&mut self.tables);
        let mut runways = tables.iter_mut().zip(&self.grid.kinds);
        let done = runways.try_for_each(|(table, &runway)| self.fill(table, runway, duals, work));
        if done.is_none() {
            tables.fill_with(Table::default);
        }
        self.tables = tables;
        done
    }

    /// By their last steps.
    fn offers(&self, runway: usize, duals: &[f64]) -> Vec<Offer> {
        let (grid, mut offers) = (&self.grid, Vec::new());
        for (flight, (entry, &dual)) in self.model.flights.iter().zip(duals).enumerate() {
            if !grid.has_class[entry.class] || dual <= entry.cost.at(entry.ideal) as f64 {
                continue;
            }
            let mut first = entry.cost.first_within(dual).max(entry.ready[runway]);
            let end = grid.end.min(entry.cost.last_within(dual) + 1);
            let closed = self.model.closed(entry.class, runway).iter();
            for &(closes, opens) in closed.chain(&[(BARRED, BARRED)]) {
                if first < closes.min(end) {
                    let steps = grid.step_of(first)..grid.step_of(closes.min(end) - 1) + 1;
                    offers.push(Offer { flight, steps });
                }
                first = first.max(opens);
            }
        }
        offers.sort_by_key(|offer| offer.steps.end);
        offers
    }

    fn fill(&self, table: &mut Table, runway: usize, duals: &[f64], work: &mut Work) -> Option<()> {
        let (model, classes) = (self.model, self.model.classes.len());
        let mut offers = self.offers(runway, duals);
        let start = offers
            .iter()
            .map(|offer| offer.steps.start)
            .min()
            .unwrap_or(0);
        let count = offers.last().map_or(0, |offer| offer.steps.end) - start;
        let offered: usize = offers.iter().map(|offer| offer.steps.len()).sum();
        work.afford(count * classes + offered * (2 + classes / 4) + 10 * duals.len())?;
        table.steps = start..start + count;
        table.cells.resize((count + 1) * classes, EMPTY);
        table.cells[count * classes..].fill(EMPTY);
        let mut active: Vec<Offer> = Vec::new();
        for at in (0..count).rev() {
            if at % 1024 == 1023 {
                work.check()?;
            }
            while let Some(offer) = offers.pop_if(|offer| offer.steps.end > start + at) {
                active.push(offer);
            }
            active.retain(|offer| offer.steps.start <= start + at);
            let (cells, later) = table.cells[at * classes..].split_at_mut(classes);
            cells.copy_from_slice(&later[..classes]);
            let first = self.grid.start + (start + at) as Time * self.grid.step;
            let last = first + self.grid.step - model.time_unit;
            for &Offer { flight, .. } in &active {
                let entry = &model.flights[flight];
                let mut rest = 0.0;
                for (class, &gap) in self.gaps[entry.class * classes..][..classes]
                    .iter()
                    .enumerate()
                {
                    let next = &later[(gap.min(count - at) - 1) * classes + class];
                    let value = next.values[usize::from(next.flights[0] == flight as u32)];
                    rest = if value < rest { value } else { rest };
                }
                let cost = entry.cost.at(entry.cost.target.max(first).min(last));
                cells[entry.class].offer(cost as f64 - duals[flight] + rest, flight as u32);
            }
        }
        Some(())
    }

    #[inline]
    fn cell(&self, table: &Table, step: usize, class: usize) -> Cell {
        let at = step.saturating_sub(table.steps.start) * self.model.classes.len() + class;
        table.cells.get(at).copied().unwrap_or(EMPTY)
    }

    /// The cheapest path on `runway` when each class may go from its time in `free`, if it does
    /// not start with a flight that `is_served`.
    #[inline]
    pub fn cheapest(&self, runway: usize, free: &[Time], is_served: impl Fn(usize) -> bool) -> f64 {
        let table = &self.tables[self.grid.kind_of[runway]];
        let mut least = 0.0;
        for (class, &time) in free[..self.model.classes.len()].iter().enumerate() {
            let cell = self.cell(table, self.grid.step_of(time), class);
            if cell.values[0] < least {
                least = least.min(cell.values[usize::from(is_served(cell.flights[0] as usize))]);
            }
        }
        least
    }

    /// The total of the cheapest paths on empty runways. Each visit is taken off `unserved`.
    pub fn trace(&self, unserved: &mut [f64]) -> f64 {
        let (classes, mut total) = (self.model.classes.len(), 0.0);
        for (kind, table) in self.tables.iter().enumerate() {
            let copies = self.grid.kind_of.iter().filter(|&&of| of == kind).count() as f64;
            let (mut step, mut last) = (table.steps.start, NOBODY);
            loop {
                let leader = self.model.flights.get(last as usize);
                let start = |class: usize| {
                    let from =
                        step + leader.map_or(0, |entry| self.gaps[entry.class * classes + class]);
                    let cell = self.cell(table, from, class);
                    let place = usize::from(cell.flights[0] == last);
                    (cell.values[place], cell.flights[place], from, class)
                };
                let starts = (0..classes).map(start).filter(|start| start.0 < 0.0);
                let Some((value, flight, from, class)) = starts.min_by(|a, b| a.0.total_cmp(&b.0))
                else {
                    break;
                };
                let holds = |cell: Cell| {
                    (0..2).any(|at| (cell.values[at], cell.flights[at]) == (value, flight))
                };
                step = from;
                while holds(self.cell(table, step + 1, class)) {
                    step += 1;
                }
                total += if last == NOBODY { copies * value } else { 0.0 };
                unserved[flight as usize] -= copies;
                last = flight;
            }
        }
        total
    }
}
