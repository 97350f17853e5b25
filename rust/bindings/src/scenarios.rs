//! Delay windows, and the work on samples drawn from them.

use pyo3::prelude::*;
use rassp_core::Time;
use rassp_core::local_search::ties;
use rassp_core::scenarios::sampling;

use crate::convert::{self, Lists, Matrix, Vector, narrowed, require};
use crate::problem::Problem;
use crate::workers::{Interruptible, Workers};

#[pyclass(frozen, module = "rassp._core")]
pub struct Windows(pub sampling::Windows);

#[pymethods]
impl Windows {
    #[new]
    fn new(
        problem: &Problem,
        earliest: Matrix,
        latest: Matrix,
        opens: Vector,
        shared: bool,
    ) -> PyResult<Self> {
        require(
            opens.as_array().len() == problem.0.runways,
            "each runway needs an opening",
        )?;
        Ok(Self(sampling::Windows {
            earliest: convert::ready(&problem.0, &earliest)?,
            latest: convert::ready(&problem.0, &latest)?,
            shared,
            opens: narrowed(&opens)?,
        }))
    }
}

/// `task` is the limits, a plan within them, each flight's group and the previous plan.
#[pyfunction]
pub fn break_ties(
    py: Python<'_>,
    problem: &Problem,
    windows: &Windows,
    task: (Matrix, Lists, Vector, Option<Lists>),
    seed: u64,
    workers: &Workers,
    seconds: f64,
) -> PyResult<Interruptible<Lists>> {
    let (problem, (limits, plan, groups, previous)) = (&problem.0, task);
    let task = ties::TieBreak {
        limits: convert::ready(problem, &limits)?,
        plan: convert::plan(problem, &plan)?,
        groups: narrowed(&groups)?,
        previous: previous
            .map(|old| convert::partial_plan(problem, &old))
            .transpose()?,
    };
    require(
        task.groups.len() == problem.flights(),
        "each flight needs a group",
    )?;
    Ok(workers.run(py, seconds, |stop| {
        convert::lists(&ties::break_ties(problem, &windows.0, &task, seed, stop))
    }))
}

/// A finish time and a mean waiting for each scenario and plan.
#[pyfunction]
pub fn replay(
    py: Python<'_>,
    problem: &Problem,
    windows: &Windows,
    plans: Vec<Lists>,
    count: usize,
    seed: u64,
    workers: &Workers,
) -> PyResult<Interruptible<(Vec<Time>, Vec<f64>)>> {
    let plans = plans.iter().map(|plan| convert::plan(&problem.0, plan));
    let plans = plans.collect::<PyResult<Vec<_>>>()?;
    Ok(workers.run(py, f64::INFINITY, |stop| {
        let outcomes = rassp_core::scenarios::replay::replay(
            &problem.0, &windows.0, &plans, count, seed, stop,
        );
        outcomes
            .iter()
            .map(|outcome| (outcome.finish, outcome.mean_waiting))
            .unzip()
    }))
}

pub fn register(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add_class::<Windows>()?;
    module.add_function(wrap_pyfunction!(break_ties, module)?)?;
    module.add_function(wrap_pyfunction!(replay, module)?)?;
    Ok(())
}
