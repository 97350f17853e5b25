//! The threads of one solve, and Ctrl-C.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use pyo3::exceptions::{PyBaseException, PyRuntimeError};
use pyo3::prelude::*;
use rassp_core::Stop;

const SIGNAL_POLL: Duration = Duration::from_millis(20);

/// What a search had found, and the exception that cut it short, if one did.
pub type Interruptible<T> = (T, Option<Py<PyBaseException>>);

/// Each solve has its own pool: rayon's global one would deadlock in a forked child. With no
/// threads, a search runs on the caller's and is deaf to signals, so it has to be a short one.
#[pyclass(frozen, module = "rassp._core")]
pub struct Workers(Option<rayon::ThreadPool>);

#[pymethods]
impl Workers {
    #[new]
    fn new(threads: usize) -> PyResult<Self> {
        let build = || rayon::ThreadPoolBuilder::new().num_threads(threads).build();
        let pool = (threads > 0).then(build).transpose();
        pool.map(Self)
            .map_err(|error| PyRuntimeError::new_err(error.to_string()))
    }
}

impl Workers {
    /// Runs `search` on the pool without the GIL, while this thread watches for signals.
    pub fn run<T: Send>(
        &self,
        py: Python<'_>,
        seconds: f64,
        search: impl FnOnce(&Stop) -> T + Send,
    ) -> Interruptible<T> {
        self.run_watched(py, seconds, |_| Ok(()), search)
    }

    /// As `run`, and calls `watch` now and then. An error from it stops the search too.
    pub fn run_watched<T: Send>(
        &self,
        py: Python<'_>,
        seconds: f64,
        watch: impl Fn(Python<'_>) -> PyResult<()> + Sync,
        search: impl FnOnce(&Stop) -> T + Send,
    ) -> Interruptible<T> {
        let (stop, mut found, mut signal) = (Stop::after(seconds), None, None);
        let Some(pool) = &self.0 else {
            return (py.detach(|| search(&stop)), None);
        };
        py.detach(|| {
            let (running, finished) = mpsc::channel::<()>();
            pool.in_place_scope(|scope| {
                scope.spawn(|_| {
                    found = Some(search(&stop));
                    drop(running);
                });
                while finished.recv_timeout(SIGNAL_POLL) == Err(RecvTimeoutError::Timeout) {
                    if let Some(Err(error)) =
                        Python::try_attach(|py| py.check_signals().and_then(|()| watch(py)))
                    {
                        signal = Some(error);
                        stop.cancel();
                        break;
                    }
                }
            });
        });
        let found = found.expect("the scope waits for the search");
        (found, signal.map(|error| error.into_value(py)))
    }
}
