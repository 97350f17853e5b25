//! What the exact search works out once for a problem, and uses for every scenario and target.

use std::sync::OnceLock;

use super::automaton::Automaton;
use super::spans::Spans;
use crate::Problem;

pub struct Tables {
    pub(super) automaton: Option<Automaton>,
    span_cells: Option<usize>,
    spans: OnceLock<Spans>,
}

impl Tables {
    pub fn new(problem: &Problem) -> Self {
        Self {
            automaton: Automaton::new(problem),
            span_cells: Spans::cells(problem),
            spans: OnceLock::new(),
        }
    }

    /// The spans, for a search that has done enough `work` to have paid for them. Whether another
    /// search has built them already must not matter, or threads would change the result.
    pub(super) fn spans(&self, problem: &Problem, work: u64) -> Option<&Spans> {
        let automaton = self.automaton.as_ref()?;
        let is_paid_for = work >= self.span_cells? as u64 * super::knob("SP", 2);
        is_paid_for.then(|| self.spans.get_or_init(|| Spans::new(problem, automaton)))
    }
}
