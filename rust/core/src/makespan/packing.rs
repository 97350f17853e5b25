//! Whether the jobs left can be shared out among the runways by class, with ready times ignored.
//!
//! Duals let a runway be a mixture of sequences, so they miss a failure that only whole flights
//! have. The forward search would then meet that failure again for every choice of flights.

use super::lagrangian::Table;
use super::spans::{Counts, MOST_CLASSES, Spans};
use super::state::State;
use super::view::View;
use crate::Time;

/// Past this work a check gives up, and lets the node pass.
const MOST_WORK: u64 = 400_000;

/// What one runway could take, and the most value that this can have.
#[derive(Clone, Copy)]
struct Load {
    counts: Counts,
    value: i64,
}

#[derive(Clone, Copy)]
struct Bin {
    row: usize,
    time_left: Time,
    best_profit: i64,
}

pub struct Packing<'a> {
    spans: &'a Spans,
    left: Counts,
    /// For each class and count, the value of that many of its most valuable jobs left.
    best_value: Vec<Vec<i64>>,
    bins: Vec<Bin>,
    /// How far the runways may fall short of their best profits between them.
    slack: i64,
    pub work: u64,
}

impl<'a> Packing<'a> {
    /// `duals` only speed the check up: they rule out loads of too little value.
    pub fn new(view: &View, state: &State, spans: &'a Spans, duals: &Table) -> Self {
        let mut best_value = vec![vec![]; view.problem.classes];
        let jobs = || state.left_among(0..view.jobs.len());
        jobs().for_each(|job| best_value[view.jobs[job].class].push(duals.value[job]));
        let mut left = [0; MOST_CLASSES];
        for (values, count) in best_value.iter_mut().zip(&mut left) {
            *count = values.len() as u8;
            values.sort_unstable_by(|a, b| b.cmp(a));
            values.insert(0, 0);
            (1..values.len()).for_each(|count| values[count] += values[count - 1]);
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
                best_profit: duals.best_profit(view, runway, mark),
            }
        };
        let bins: Vec<Bin> = (0..view.problem.runways).map(bin).collect();
        let slack = duals.slack(view, state);
        Self {
            spans,
            left,
            best_value,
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
                    value: 0,
                },
                loads,
            );
            loads.sort_by_key(|load| -load.value);
        }
        self.share_out(&loads, self.left, self.slack)
    }

    /// Extends `load` with every count of `class` and those after it; of the last, only the most.
    fn list_loads(&mut self, bin: Bin, class: usize, mut load: Load, loads: &mut Vec<Load>) {
        let (before, is_last) = (load.value, class + 1 == self.best_value.len());
        if is_last {
            // Fewer than this would have too little value, so most loads cost one look-up.
            let needed = bin.best_profit - self.slack - before;
            load.counts[class] =
                self.best_value[class].partition_point(|&value| value < needed) as u8;
        }
        let mut fullest = None;
        self.work += 1;
        while load.counts[class] <= self.left[class] && self.fits(bin, load.counts) {
            load.value = before + self.best_value[class][usize::from(load.counts[class])];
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
            .take_while(|load| bin.best_profit - load.value <= slack);
        affordable.any(|load| {
            let rest = std::array::from_fn(|class| left[class].saturating_sub(load.counts[class]));
            self.share_out(others, rest, slack - (bin.best_profit - load.value).max(0))
        })
    }

    #[inline]
    fn fits(&mut self, bin: Bin, counts: Counts) -> bool {
        self.work += 1;
        self.spans.span(bin.row, counts) <= bin.time_left
    }
}
