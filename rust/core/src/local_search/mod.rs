//! Heuristics: starting plans, moves, the bee colonies and the tie-break.

pub mod colony;
pub(crate) mod moves;
pub mod start;
pub mod ties;
pub(crate) mod timed;
