//! The steps of time that the paths run over.
//!
//! A step that spans several units of time still gives a true bound: a flight costs the least that
//! it can within the step, and separations are rounded down.

use std::ops::Range;

use crate::Time;
use crate::delay::holding::model::Model;

pub struct Grid {
    pub start: Time,
    pub end: Time,
    pub step: Time,
    /// Each runway that is like none before it, and for each runway its index among those.
    pub kinds: Vec<usize>,
    pub kind_of: Vec<usize>,
    /// A path must move on with each flight, so classes that can go together are left out.
    pub has_class: Vec<bool>,
}

impl Grid {
    /// Over `times`, in steps of about `coarseness` units, and of `least` units or more.
    pub fn new(model: &Model, times: Range<Time>, coarseness: usize, least: usize) -> Self {
        let (mut kinds, mut kind_of) = (Vec::<usize>::new(), Vec::new());
        for runway in 0..model.runways {
            let alike = kinds.iter().position(|&kind| model.are_alike(kind, runway));
            kind_of.push(alike.unwrap_or(kinds.len()));
            kinds.extend(alike.is_none().then_some(runway));
        }
        let step = step_near(model, coarseness, least);
        Self {
            start: times.start - (times.start - model.flights[0].ideal).rem_euclid(model.time_unit),
            end: times.end,
            step,
            kinds,
            kind_of,
            has_class: classes_apart(model, step),
        }
    }

    #[inline]
    pub fn step_of(&self, time: Time) -> usize {
        let since = (time - self.start).max(0);
        (if self.step == 1 {
            since
        } else {
            since / self.step
        }) as usize
    }

    #[inline]
    pub fn time_of(&self, step: usize) -> Time {
        self.start + step as Time * self.step
    }
}

/// The step that loses least of the separations, which are often near multiples of one length.
fn step_near(model: &Model, coarseness: usize, least: usize) -> Time {
    let most = coarseness
        .min((model.longest / model.time_unit) as usize / 4)
        .max(least)
        .max(1);
    let units = most.div_ceil(2).max(least)..=most;
    let steps = units
        .rev()
        .step_by(most / 64 + 1)
        .map(|units| units as Time * model.time_unit);
    let loss = |&step: &Time| -> i64 {
        let gaps = (0..model.classes.len().min(16)).flat_map(|class| model.gaps(class));
        gaps.map(|&gap| i64::from(gap % step)).sum()
    };
    steps.min_by_key(loss).unwrap_or(model.time_unit)
}

/// Classes, the largest first, whose flights are all at least `step` apart.
fn classes_apart(model: &Model, step: Time) -> Vec<bool> {
    let classes = model.classes.len();
    let mut sizes = vec![0; classes];
    model
        .flights
        .iter()
        .for_each(|entry| sizes[entry.class] += 1);
    let mut largest_first: Vec<usize> = (0..classes).collect();
    largest_first.sort_by_key(|&class| -sizes[class]);
    let mut chosen = vec![false; classes];
    for class in largest_first {
        let is_apart =
            |other: usize| model.gaps(class)[other].min(model.gaps(other)[class]) >= step;
        chosen[class] = (sizes[class] == 1 || is_apart(class))
            && (0..classes).all(|other| !chosen[other] || is_apart(other));
    }
    chosen
}
