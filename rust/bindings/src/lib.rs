//! The Python module `rassp._core`: arrays in and out, threads and cancelling.

mod convert;
mod costs;
mod problem;
mod searches;
mod workers;

#[pyo3::pymodule]
mod _core {
    #[pymodule_export]
    const BARRED: i32 = rassp_core::BARRED;
    #[pymodule_export]
    use super::costs::Costs;
    #[pymodule_export]
    use super::problem::{Problem, Windows};
    #[pymodule_export]
    use super::searches::{break_ties, replay, run_colonies, run_exact};
    #[pymodule_export]
    use super::workers::Workers;
}
