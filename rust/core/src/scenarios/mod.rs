//! Ways in which the delays can fall, and how plans fare in them.

mod one_late;
pub mod replay;
pub mod sampling;

pub use one_late::OneLate;
