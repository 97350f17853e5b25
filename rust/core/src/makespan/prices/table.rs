//! One set of prices, tabulated so that any state is bounded with a look-up for each runway.

use super::paths::{Grid, Paths, Slot};
use super::programme::Prices;
use crate::makespan::state::{Mark, State};
use crate::makespan::view::{Direction, View};

/// What `prices` pay on `runway`: each a weight, up to a last slot.
pub fn offers(view: &View, runway: usize, prices: &Prices) -> impl Iterator<Item = (Slot, f32)> {
    let room = move |job: usize| view.windows(job)[runway].room();
    prices
        .weights
        .iter()
        .map(move |(demand, weight)| (demand.last_slot(room), *weight))
}

pub struct Table {
    /// By runway; only the first of alike runways has one.
    grids: Vec<Grid>,
    /// What each job is worth: any slot that it can use earns at least this.
    pub worth: Vec<i64>,
    /// What the jobs left are worth together.
    pub needed: i64,
}

impl Table {
    pub fn new(view: &View, state: &State, paths: &mut Paths, prices: &Prices) -> Self {
        let mut worth = vec![0; view.jobs.len()];
        for (demand, weight) in &prices.weights {
            demand
                .jobs
                .iter()
                .for_each(|&job| worth[job] += *weight as i64);
        }
        let grid = |runway: usize| {
            if view.twin[runway] != runway {
                return Grid::default();
            }
            paths.set_prices(offers(view, runway, prices));
            match view.direction {
                Direction::Forward => paths.earnable_within(),
                Direction::Backward => paths.still_to_earn(),
            }
        };
        let left = (0..worth.len()).filter(|&job| state.is_left(job));
        Self {
            grids: (0..view.problem.runways).map(grid).collect(),
            needed: left.map(|job| worth[job]).sum(),
            worth,
        }
    }

    /// The most that `runway` can earn after `mark`.
    #[inline]
    pub fn earnable(&self, view: &View, runway: usize, mark: Mark) -> i64 {
        let grid = &self.grids[view.twin[runway]];
        let time = match view.direction {
            Direction::Forward => view.target - mark.time,
            Direction::Backward => mark.time,
        };
        grid.row(mark.row)[(time as usize).min(grid.width - 1)] as i64
    }

    /// How much more the runways can earn than the jobs left are worth.
    #[inline]
    pub fn slack(&self, view: &View, state: &State) -> i64 {
        let runways = state.runways.iter().enumerate();
        let earnable = runways.map(|(index, runway)| self.earnable(view, index, runway.mark));
        earnable.sum::<i64>() - self.needed
    }

    #[inline]
    pub fn refutes(&self, view: &View, state: &State) -> bool {
        self.slack(view, state) < 0
    }
}
