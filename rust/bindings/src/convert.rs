//! Python's arrays and lists as the core's types, checked so that the core need not.

use numpy::{Element, PyReadonlyArray, ndarray::Dimension};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use rassp_core::{BARRED, Flight, Plan, Problem, Ready, Subproblem, Time};

pub type Matrix<'py> = numpy::PyReadonlyArray2<'py, i64>;
pub type Vector<'py> = numpy::PyReadonlyArray1<'py, i64>;
pub type Sequences = Vec<Vec<Flight>>;
/// The ready matrix, the start plan, the lower bound and the cutoff.
pub type Question<'py> = (Matrix<'py>, Sequences, i64, i64);

pub fn require(holds: bool, fault: &'static str) -> PyResult<()> {
    if holds {
        Ok(())
    } else {
        Err(PyValueError::new_err(fault))
    }
}

/// The entries in row order, whatever the array's layout.
pub fn narrowed<T: TryFrom<E>, E: Element + Copy, D: Dimension>(
    array: &PyReadonlyArray<'_, E, D>,
) -> PyResult<Vec<T>> {
    let narrow = |&entry| T::try_from(entry).map_err(|_| PyValueError::new_err("out of range"));
    array.as_array().iter().map(narrow).collect()
}

pub fn ready(problem: &Problem, matrix: &Matrix<'_>) -> PyResult<Ready> {
    let shape = (problem.flights(), problem.runways);
    require(
        matrix.as_array().dim() == shape,
        "a ready matrix must be flights by runways",
    )?;
    let times: Vec<Time> = narrowed(matrix)?;
    let in_range = |&time: &Time| time == BARRED || time.unsigned_abs() < BARRED as u32 / 2;
    require(times.iter().all(in_range), "a ready time is out of range")?;
    let has_runway = |row: &[Time]| row.iter().any(|&time| time < BARRED);
    require(
        times.chunks(problem.runways).all(has_runway),
        "a flight has no runway",
    )?;
    Ok(Ready::new(times, problem.runways))
}

/// A plan that may lack some flights.
pub fn partial_plan(problem: &Problem, sequences: &Sequences) -> PyResult<Plan> {
    require(
        sequences.len() == problem.runways,
        "a plan needs a sequence for each runway",
    )?;
    let mut unseen = vec![true; problem.flights()];
    let is_new = |&flight: &Flight| unseen.get_mut(flight as usize).is_some_and(std::mem::take);
    require(
        sequences.iter().flatten().all(is_new),
        "a flight is unknown or repeated",
    )?;
    Ok(Plan::from_sequences(sequences, problem.flights()))
}

pub fn plan(problem: &Problem, sequences: &Sequences) -> PyResult<Plan> {
    let placed: usize = sequences.iter().map(Vec::len).sum();
    require(
        placed == problem.flights(),
        "a plan must hold every flight once",
    )?;
    partial_plan(problem, sequences)
}

pub fn sequences(plan: &Plan) -> Sequences {
    plan.sequences().map(<[_]>::to_vec).collect()
}

pub fn subproblems(problem: &Problem, questions: &[Question<'_>]) -> PyResult<Vec<Subproblem>> {
    require(problem.flights() > 0, "a search needs a flight")?;
    let time = |bound: i64| bound.clamp((-BARRED).into(), BARRED.into()) as Time;
    let subproblem = |(matrix, start, lower_bound, cutoff): &Question<'_>| {
        Ok(Subproblem {
            ready: ready(problem, matrix)?,
            start: plan(problem, start)?,
            lower_bound: time(*lower_bound),
            cutoff: time(*cutoff),
        })
    };
    questions.iter().map(subproblem).collect()
}
