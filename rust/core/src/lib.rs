//! The searches behind rassp. Everything here is integers and indices.

pub mod delay;
pub mod local_search;
pub mod makespan;
mod model;
pub mod scenarios;
#[cfg(test)]
mod testing;
pub mod timing;

pub use model::*;
pub(crate) use model::{parallel, random};
