//! Bounds from prices.
//!
//! Give each job a worth, and let a slot on a runway earn at least the worth of any job that could
//! use it. A plan then earns at least what all jobs are worth. So if the best that each runway can
//! earn on its own adds up to less, there is no plan. This holds for any prices; a linear programme
//! finds good ones.

mod bounds;
mod outlook;
mod paths;
mod programme;
mod root;
mod shortage;
mod simplex;
mod table;

use super::automaton::Automaton;
use super::view::View;
use crate::Time;
pub use bounds::Bounds;
use outlook::HORIZON;
use paths::Paths;
pub use programme::Prices;
pub use root::Root;
use simplex::Simplex;
pub use table::Table;

/// No prices where one table would have more cells than this.
const MOST_CELLS: usize = 1_500_000;

/// About the work of one linear programme, unless its tables would be too large.
fn expected_work(view: &View, automaton: &Automaton) -> Option<u64> {
    let rooms = (0..view.jobs.len()).map(|job| view.most_room(job));
    let horizon = rooms.fold(0, Time::max);
    let grids = (0..view.twin.len()).filter(|&runway| view.twin[runway] == runway);
    let width = horizon.min(HORIZON) as usize + automaton.longest;
    let cells = grids.count() * automaton.states() * width;
    (cells <= MOST_CELLS)
        .then_some((cells * automaton.classes()) as u64 * paths::slowness(automaton) / 2)
}

fn work_of(paths: &Paths, simplex: &Simplex) -> u64 {
    paths.cells / 160 + simplex.cells / 20
}
