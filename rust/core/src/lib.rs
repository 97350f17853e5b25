//! The searches behind rassp. Everything here is integers and indices.

pub mod colony;
pub mod exact;
mod moves;
mod one_late;
mod plan;
mod problem;
mod random;
pub mod replay;
pub mod sampling;
pub mod start;
mod stop;
mod subproblem;
#[cfg(test)]
mod testing;
pub mod ties;
mod timed;
pub mod timing;

pub use one_late::OneLate;
pub use plan::Plan;
pub use problem::{BARRED, Flight, Place, Problem, Ready, Time};
pub use stop::Stop;
pub use subproblem::{Answer, Subproblem};
