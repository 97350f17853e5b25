//! Moves in the one order of all flights.

use std::ops::Range;

use super::Step;
use super::cells::Cells;
use super::timetable::Timetable;
use crate::random::Choices;

/// No move reaches further than this many positions.
pub const SPAN: usize = 96;
/// How many flights a move may pass, one drawn at random: mostly few.
const REACH: [usize; 16] = [1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 4, 5, 8, 24];
/// The most flights in a trade, or between the two of a swap that keeps their waits.
const STRETCH: usize = 12;

/// New steps for a stretch of the order.
#[derive(Default)]
pub struct Move {
    pub start: usize,
    pub steps: Vec<Step>,
    /// The set of runways whose sequences may change.
    pub runways: u64,
}

impl Move {
    pub fn end(&self) -> usize {
        self.start + self.steps.len()
    }

    /// Becomes a random move of the flight at `from`, if the draw gives one.
    pub fn draw(
        &mut self,
        cells: &Cells,
        table: &Timetable,
        from: usize,
        mut choices: Choices,
    ) -> Option<()> {
        let (order, (flight, own)) = (&table.order, table.order[from]);
        let runway = Some(choices.below(cells.problem.runways))
            .filter(|&runway| cells.allows(flight, runway))
            .unwrap_or(own);
        let first = from
            .saturating_sub(SPAN)
            .max(cells.problem.frozen_order.len());
        let near = Near {
            cells,
            table,
            range: first..order.len().min(from + SPAN),
            forward: choices.below(2) == 0,
        };
        let reach = REACH[choices.below(REACH.len())];
        let (few, many) = (1 + choices.below(reach), 1 + choices.below(STRETCH));
        let keeps_wait = cells.lag(flight, own, runway) != 0 && choices.below(2) == 0;
        self.runways = 1 << own | 1 << runway;
        match choices.below(5) {
            // A swap.
            0 | 1 => {
                let to = near.pass(from, if keeps_wait { many } else { few }, 1 << runway)?;
                cells.allows(order[to].0, own).then_some(())?;
                let places = if keeps_wait {
                    [near.same_wait(from, runway), near.same_wait(to, own)]
                } else {
                    [to, from]
                };
                self.relocate(order, [(from, runway, places[0]), (to, own, places[1])]);
            }
            // A trade.
            2 if runway != own => {
                let to = near.pass(from, many, self.runways).unwrap_or(near.edge());
                self.cover(order, [from, to]);
                self.trade(cells, own, runway);
            }
            // An insertion.
            _ => {
                let level = if keeps_wait {
                    near.same_wait(from, runway)
                } else {
                    from
                };
                let passed = few - usize::from(runway != own) * choices.below(2);
                let to = near.pass(level, passed, table.related(runway))?;
                self.relocate(order, [(from, runway, to)]);
            }
        }
        Some(())
    }

    /// Takes each flight from a position to a runway and a position.
    fn relocate<const N: usize>(&mut self, order: &[Step], mut moved: [(usize, usize, usize); N]) {
        self.cover(order, moved.iter().flat_map(|&(from, _, to)| [from, to]));
        moved.sort_unstable_by_key(|&(from, ..)| from);
        for (from, ..) in moved.iter().rev() {
            self.steps.remove(from - self.start);
        }
        moved.sort_unstable_by_key(|&(.., to)| to);
        for (from, runway, to) in moved {
            let place = self.steps.len().min(to - self.start);
            self.steps.insert(place, (order[from].0, runway));
        }
    }

    /// Two runways trade their flights, as far as those may go.
    fn trade(&mut self, cells: &Cells, one: usize, other: usize) {
        for (flight, runway) in &mut self.steps {
            if (*runway == one || *runway == other) && cells.allows(*flight, one + other - *runway)
            {
                *runway = one + other - *runway;
            }
        }
    }

    /// Starts from the shortest stretch of `order` that holds `positions`.
    fn cover(&mut self, order: &[Step], positions: impl IntoIterator<Item = usize>) {
        let widen = |(first, last): (usize, usize), at| (first.min(at), last.max(at));
        let (first, last) = positions.into_iter().fold((usize::MAX, 0), widen);
        self.start = first;
        self.steps.clear();
        self.steps.extend_from_slice(&order[first..=last]);
    }
}

/// The positions that a move may touch, and the way that it goes.
struct Near<'a> {
    cells: &'a Cells<'a>,
    table: &'a Timetable<'a>,
    range: Range<usize>,
    forward: bool,
}

impl Near<'_> {
    fn edge(&self) -> usize {
        if self.forward {
            self.range.end - 1
        } else {
            self.range.start
        }
    }

    /// Where one gets from `position` by passing `count` flights on a set of `runways`.
    fn pass(&self, mut position: usize, mut count: usize, runways: u64) -> Option<usize> {
        while count > 0 {
            (position != self.edge()).then_some(())?;
            position = if self.forward {
                position + 1
            } else {
                position - 1
            };
            count -= (runways >> self.table.order[position].1 & 1) as usize;
        }
        Some(position)
    }

    /// Where the flight at `from` would wait as long on `runway` as it does on its own.
    fn same_wait(&self, from: usize, runway: usize) -> usize {
        let (order, (flight, own)) = (&self.table.order, self.table.order[from]);
        let time = self.table.typical_time(flight) + self.cells.lag(flight, own, runway);
        let is_sooner = |step: &Step| self.table.typical_time(step.0) < time;
        let sooner = order[self.range.clone()].partition_point(is_sooner);
        (self.range.start + sooner).min(self.range.end - 1)
    }
}
