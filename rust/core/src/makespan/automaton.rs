//! A runway filled from its end, as a small automaton over classes.

use rustc_hash::FxHashMap;

use crate::{Problem, Time};

const MOST_CLASSES: usize = 48;
/// States beyond one a class. Past these, a state forgets all but its last flight, which relaxes
/// it.
const EXTRA_STATES: usize = 24;

/// State 0 is an empty runway, and state `1 + class` remembers only a last flight of that class.
pub struct Automaton {
    classes: usize,
    /// For each state, its last class and then how soon each class may come next.
    states: Vec<(usize, Vec<Time>)>,
    next: Vec<usize>,
    /// No step from a state but 0 is shorter or longer than these.
    pub shortest: usize,
    pub longest: usize,
}

impl Automaton {
    /// `None` where duals do not apply: with many classes, or when a step can take no time.
    pub fn new(problem: &Problem) -> Option<Self> {
        let classes = problem.classes;
        if classes > MOST_CLASSES || problem.shortest == 0 {
            return None;
        }
        let fresh = |last| {
            (
                last,
                (0..classes).map(|c| problem.class_gap(c, last)).collect(),
            )
        };
        let mut states: Vec<(usize, Vec<Time>)> = vec![(classes, vec![0; classes])];
        states.extend((0..classes).map(fresh));
        let mut known: FxHashMap<_, _> = states.iter().cloned().zip(0..).collect();
        let mut next = Vec::new();
        while next.len() < states.len() * classes {
            let (waits, class) = (&states[next.len() / classes].1, next.len() % classes);
            let pairs = states[1 + class].1.iter().zip(waits);
            let after = (
                class,
                pairs
                    .map(|(&gap, wait)| gap.max(wait - waits[class]))
                    .collect(),
            );
            if !known.contains_key(&after) && states.len() <= classes + EXTRA_STATES {
                known.insert(after.clone(), states.len());
                states.push(after.clone());
            }
            next.push(known.get(&after).copied().unwrap_or(1 + class));
        }
        Some(Self {
            classes,
            states,
            next,
            shortest: problem.shortest as usize,
            longest: problem.longest as usize,
        })
    }

    pub fn states(&self) -> usize {
        self.states.len()
    }

    pub fn classes(&self) -> usize {
        self.classes
    }

    pub fn last_class(&self, state: usize) -> usize {
        self.states[state].0
    }

    /// The time until `class` may go, and the state once it has.
    #[inline]
    pub fn step(&self, state: usize, class: usize) -> (usize, usize) {
        (
            self.states[state].1[class] as usize,
            self.next[state * self.classes + class],
        )
    }
}
