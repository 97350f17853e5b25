//! What a move will do to the overrun, told from the moved flights alone.
//!
//! An overrun shows far behind its cause, and timing all scenarios up to there is dear. The forecast
//! knows only the separations between neighbours on a runway, so it only steers the search.

use super::Step;
use super::cells::Cells;
use super::moves::SPAN;
use crate::timing::IDLE;
use crate::{BARRED, Flight, Time};

/// For each flight, the last time at which it can go with no overrun, its own or a later flight's.
pub struct Forecast<'a> {
    cells: &'a Cells<'a>,
    latest: Vec<Time>,
    /// Scratch: each runway's next flight.
    next: Vec<Option<Flight>>,
}

impl<'a> Forecast<'a> {
    pub fn new(cells: &'a Cells<'a>) -> Self {
        Self {
            cells,
            latest: vec![0; cells.problem.flights()],
            next: vec![None; cells.problem.runways],
        }
    }

    /// Brings the flights of `order` up to date, but for its last ones from `end` on. A sweep along
    /// the order never looks at those that it has passed, so they can wait for the next.
    pub fn update(&mut self, order: &[Step], end: usize) {
        for (runway, next) in self.next.iter_mut().enumerate() {
            *next = first_on(runway, &order[end..]);
        }
        for &(flight, runway) in order[..end].iter().rev() {
            let next = self.next[runway].replace(flight);
            let deadline = self.cells.cell(flight, runway).deadline;
            self.latest[flight as usize] = deadline.min(self.latest_before(flight, next));
        }
    }

    /// How much more overrun `runway` has with the steps `new` in place of the first of `order`.
    /// `ahead` is the flight before them, with its time.
    #[inline(always)]
    pub fn more(
        &self,
        runway: usize,
        ahead: Option<(Flight, Time)>,
        new: &[Step],
        order: &[Step],
    ) -> Time {
        let (old, after) = order.split_at(new.len());
        let next = first_on(runway, after);
        let overrun = |steps: &[Step]| {
            let (mut ahead, mut worst) = (ahead, 0);
            for &(flight, _) in steps.iter().filter(|step| step.1 == runway) {
                let cell = self.cells.cell(flight, runway);
                let clear = |(leader, time)| time + self.cells.problem.gap(leader, flight);
                let time = cell.limit_ready.max(ahead.map_or(IDLE, clear));
                (ahead, worst) = (Some((flight, time)), worst.max(time - cell.deadline));
            }
            let late = |(last, time): (_, Time)| time - self.latest_before(last, next);
            worst.max(ahead.map_or(0, late))
        };
        overrun(new) - overrun(old)
    }

    #[inline(always)]
    fn latest_before(&self, flight: Flight, next: Option<Flight>) -> Time {
        let latest = |next| self.latest[next as usize] - self.cells.problem.gap(flight, next);
        next.map_or(BARRED, latest)
    }
}

#[inline(always)]
fn first_on(runway: usize, order: &[Step]) -> Option<Flight> {
    let step = order.iter().take(SPAN).find(|step| step.1 == runway);
    step.map(|step| step.0)
}
