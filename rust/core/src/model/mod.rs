//! What every search takes and returns.

mod plan;
mod problem;
pub(crate) mod random;
mod stop;
mod subproblem;

pub use plan::Plan;
pub use problem::{BARRED, Flight, Precedence, Problem, Ready, Time};
pub use stop::Stop;
pub use subproblem::{Answer, Subproblem};
