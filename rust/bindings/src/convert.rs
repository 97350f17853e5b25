//! Python's arrays and lists as the core's types, checked so that the core need not.

use numpy::{Element, PyReadonlyArray, ndarray::Dimension};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use rassp_core::{BARRED, Closure, Flight, Link, Plan, Problem, Ready, Subproblem, Time};

pub type Matrix<'py> = numpy::PyReadonlyArray2<'py, i64>;
pub type Vector<'py> = numpy::PyReadonlyArray1<'py, i64>;
/// Each runway's sequence, and on dependent runways the order of all flights.
pub type Lists = (Vec<Vec<Flight>>, Vec<Flight>);
/// The ready matrix, the start plan, the lower bound, the cutoff and the tolerance.
pub type Question<'py> = (Matrix<'py>, Lists, i64, i64, i64);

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

pub fn links(
    links: &[(usize, usize, Matrix<'_>)],
    runways: usize,
    classes: usize,
) -> PyResult<Vec<Link>> {
    let link = |&(leader, follower, ref table): &(usize, usize, Matrix<'_>)| {
        let fits = leader != follower
            && leader.max(follower) < runways
            && table.as_array().dim() == (classes, classes);
        require(fits, "a link needs two runways and a table of all classes")?;
        Ok(Link {
            leader,
            follower,
            table: narrowed(table)?,
        })
    };
    links.iter().map(link).collect()
}

pub fn closures(
    closures: Vec<(usize, Time, Time, Vec<bool>)>,
    runways: usize,
    classes: usize,
) -> PyResult<Vec<Closure>> {
    let closure = |(runway, start, end, applies): (usize, Time, Time, Vec<bool>)| {
        let fits = runway < runways && applies.len() == classes && end < BARRED / 2;
        require(fits, "a closure needs a runway, an end and every class")?;
        Ok(Closure {
            runway,
            start,
            end,
            classes: applies,
        })
    };
    closures.into_iter().map(closure).collect()
}

/// A plan that may lack some flights.
pub fn partial_plan(problem: &Problem, (sequences, order): &Lists) -> PyResult<Plan> {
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
    let by_runway = Plan::from_sequences(sequences, problem.flights());
    if !problem.layout.is_dependent() {
        return Ok(by_runway);
    }
    let mut runway_of = vec![None; problem.flights()];
    for (flight, runway) in by_runway.steps() {
        runway_of[flight as usize] = Some(runway);
    }
    let step = |&flight: &Flight| Some((flight, runway_of.get_mut(flight as usize)?.take()?));
    let plan = Plan::from_steps(problem, order.iter().map_while(step));
    require(
        plan.order().len() == order.len() && plan.sequences().eq(by_runway.sequences()),
        "the order must agree with the sequences",
    )?;
    Ok(plan)
}

pub fn plan(problem: &Problem, lists: &Lists) -> PyResult<Plan> {
    let placed: usize = lists.0.iter().map(Vec::len).sum();
    require(
        placed == problem.flights(),
        "a plan must hold every flight once",
    )?;
    partial_plan(problem, lists)
}

pub fn lists(plan: &Plan) -> Lists {
    (
        plan.sequences().map(<[_]>::to_vec).collect(),
        plan.order().to_vec(),
    )
}

pub fn subproblems(problem: &Problem, questions: &[Question<'_>]) -> PyResult<Vec<Subproblem>> {
    require(problem.flights() > 0, "a search needs a flight")?;
    let time = |bound: i64| bound.clamp((-BARRED).into(), BARRED.into()) as Time;
    let subproblem = |(matrix, start, lower_bound, cutoff, tolerance): &Question<'_>| {
        Ok(Subproblem {
            ready: ready(problem, matrix)?,
            start: plan(problem, start)?,
            lower_bound: time(*lower_bound),
            cutoff: time(*cutoff),
            tolerance: time(*tolerance),
        })
    };
    questions.iter().map(subproblem).collect()
}
