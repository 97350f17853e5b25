//! What the exact search works out once for a problem, and uses for every scenario and target.

use std::sync::{Mutex, OnceLock};

use super::automaton::Automaton;
use super::lagrangian::Duals;
use super::spans::Spans;
use crate::{Problem, Ready};

const MOST_REMEMBERED: usize = 16;

pub struct Tables {
    pub(super) automaton: Option<Automaton>,
    span_cells: Option<usize>,
    spans: OnceLock<Spans>,
    /// The duals of the latest subproblems.
    recent: Mutex<Vec<(Ready, Duals)>>,
}

impl Tables {
    pub fn new(problem: &Problem) -> Self {
        Self {
            automaton: Automaton::new(problem),
            span_cells: Spans::cells(problem),
            spans: OnceLock::new(),
            recent: Mutex::default(),
        }
    }

    /// Only between batches, so that threads do not change what a search finds here.
    pub(super) fn remember(&self, ready: &Ready, duals: Duals) {
        let mut recent = self.recent.lock().expect("no holder panics");
        recent.truncate(MOST_REMEMBERED - 1);
        recent.insert(0, (ready.clone(), duals));
    }

    /// The remembered subproblem that is most like `ready`.
    pub(super) fn nearest(&self, ready: &Ready) -> Option<(Ready, Duals)> {
        let distance = |(other, _): &&(Ready, Duals)| -> u64 {
            let pairs = ready.times().iter().zip(other.times());
            pairs.map(|(a, b)| u64::from(a.abs_diff(*b))).sum()
        };
        let recent = self.recent.lock().expect("no holder panics");
        recent.iter().min_by_key(distance).cloned()
    }

    /// The spans, for a search that has done enough `work` to have paid for them. Whether another
    /// search has built them already must not matter, or threads would change the result.
    pub(super) fn spans(&self, problem: &Problem, work: u64) -> Option<&Spans> {
        let automaton = self.automaton.as_ref()?;
        let is_paid_for = work >= 2 * self.span_cells? as u64;
        is_paid_for.then(|| self.spans.get_or_init(|| Spans::new(problem, automaton)))
    }
}
