//! The search under an overtaking limit: dynamic programming for constrained position shifting.
//!
//! The runways' sequences can always be merged into one order that keeps the precedence intervals.
//! Such an order can start with only a few sets of flights, so partial plans compare well.

mod labels;
mod lattice;
mod workload;

use super::automaton::Automaton;
use super::view::Direction;
use crate::Problem;
pub use labels::Labels;
use lattice::Lattice;
use workload::Workload;

/// The edges of the lattice times the mixes of states. It takes some hundredths of a second.
const MOST_STEPS: usize = 12_000_000;
const MOST_MIXES: usize = 5_000;
const MOST_EDGES: usize = 100_000;
/// The first of these that the table has room for.
const EXTRA_STATES: [usize; 3] = [16, 4, 0];

/// What the search needs of a problem, whatever the ready times.
pub struct Queue {
    automaton: Automaton,
    lattice: Lattice,
    workload: Workload,
}

impl Queue {
    /// `None` unless the precedence intervals leave few orders.
    pub fn new(problem: &Problem) -> Option<Self> {
        let lattice = Lattice::new(problem, MOST_EDGES)?;
        let edges: usize = lattice.edges.iter().map(Vec::len).sum();
        let automata = EXTRA_STATES.into_iter();
        let automaton = automata
            .filter_map(|extra| Automaton::with_extra_states(problem, Direction::Forward, extra))
            .find(|it| Workload::mixes(problem, it) <= MOST_MIXES.min(MOST_STEPS / edges))?;
        Some(Self {
            workload: Workload::new(problem, &lattice, &automaton),
            automaton,
            lattice,
        })
    }
}
