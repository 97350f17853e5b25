//! A crossover in time: one parent's plan up to a moment, and the other's for the flights left.

use crate::local_search::timed::TimedPlan;
use crate::timing::{extend_heads, head_after};
use crate::{Plan, Problem, Ready, Time};

pub struct Crossover<'a> {
    problem: &'a Problem,
    ready: &'a Ready,
    child: Plan,
    heads: Vec<Time>,
}

impl<'a> Crossover<'a> {
    pub fn new(problem: &'a Problem, ready: &'a Ready) -> Self {
        Self {
            problem,
            ready,
            child: Plan::empty(problem.runways, problem.flights()),
            heads: Vec::with_capacity(problem.flights()),
        }
    }

    /// The child that follows `first` before `moment`, if it ends before `bound`.
    pub fn child(
        &mut self,
        first: &TimedPlan,
        second: &Plan,
        moment: Time,
        bound: Time,
    ) -> Option<&Plan> {
        let (problem, ready) = (self.problem, self.ready);
        let is_left = |&&flight: &&_| {
            let spot = first.spot(flight);
            first.heads(spot.runway)[spot.position] >= moment
        };
        self.child.clear();
        for runway in 0..problem.runways {
            let kept = first.heads(runway).partition_point(|&head| head < moment);
            self.heads.clear();
            self.heads.extend(&first.heads(runway)[..kept]);
            for &flight in &first.plan().sequence(runway)[..kept] {
                self.child.push(runway, flight);
            }
            for &flight in second.sequence(runway).iter().filter(is_left) {
                let (before, ready) = (self.child.sequence(runway), ready.at(flight, runway));
                self.heads
                    .push(head_after(problem, before, &self.heads, flight, ready));
                self.child.push(runway, flight);
            }
            let sequence = self.child.sequence_mut(runway);
            if !problem.keeps_order(sequence.iter().copied()) {
                problem.restore_order(sequence);
                self.heads.clear();
                extend_heads(problem, sequence, |f| ready.at(f, runway), &mut self.heads);
            }
            if self.heads.last().is_some_and(|&end| end >= bound) {
                return None;
            }
        }
        Some(&self.child)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::local_search::start;
    use crate::testing::{any_case, config};
    use crate::{BARRED, random};

    proptest! {
        #![proptest_config(config(300))]

        #[test]
        fn a_child_is_valid_and_evaluated_exactly(case in any_case(12), seed: u64, moment in 0..300) {
            let (problem, ready) = (&case.problem, &case.ready);
            let mut rng = random::stream(seed, 0);
            let first = TimedPlan::new(problem, ready, start::random(problem, ready, &mut rng));
            let second = start::constructive(problem, ready, &mut rng);
            let mut crossover = Crossover::new(problem, ready);
            let child = crossover.child(&first, &second, moment, BARRED).unwrap();
            prop_assert!(case.is_valid(child));
            let makespan = case.makespan(child);
            prop_assert!(crossover.child(&first, &second, moment, makespan).is_none());
            prop_assert!(crossover.child(&first, &second, moment, makespan + 1).is_some());
        }
    }
}
