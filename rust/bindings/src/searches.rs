//! The long-running calls. Each takes a whole batch, and releases the GIL.

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use rassp_core::local_search::{colony, ties};
use rassp_core::{Answer, Time, makespan};

use crate::convert::{self, Lists, Matrix, Question, Vector, narrowed, require};
use crate::problem::{Problem, Windows};
use crate::workers::{Interruptible, Workers};

/// A plan, its makespan and a lower bound.
type Reply = (Lists, Time, Time);

fn reply(answer: &Answer) -> Reply {
    (
        convert::lists(&answer.plan),
        answer.makespan,
        answer.lower_bound,
    )
}

/// `colony` is the method's name, its food sources, its limit and its iterations.
#[pyfunction]
pub fn run_colonies(
    py: Python<'_>,
    problem: &Problem,
    questions: Vec<Question>,
    colony: (String, usize, u64, u64),
    seed: u64,
    workers: &Workers,
    seconds: f64,
) -> PyResult<Interruptible<Vec<Reply>>> {
    let (name, sources, limit, iterations) = colony;
    let recipe = colony::Recipe::named(&name).ok_or_else(|| PyValueError::new_err(name))?;
    let settings = colony::Settings {
        recipe,
        sources,
        limit,
        iterations,
    };
    let tasks = convert::subproblems(&problem.0, &questions)?;
    Ok(workers.run(py, seconds, |stop| {
        let answers = colony::solve(&problem.0, &tasks, settings, seed, stop);
        answers.iter().map(|(answer, _)| reply(answer)).collect()
    }))
}

/// `search` is the budget of work for one target, and whether a bee forages beside the search.
#[pyfunction]
pub fn run_exact(
    py: Python<'_>,
    problem: &Problem,
    questions: Vec<Question>,
    search: (u64, bool),
    seed: u64,
    workers: &Workers,
    seconds: f64,
) -> PyResult<Interruptible<Vec<Reply>>> {
    let settings = makespan::Settings {
        budget: search.0,
        forage: search.1,
        seed,
    };
    let tasks = convert::subproblems(&problem.0, &questions)?;
    Ok(workers.run(py, seconds, |stop| {
        makespan::solve(&problem.0, problem.tables(), &tasks, settings, stop)
            .iter()
            .map(reply)
            .collect()
    }))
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
