//! Heuristics: starting plans, moves, the bee colonies and the search over sampled scenarios.

pub mod colony;
pub mod expected;
pub(crate) mod moves;
pub mod start;
pub(crate) mod timed;
