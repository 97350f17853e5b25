//! The Lagrangian bound, from relaxing that every job is placed.
//!
//! The duals give each job a value, and each slot on a runway a profit of at least the value of any
//! job that could use it. A plan's profit is then at least the value of all jobs. So if the runways'
//! best profits add up to less, there is no plan. This holds for any duals; a restricted master
//! finds good ones.

mod bounds;
mod hall_sets;
mod master;
mod pricing;
mod residual;
mod root;
mod simplex;
mod table;

use super::automaton::Automaton;
use super::view::View;
use crate::Time;
pub use bounds::Bounds;
pub use master::Duals;
use pricing::Pricing;
use residual::HORIZON;
pub use root::Root;
use simplex::Simplex;
pub use table::Table;

/// No duals where one table would have more cells than this.
const MOST_CELLS: usize = 1_500_000;

/// About the work of one restricted master, unless its tables would be too large.
fn expected_work(view: &View, automaton: &Automaton) -> Option<u64> {
    let rooms = (0..view.jobs.len()).map(|job| view.most_room(job));
    let horizon = rooms.fold(0, Time::max);
    let grids =
        (0..view.first_identical.len()).filter(|&runway| view.first_identical[runway] == runway);
    let width = horizon.min(HORIZON) as usize + automaton.longest;
    let cells = grids.count() * automaton.states() * width;
    (cells <= MOST_CELLS)
        .then_some((cells * automaton.classes()) as u64 * pricing::slowness(automaton) / 2)
}

fn work_of(pricing: &Pricing, simplex: &Simplex) -> u64 {
    pricing.cells / 160 + simplex.cells / 20
}
