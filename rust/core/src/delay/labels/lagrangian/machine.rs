//! Runways as machines that serve one flight at a time, with no regard for each other.

use std::ops::Range;

use crate::delay::labels::grid::Grid;
use crate::delay::labels::model::Model;
use crate::{BARRED, Time};

/// The most states beyond one for each class.
const MOST_EXTRA_STATES: usize = 32;

/// A runway, or several that are so closely linked that they bound better as one. Times are steps
/// of the grid, and classes are numbered among those that it takes.
#[derive(PartialEq)]
pub struct Machine {
    /// The model's number for each class. One that may follow another at once has the lower place.
    pub classes: Vec<usize>,
    /// The first states are the classes, each with nothing before it that still counts.
    pub states: Vec<State>,
    /// For each class, the flights that may come here, each with its first step, in that order.
    pub flights: Vec<Vec<(usize, usize)>>,
    pub closed: Vec<Vec<Range<usize>>>,
}

/// What the flights so far mean for the next, where the triangle inequality fails.
#[derive(PartialEq)]
pub struct State {
    pub class: usize,
    /// For each class, the separation until it may go and the state that it then leads to.
    pub arcs: Vec<(usize, usize)>,
}

/// The runways of each machine.
pub fn groups(model: &Model) -> Vec<Vec<usize>> {
    let mut groups: Vec<Vec<usize>> = Vec::new();
    for runway in 0..model.runways {
        let joins = |group: &&mut Vec<usize>| {
            Group::new(model, &[group, &[runway][..]].concat()).is_tight()
        };
        match groups.iter_mut().find(joins) {
            Some(group) => group.push(runway),
            None => groups.push(vec![runway]),
        }
    }
    groups
}

impl Machine {
    /// `None` if any number of flights could go at one moment.
    pub fn new(model: &Model, grid: &Grid, runways: &[usize]) -> Option<Self> {
        let group = Group::new(model, runways);
        let classes = group.classes_in_order()?;
        let gaps = |&leader: &usize| {
            let gap = |&follower: &usize| (group.gap(leader, follower) / grid.unit) as usize;
            classes.iter().map(gap).collect()
        };
        let flights = |&class: &usize| {
            let members = (0..model.flights.len()).filter(|&at| model.flights[at].class == class);
            let first = |index: usize| {
                let ready = runways.iter().map(|&runway| model.ready(index)[runway]);
                let ready = ready.min().filter(|&time| time < BARRED)?;
                Some((grid.step(ready), index))
            };
            let mut flights: Vec<_> = members.filter_map(first).collect();
            flights.sort_unstable();
            flights
        };
        Some(Self {
            states: states(classes.iter().map(gaps).collect()),
            flights: classes.iter().map(flights).collect(),
            closed: (classes.iter().map(|&class| group.closed(class, grid))).collect(),
            classes,
        })
    }

    pub fn gaps(&self) -> impl Iterator<Item = usize> {
        let arcs = self.states.iter().flat_map(|state| &state.arcs);
        arcs.map(|&(gap, _)| gap)
    }

    /// `row` has an entry for each step.
    pub fn fill_closed<T: Copy>(&self, class: usize, row: &mut [T], with: T) {
        let length = row.len();
        for steps in &self.closed[class] {
            row[steps.start.min(length)..steps.end.min(length)].fill(with);
        }
    }

    pub fn least_gap(&self) -> usize {
        self.gaps().filter(|&gap| gap > 0).min().unwrap_or(1)
    }

    /// No more flights than this can go before `horizon`.
    pub fn most_flights(&self, horizon: usize) -> usize {
        let at_once = match self.gaps().any(|gap| gap == 0) {
            true => self.classes.len(),
            false => 1,
        };
        (horizon / self.least_gap() + 1) * at_once
    }
}

/// All that flights lead to when each goes as soon as it is separated. `rows` are the separations.
fn states(mut rows: Vec<Vec<usize>>) -> Vec<State> {
    let classes = rows.len();
    let mut class_of: Vec<usize> = (0..classes).collect();
    let mut states = Vec::new();
    while let Some(row) = rows.get(states.len()).cloned() {
        let arc = |(class, &gap): (usize, &usize)| {
            let left = row.iter().zip(&rows[class]);
            let next: Vec<_> = left
                .map(|(&old, &new)| new.max(old.saturating_sub(gap)))
                .collect();
            let mut known = (classes..rows.len()).chain([class]);
            match known.find(|&state| class_of[state] == class && rows[state] == next) {
                Some(state) => (gap, state),
                None if rows.len() == classes + MOST_EXTRA_STATES => (gap, class),
                None => {
                    rows.push(next);
                    class_of.push(class);
                    (gap, rows.len() - 1)
                }
            }
        };
        let arcs = row.iter().enumerate().map(arc).collect();
        let class = class_of[states.len()];
        states.push(State { class, arcs });
    }
    states
}

struct Group<'a> {
    model: &'a Model<'a>,
    /// For each of the model's classes, the runways of the group that take it.
    runways: Vec<Vec<usize>>,
}

impl<'a> Group<'a> {
    fn new(model: &'a Model, runways: &[usize]) -> Self {
        let taking = |class| {
            let runways = runways.iter().copied();
            runways.filter(|&at| model.takes(at, class)).collect()
        };
        Self {
            model,
            runways: (0..model.classes.len()).map(taking).collect(),
        }
    }

    fn classes(&self) -> impl Iterator<Item = usize> {
        (0..self.runways.len()).filter(|&class| !self.runways[class].is_empty())
    }

    fn gap(&self, leader: usize, follower: usize) -> Time {
        let gaps = self.runways[leader].iter().flat_map(|&from| {
            let runways = self.runways[follower].iter();
            runways.map(move |&to| self.model.gap((from, leader), (to, follower)))
        });
        gaps.fold(BARRED, Time::min)
    }

    /// Whether as one machine the runways serve no class faster than they would apart.
    fn is_tight(&self) -> bool {
        self.classes().all(|class| {
            let (runways, gap) = (&self.runways[class], self.gap(class, class));
            let own = self.model.gap((runways[0], class), (runways[0], class));
            gap as usize * runways.len() >= own as usize
        }) && self.classes_in_order().is_some()
    }

    /// Each class after all that may follow it at once. `None` if they form a cycle.
    fn classes_in_order(&self) -> Option<Vec<usize>> {
        let (mut left, mut order): (Vec<_>, _) = (self.classes().collect(), Vec::new());
        while !left.is_empty() {
            let is_last = |&leader: &usize| left.iter().all(|&other| self.gap(leader, other) > 0);
            order.push(left.remove(left.iter().position(is_last)?));
        }
        Some(order)
    }

    /// The steps at which none of the runways takes `class`.
    fn closed(&self, class: usize, grid: &Grid) -> Vec<Range<usize>> {
        let (model, runways) = (self.model, &self.runways[class]);
        let closed = runways.iter().flat_map(|&at| model.closed(class, at));
        let steps = closed.map(|&(start, _)| {
            let ends = runways.iter().map(|&at| model.next_open(class, at, start));
            let end = ends.fold(BARRED, Time::min);
            let first_from = |time: Time| grid.step(time.max(grid.origin) + grid.unit - 1);
            first_from(start)..first_from(end)
        });
        steps.filter(|steps| !steps.is_empty()).collect()
    }
}
