//! The least runway time that the flights left need between them, with ready times ignored.

use rustc_hash::FxHashMap;

use super::lattice::Lattice;
use crate::makespan::automaton::Automaton;
use crate::{BARRED, Problem, Time};

/// The runways' states with their order forgotten, as a number. 0 has every runway empty.
pub type Mix = u32;

pub struct Workload {
    states: usize,
    mixes: usize,
    /// By a mix, a state in it and the state that replaces that one.
    replaced: Vec<Mix>,
    /// By a node of the lattice and a mix.
    least: Vec<Time>,
}

impl Workload {
    /// How many mixes there are.
    pub fn mixes(problem: &Problem, automaton: &Automaton) -> usize {
        let grow = |count: usize, runways| {
            count.saturating_mul(automaton.states() + runways - 1) / runways
        };
        (1..=problem.runways).fold(1, grow)
    }

    /// `automaton` runs forward.
    pub fn new(problem: &Problem, lattice: &Lattice, automaton: &Automaton) -> Self {
        let (states, mixes) = (automaton.states(), Self::mixes(problem, automaton));
        let mut members = vec![vec![0; problem.runways]];
        let mut numbers = FxHashMap::from_iter([(members[0].clone(), 0)]);
        let mut replaced = vec![0; mixes * states * states];
        // For each class, every step of every mix: that mix, the wait and the next mix.
        let mut steps = vec![Vec::new(); problem.classes];
        for mix in 0..mixes {
            let own = members[mix].clone();
            for at in (0..own.len()).filter(|&at| at == 0 || own[at - 1] != own[at]) {
                let row = &mut replaced[(mix * states + own[at]) * states..][..states];
                for (state, number) in row.iter_mut().enumerate() {
                    let mut other = own.clone();
                    other[at] = state;
                    other.sort_unstable();
                    *number = *numbers.entry(other).or_insert_with_key(|other| {
                        members.push(other.clone());
                        members.len() as Mix - 1
                    });
                }
                for (class, steps) in steps.iter_mut().enumerate() {
                    let (wait, next) = automaton.step(own[at], class);
                    steps.push((mix as Mix, wait as Time, row[next]));
                }
            }
        }
        let mut least = vec![BARRED; lattice.edges.len() * mixes];
        for (node, edges) in lattice.edges.iter().enumerate().rev() {
            let (own, later) = least[node * mixes..].split_at_mut(mixes);
            if edges.is_empty() {
                own.fill(0);
            }
            for &(flight, next) in edges {
                let after = &later[(next as usize - node - 1) * mixes..][..mixes];
                for &(mix, wait, next) in &steps[problem.class(flight)] {
                    own[mix as usize] = own[mix as usize].min(wait + after[next as usize]);
                }
            }
        }
        Self {
            states,
            mixes,
            replaced,
            least,
        }
    }

    #[inline]
    pub fn replace(&self, mix: Mix, old: usize, new: usize) -> Mix {
        self.replaced[(mix as usize * self.states + old) * self.states + new]
    }

    #[inline]
    pub fn least(&self, node: u32, mix: Mix) -> Time {
        self.least[node as usize * self.mixes + mix as usize]
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::super::Queue;
    use crate::testing::{Case, any_case, config};
    use crate::{Flight, Ready, Time};

    /// The least sum of the runways' ends, over every order and every choice of runways.
    fn least_sum(case: &Case, sequences: &mut [Vec<Flight>], next: Flight) -> Time {
        if next as usize == case.problem.flights() {
            let ends = sequences
                .iter()
                .map(|sequence| case.end(0, sequence).max(0));
            return ends.sum();
        }
        let mut least = Time::MAX;
        for runway in 0..sequences.len() {
            for position in 0..=sequences[runway].len() {
                sequences[runway].insert(position, next);
                if case.problem.keeps_order(sequences[runway].iter().copied()) {
                    least = least.min(least_sum(case, sequences, next + 1));
                }
                sequences[runway].remove(position);
            }
        }
        least
    }

    proptest! {
        #![proptest_config(config(200))]

        #[test]
        fn the_workload_is_that_of_brute_force_with_everyone_ready(mut case in any_case(6)) {
            let (problem, runways) = (&case.problem, case.problem.runways);
            case.ready = Ready::new(vec![0; problem.flights() * runways], runways);
            if let Some(queue) = Queue::new(problem) {
                let least = least_sum(&case, &mut vec![Vec::new(); runways], 0);
                prop_assert!(queue.workload.least(0, 0) <= least);
                // Then only neighbours bind, and the automaton forgets nothing.
                if problem.longest <= 2 * problem.shortest {
                    prop_assert_eq!(queue.workload.least(0, 0), least);
                }
            }
        }
    }
}
