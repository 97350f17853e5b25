//! The most that one runway can earn at given prices: dynamic programmes over state and time.
//!
//! Earnings are whole numbers held in `f32`, whose maximum is one vector instruction on baseline
//! x86-64. They are exact below 2^24, and anything that rounds is far above every demand.

use super::automaton::Automaton;
use crate::Time;
use crate::timing::larger;

const UNREACHED: f32 = f32::NEG_INFINITY;

/// A flight of `class` with a tail of `time`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Slot {
    pub class: usize,
    pub time: Time,
}

/// A number for each row and time.
#[derive(Clone, Default)]
pub struct Grid {
    cells: Vec<f32>,
    pub width: usize,
}

impl Grid {
    pub fn reset(&mut self, rows: usize, width: usize, value: f32) {
        self.width = width;
        self.cells.clear();
        self.cells.resize(rows * width, value);
    }

    #[inline]
    pub fn row(&self, row: usize) -> &[f32] {
        &self.cells[row * self.width..][..self.width]
    }

    #[inline]
    pub fn row_mut(&mut self, row: usize) -> &mut [f32] {
        &mut self.cells[row * self.width..][..self.width]
    }
}

pub struct Paths<'a> {
    automaton: &'a Automaton,
    /// What a slot earns, classes by times. It never rises with time.
    prices: Grid,
    /// For each class, the time from which it earns nothing.
    paid_until: Vec<usize>,
    horizon: usize,
    /// The most that a runway can have earned with its last slot at a time, states by times.
    earned: Grid,
    block: Vec<f32>,
    /// Cells updated, for the count of work.
    pub cells: u64,
}

impl<'a> Paths<'a> {
    pub fn new(automaton: &'a Automaton) -> Self {
        Self {
            automaton,
            prices: Grid::default(),
            paid_until: Vec::new(),
            horizon: 0,
            earned: Grid::default(),
            block: Vec::new(),
            cells: 0,
        }
    }

    /// Each offer pays its weight for every slot of its class up to its time.
    pub fn set_prices(&mut self, offers: impl Iterator<Item = (Slot, f32)> + Clone) {
        let offers = offers.filter(|&(last, weight)| last.time >= 0 && weight > 0.0);
        self.paid_until.clear();
        self.paid_until.resize(self.automaton.classes(), 0);
        for (last, _) in offers.clone() {
            self.paid_until[last.class] = self.paid_until[last.class].max(last.time as usize + 1);
        }
        self.horizon = self.paid_until.iter().copied().max().unwrap_or(0);
        self.prices
            .reset(self.automaton.classes(), self.horizon, 0.0);
        for (last, weight) in offers {
            let paid = &mut self.prices.row_mut(last.class)[..=last.time as usize];
            paid.iter_mut().for_each(|price| *price += weight);
            self.cells += paid.len() as u64;
        }
    }

    /// The most that a runway in `state` at `time` can earn, and the slots that earn it.
    pub fn best(&mut self, state: usize, time: usize) -> (f32, Vec<Slot>) {
        let (value, mut at) = self.fill_earned(state, time);
        let mut slots = Vec::new();
        while let Some((state, time)) = at {
            let class = self.automaton.last_class(state);
            slots.push(Slot {
                class,
                time: time as Time,
            });
            let before = self.earned.row(state)[time] - self.prices.row(class)[time];
            at = (1..self.automaton.states()).find_map(|source| {
                let (wait, next) = self.automaton.step(source, class);
                let then = time.checked_sub(wait).filter(|_| next == state)?;
                (self.earned.row(source)[then] == before).then_some((source, then))
            });
        }
        (value, slots)
    }

    /// Fills `earned` from a start, and returns its largest entry with that entry's state and time.
    fn fill_earned(&mut self, start: usize, since: usize) -> (f32, Option<(usize, usize)>) {
        let automaton = self.automaton;
        self.earned
            .reset(automaton.states(), self.horizon, UNREACHED);
        for class in 0..automaton.classes() {
            let (wait, next) = automaton.step(start, class);
            if since + wait < self.paid_until[class] {
                self.earned.row_mut(next)[since + wait] = self.prices.row(class)[since + wait];
            }
        }
        let (mut most, mut found) = (0.0, None);
        // No step is shorter than a block, so a block is final before it is read.
        for from in (since..self.horizon).step_by(automaton.shortest) {
            let to = self.horizon.min(from + automaton.shortest);
            for state in 1..automaton.states() {
                let top = largest(&self.earned.row(state)[from..to]);
                self.cells += (to - from) as u64 + OVERHEAD;
                if top > most {
                    (most, found) = (top, Some((state, from)));
                }
                if top > UNREACHED {
                    self.extend_block(state, from, to);
                }
            }
        }
        let exact_time = |(state, from): (usize, usize)| {
            let offset = self.earned.row(state)[from..]
                .iter()
                .position(|&value| value == most);
            Some((state, from + offset?))
        };
        (most, found.and_then(exact_time))
    }

    fn extend_block(&mut self, state: usize, from: usize, to: usize) {
        self.block.clear();
        self.block
            .extend_from_slice(&self.earned.row(state)[from..to]);
        for (class, &until) in self.paid_until.iter().enumerate() {
            let (wait, next) = self.automaton.step(state, class);
            let span = from + wait..until.min(to + wait);
            if !span.is_empty() {
                self.cells += span.len() as u64 + OVERHEAD;
                let prices = &self.prices.row(class)[span.clone()];
                raise(&mut self.earned.row_mut(next)[span], &self.block, prices);
            }
        }
    }

    /// For the backward search: what a runway can still earn, by state and time of its last slot.
    pub fn still_to_earn(&mut self) -> Grid {
        let automaton = self.automaton;
        let mut table = Grid::default();
        table.reset(automaton.states(), self.horizon + 1, 0.0);
        for from in (0..self.horizon).step_by(automaton.shortest).rev() {
            let to = self.horizon.min(from + automaton.shortest);
            // State 0 steps in no time, so it comes last.
            for state in (0..automaton.states()).rev() {
                self.block.clear();
                self.block.resize(to - from, 0.0);
                for (class, &until) in self.paid_until.iter().enumerate() {
                    let (wait, next) = automaton.step(state, class);
                    let span = from + wait..until.min(to + wait);
                    if !span.is_empty() {
                        self.cells += span.len() as u64 + OVERHEAD;
                        let prices = &self.prices.row(class)[span.clone()];
                        raise(&mut self.block, &table.row(next)[span], prices);
                    }
                }
                table.row_mut(state)[from..to].copy_from_slice(&self.block);
            }
        }
        table
    }

    /// For the forward search: what the rest of a runway can earn, by the time left after its last
    /// flight. Row `1 + class` is for a last flight of that class, and row 0 for none.
    pub fn earnable_within(&mut self) -> Grid {
        let automaton = self.automaton;
        let (most, _) = self.fill_earned(0, 0);
        let mut table = Grid::default();
        table.reset(
            1 + automaton.classes(),
            self.horizon + automaton.longest + 1,
            0.0,
        );
        table.row_mut(0).fill(most);
        for class in 0..automaton.classes() {
            let row = table.row_mut(1 + class);
            for state in 1..automaton.states() {
                let (wait, _) = automaton.step(state, class);
                for (cell, &earned) in row[wait..].iter_mut().zip(self.earned.row(state)) {
                    *cell = larger(*cell, earned);
                }
            }
            for time in 1..row.len() {
                row[time] = larger(row[time], row[time - 1]);
            }
            self.cells += ((automaton.states() + 8) * row.len()) as u64;
        }
        table
    }
}

/// What starting a loop over cells costs, in cells.
const OVERHEAD: u64 = 24;

#[inline]
fn raise(cells: &mut [f32], earned: &[f32], prices: &[f32]) {
    for ((cell, earned), price) in cells.iter_mut().zip(earned).zip(prices) {
        *cell = larger(*cell, earned + price);
    }
}

#[inline]
fn largest(values: &[f32]) -> f32 {
    let (chunks, rest) = values.as_chunks::<4>();
    let lanes = chunks.iter().fold([UNREACHED; 4], |lanes, chunk| {
        std::array::from_fn(|lane| larger(lanes[lane], chunk[lane]))
    });
    lanes.iter().chain(rest).copied().fold(UNREACHED, larger)
}
