//! How far a plan is from the previous one.

use super::Step;
use crate::{Plan, Problem, UNRELATED};

pub struct Previous<'a> {
    problem: &'a Problem,
    /// Each flight's runway and its position in the order of all, if the plan had it.
    places: Vec<Option<(usize, usize)>>,
}

impl<'a> Previous<'a> {
    pub fn new(problem: &'a Problem, plan: &Plan) -> Self {
        let mut places = vec![None; problem.flights()];
        for (position, (flight, runway)) in plan.steps().into_iter().enumerate() {
            places[flight as usize] = Some((runway, position));
        }
        Self { problem, places }
    }

    /// The fewest flights on `runway` that must have moved, from another runway or within this.
    /// `order` comes in pieces.
    pub fn moved(&self, runway: usize, order: &[&[Step]], rising: &mut Vec<usize>) -> usize {
        // Those that stayed are a longest increasing subsequence of previous positions.
        rising.clear();
        let mut known = 0;
        let sequence = order.iter().copied().flatten().filter(|s| s.1 == runway);
        for (was_on, position) in sequence.filter_map(|step| self.places[step.0 as usize]) {
            known += 1;
            if was_on != runway {
                continue;
            }
            if rising.last().is_none_or(|&last| last < position) {
                rising.push(position);
            } else {
                let index = rising.partition_point(|&other| other < position);
                rising[index] = position;
            }
        }
        known - rising.len()
    }

    /// The related pairs on different runways that keep their runways and reverse their order.
    pub fn reversed(&self, order: &[&[Step]], sorted: &mut Vec<(usize, Step)>) -> usize {
        let problem = self.problem;
        if !problem.layout.is_dependent() {
            return 0;
        }
        let classed = |(flight, runway): Step| (problem.class(flight), runway);
        sorted.clear();
        let mut count = 0;
        // An insertion sort by previous position meets each reversed pair once, and few others.
        for &step in order.iter().copied().flatten() {
            let Some((_, position)) = self.places[step.0 as usize].filter(|was| was.0 == step.1)
            else {
                continue;
            };
            let mut index = sorted.len();
            while index > 0 && sorted[index - 1].0 > position {
                index -= 1;
                let gap = problem.layout.gap(classed(sorted[index].1), classed(step));
                count += usize::from(gap > UNRELATED);
            }
            sorted.insert(index, (position, step));
        }
        count
    }
}
