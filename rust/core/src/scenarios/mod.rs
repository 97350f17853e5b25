//! Ways in which the delays can fall, and how plans fare in them.

mod one_late;
pub mod replay;
mod sample;
pub mod sampling;

pub use one_late::OneLate;
pub use sample::{SCENARIOS, Sample};
pub(crate) use sample::{cost_in, target_in};
