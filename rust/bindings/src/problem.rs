//! A problem, and what is quick to work out about a plan.

use std::iter::once;
use std::sync::OnceLock;

use numpy::{IntoPyArray, PyArray1};
use pyo3::prelude::*;
use rassp_core::local_search::start;
use rassp_core::scenarios::replay;
use rassp_core::{self as core, Flight, Precedence, Time, makespan, timing};

use crate::convert::{self, Lists, Matrix, Vector, narrowed, require};
use crate::scenarios::Windows;

type Times<'py> = Bound<'py, PyArray1<i64>>;

#[pyclass(frozen, module = "rassp._core")]
pub struct Problem(pub core::Problem, OnceLock<makespan::Tables>);

impl Problem {
    /// Built on first use, as most problems are only made to time a plan.
    pub fn tables(&self) -> &makespan::Tables {
        self.1.get_or_init(|| makespan::Tables::new(&self.0))
    }
}

#[pymethods]
impl Problem {
    /// A link is the leader's runway, the follower's and a table. A closure is a runway, its start
    /// and end, and whether it applies to each class.
    #[new]
    fn new(
        classes: Vector,
        table: Matrix,
        precedence: Matrix,
        runways: usize,
        links: Vec<(usize, usize, Matrix)>,
        closures: Vec<(usize, Time, Time, Vec<bool>)>,
        frozen_order: Vec<Flight>,
    ) -> PyResult<Self> {
        let (class_of, (rows, columns)) =
            (narrowed::<u32, _, _>(&classes)?, table.as_array().dim());
        let known = class_of.iter().all(|&class| (class as usize) < rows);
        require(
            rows == columns && known,
            "the table must be square and hold every class",
        )?;
        require(
            precedence.as_array().dim() == (class_of.len(), 2),
            "a flight needs a precedence interval",
        )?;
        require((1..=64).contains(&runways), "there must be 1 to 64 runways")?;
        let ends: Vec<i32> = narrowed(&precedence)?;
        let precedence = ends.chunks(2).map(|ends| Precedence {
            first: ends[0],
            last: ends[1],
        });
        let table: Vec<Time> = narrowed(&table)?;
        require(
            table.iter().all(|&gap| gap >= 0),
            "a separation is negative",
        )?;
        let known = frozen_order
            .iter()
            .all(|&flight| (flight as usize) < class_of.len());
        require(known, "a frozen flight is unknown")?;
        let links = convert::links(&links, runways, rows)?;
        let closures = convert::closures(closures, runways, rows)?;
        let problem = core::Problem::new(class_of, table, precedence.collect(), runways)
            .with_layout(&links, &closures, frozen_order);
        Ok(Self(problem, OnceLock::new()))
    }

    /// The makespans and the ends of `OneLate`, with its cells as scenarios. Scenario 0, which has
    /// nobody late, is the first makespan and the last end.
    fn one_late<'py>(
        &self,
        py: Python<'py>,
        windows: &Windows,
        plan: Lists,
    ) -> PyResult<(Times<'py>, Times<'py>, Times<'py>)> {
        let late =
            core::scenarios::OneLate::new(&self.0, &windows.0, &convert::plan(&self.0, &plan)?);
        let scenarios = late.cells.iter().map(|&cell| 1 + cell as Time);
        Ok((
            widened(py, once(late.on_time).chain(late.makespans)),
            widened(py, scenarios.chain([0])),
            widened(py, late.ends.into_iter().chain([late.on_time])),
        ))
    }

    fn times<'py>(&self, py: Python<'py>, plan: Lists, ready: Matrix) -> PyResult<Times<'py>> {
        let (plan, ready) = (
            convert::plan(&self.0, &plan)?,
            convert::ready(&self.0, &ready)?,
        );
        Ok(widened(py, timing::times(&self.0, &plan, &ready)))
    }

    fn first_come_first_served(&self, ready: Matrix, order: Vector) -> PyResult<Lists> {
        let (ready, order) = (
            convert::ready(&self.0, &ready)?,
            narrowed::<Flight, _, _>(&order)?,
        );
        Ok(convert::lists(&start::first_come_first_served(
            &self.0, &ready, order,
        )))
    }

    fn counting_bound(&self, ready: Matrix) -> PyResult<Time> {
        Ok(makespan::counting_bound(
            &self.0,
            &convert::ready(&self.0, &ready)?,
        ))
    }

    fn mean_waiting(&self, windows: &Windows, plan: Lists) -> PyResult<Vec<f64>> {
        Ok(replay::mean_waiting(
            &self.0,
            &windows.0,
            &convert::plan(&self.0, &plan)?,
        ))
    }
}

fn widened(py: Python<'_>, times: impl IntoIterator<Item = Time>) -> Times<'_> {
    times
        .into_iter()
        .map(i64::from)
        .collect::<Vec<_>>()
        .into_pyarray(py)
}
