//! What every search takes and returns.

mod costs;
mod layout;
pub(crate) mod parallel;
mod plan;
mod problem;
pub(crate) mod random;
mod stop;
mod subproblem;

pub use costs::{Cost, FlightCost, total_cost};
pub use layout::{Closure, Layout, Link, UNRELATED};
pub use plan::Plan;
pub use problem::{BARRED, Flight, Precedence, Problem, Ready, Time};
pub use stop::Stop;
pub use subproblem::{Answer, Subproblem};
