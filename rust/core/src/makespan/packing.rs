//! Whether the jobs left can be shared out among the runways by class, with ready times ignored.
//!
//! Prices let a runway be a mixture of sequences, so they miss a failure that only whole flights
//! have. The forward search would then meet that failure again for every choice of flights.

use super::prices::Table;
use super::spans::{Counts, MOST_CLASSES, Spans};
use super::state::State;
use super::view::View;
use crate::Time;

/// Past this work a check gives up, and lets the node pass.
const MOST_WORK: u64 = 400_000;

/// What one runway could take, and the most that this can be worth.
#[derive(Clone, Copy)]
struct Load {
    counts: Counts,
    worth: i64,
}

#[derive(Clone, Copy)]
struct Bin {
    row: usize,
    time_left: Time,
    earnable: i64,
}

pub struct Packing<'a> {
    spans: &'a Spans,
    left: Counts,
    /// For each class and count, the worth of that many of its most valuable jobs left.
    best_worth: Vec<Vec<i64>>,
    bins: Vec<Bin>,
    /// How much less than their best the runways may earn between them.
    slack: i64,
    pub work: u64,
}

impl<'a> Packing<'a> {
    /// `prices` only speed the check up: they rule out loads that are worth too little.
    pub fn new(view: &View, state: &State, spans: &'a Spans, prices: &Table) -> Self {
        let mut best_worth = vec![vec![]; view.problem.classes];
        let jobs = || state.left_among(0..view.jobs.len());
        jobs().for_each(|job| best_worth[view.jobs[job].class].push(prices.worth[job]));
        let mut left = [0; MOST_CLASSES];
        for (worths, count) in best_worth.iter_mut().zip(&mut left) {
            *count = worths.len() as u8;
            worths.sort_unstable_by(|a, b| b.cmp(a));
            worths.insert(0, 0);
            (1..worths.len()).for_each(|count| worths[count] += worths[count - 1]);
        }
        let bin = |runway: usize| {
            let mark = state.runways[runway].mark;
            let most_room = || {
                jobs()
                    .map(|job| view.windows(job)[runway].room())
                    .fold(0, Time::max)
            };
            Bin {
                row: mark.row,
                time_left: if mark.row == 0 {
                    most_room()
                } else {
                    view.target - mark.time
                },
                earnable: prices.earnable(view, runway, mark),
            }
        };
        let bins: Vec<Bin> = (0..view.problem.runways).map(bin).collect();
        let slack = prices.slack(view, state);
        Self {
            spans,
            left,
            best_worth,
            bins,
            slack,
            work: 100,
        }
    }

    pub fn may_fit(&mut self) -> bool {
        let mut loads = vec![Vec::new(); self.bins.len() - 1];
        for (index, loads) in loads.iter_mut().enumerate() {
            self.list_loads(
                self.bins[index],
                0,
                Load {
                    counts: [0; MOST_CLASSES],
                    worth: 0,
                },
                loads,
            );
            loads.sort_by_key(|load| -load.worth);
        }
        self.share_out(&loads, self.left, self.slack)
    }

    /// Extends `load` with every count of `class` and those after it; of the last, only the most.
    fn list_loads(&mut self, bin: Bin, class: usize, mut load: Load, loads: &mut Vec<Load>) {
        let (before, is_last) = (load.worth, class + 1 == self.best_worth.len());
        if is_last {
            // Fewer than this would be worth too little, so most loads cost one look-up.
            let needed = bin.earnable - self.slack - before;
            load.counts[class] =
                self.best_worth[class].partition_point(|&worth| worth < needed) as u8;
        }
        let mut fullest = None;
        self.work += 1;
        while load.counts[class] <= self.left[class] && self.fits(bin, load.counts) {
            load.worth = before + self.best_worth[class][usize::from(load.counts[class])];
            if is_last {
                fullest = Some(load);
            } else {
                self.list_loads(bin, class + 1, load, loads);
            }
            load.counts[class] += 1;
        }
        loads.extend(fullest);
    }

    /// Whether the runways that `loads` are for, and the last one, can take `left`.
    fn share_out(&mut self, loads: &[Vec<Load>], left: Counts, slack: i64) -> bool {
        let bin = self.bins[self.bins.len() - 1 - loads.len()];
        let Some((own, others)) = loads.split_first() else {
            return self.fits(bin, left) || self.work > MOST_WORK;
        };
        // With many runways the slack can run out before the last, time after time.
        self.work += 1;
        if self.work > MOST_WORK {
            return true;
        }
        let mut affordable = own
            .iter()
            .take_while(|load| bin.earnable - load.worth <= slack);
        affordable.any(|load| {
            let rest = std::array::from_fn(|class| left[class].saturating_sub(load.counts[class]));
            self.share_out(others, rest, slack - (bin.earnable - load.worth).max(0))
        })
    }

    #[inline]
    fn fits(&mut self, bin: Bin, counts: Counts) -> bool {
        self.work += 1;
        self.spans.span(bin.row, counts) <= bin.time_left
    }
}
