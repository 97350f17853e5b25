//! The Python module `rassp._core`: arrays in and out, threads and cancelling.

mod convert;
mod costs;
mod delay;
mod expected;
mod problem;
mod scenarios;
mod searches;
mod workers;

#[pyo3::pymodule]
mod _core {
    #[pymodule_export]
    const BARRED: i32 = rassp_core::BARRED;
    #[pymodule_export]
    const INFEASIBLE: i64 = rassp_core::delay::INFEASIBLE;
    #[pymodule_export]
    use super::costs::Costs;
    #[pymodule_export]
    use super::delay::{least_delay, schedule};
    #[pymodule_export]
    use super::problem::Problem;
    #[pymodule_export]
    use super::workers::Workers;

    #[pymodule_init]
    fn init(module: &pyo3::Bound<'_, pyo3::types::PyModule>) -> pyo3::PyResult<()> {
        pyo3::types::PyModuleMethods::add(module, "__version__", env!("CARGO_PKG_VERSION"))?;
        super::expected::register(module)?;
        super::scenarios::register(module)?;
        super::searches::register(module)
    }
}
