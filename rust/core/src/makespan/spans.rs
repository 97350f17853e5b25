//! How long one runway needs for so many flights of each class, with ready times ignored.

use super::automaton::Automaton;
use crate::{BARRED, Problem, Time};

pub const MOST_CLASSES: usize = 8;
const MOST_CELLS: usize = 300_000;

/// How many flights there are of each class.
pub type Counts = [u8; MOST_CLASSES];

pub struct Spans {
    strides: [usize; MOST_CLASSES],
    /// By counts. Row `1 + class` counts from a flight of that class, and row 0 from the first.
    rows: Vec<Vec<Time>>,
}

impl Spans {
    /// The size of the table, unless it would be too large.
    pub fn cells(problem: &Problem) -> Option<usize> {
        let sizes = problem.class_sizes();
        let fits = sizes.len() <= MOST_CLASSES && sizes.iter().all(|&size| size < u8::MAX.into());
        let cells = sizes
            .iter()
            .try_fold(1_usize, |cells, size| cells.checked_mul(size + 1));
        cells.filter(|&cells| fits && cells <= MOST_CELLS)
    }

    /// Only for a problem that has `cells`.
    pub fn new(problem: &Problem, automaton: &Automaton) -> Self {
        let (sizes, states) = (problem.class_sizes(), automaton.states());
        let (mut strides, mut cells) = ([0; MOST_CLASSES], 1);
        for (stride, size) in strides.iter_mut().zip(&sizes).rev() {
            (*stride, cells) = (cells, cells * (size + 1));
        }
        let waits_for = |class| {
            (0..states)
                .map(|state| automaton.step(state, class).0 as Time)
                .collect()
        };
        let waits: Vec<Vec<Time>> = (0..sizes.len()).map(waits_for).collect();
        // The shortest tail of the first flight, by counts and the state that they leave.
        let mut tails = vec![BARRED; cells * states];
        tails[0] = 0;
        let mut rows = vec![vec![0; cells]; 1 + sizes.len()];
        for cell in 0..cells {
            let (done, later) = tails.split_at_mut((cell + 1) * states);
            let here = &done[cell * states..];
            rows[0][cell] = here.iter().copied().fold(BARRED, Time::min);
            for (class, &size) in sizes.iter().enumerate() {
                let ahead = here
                    .iter()
                    .zip(&waits[class])
                    .map(|(tail, wait)| tail + wait);
                rows[1 + class][cell] = ahead.clone().fold(BARRED, Time::min);
                if cell / strides[class] % (size + 1) < size {
                    let next = &mut later[(strides[class] - 1) * states..][..states];
                    for (state, tail) in ahead.enumerate() {
                        let known = &mut next[automaton.step(state, class).1];
                        *known = tail.min(*known);
                    }
                }
            }
        }
        Self { strides, rows }
    }

    #[inline]
    pub fn span(&self, row: usize, counts: Counts) -> Time {
        let cells = counts
            .iter()
            .zip(self.strides)
            .map(|(&count, stride)| usize::from(count) * stride);
        self.rows[row][cells.sum::<usize>()]
    }
}
