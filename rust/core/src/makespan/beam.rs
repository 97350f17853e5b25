//! The breadth-first search in one direction, which keeps the best states of each depth.
//!
//! It meets no state before a better one with the same jobs left, which the depth-first search
//! does again and again on a long sequence. It starts narrow, to find plans, and widens until it
//! drops no state, which makes its failure a proof.

use std::cmp::Reverse;

use super::branching::{Branching, Candidate};
use super::cache::DominanceCache;
use super::lagrangian::{Bounds, Duals};
use super::portfolio::{EXHAUSTED, Resumable, Verdict};
use super::state::State;
use super::tables::Tables;
use super::view::View;
use crate::Stop;

const FIRST_WIDTH: usize = 4;
const WIDENING: usize = 4;

/// A state as its last job, and the index in `trail` of the state before that.
#[derive(Clone, Copy)]
struct Link {
    parent: u32,
    job: u32,
    runway: u32,
}

/// A state of the next depth, ranked by its slack under the duals and then by its runways' times.
#[derive(Clone, Copy)]
struct Child {
    slack: i64,
    busy: i64,
    link: Link,
}

#[derive(Default)]
struct Layer {
    /// The index in `trail` of its first state.
    first: usize,
    states: Vec<i32>,
    children: Vec<Child>,
}

pub struct Beam<'a> {
    view: &'a View<'a>,
    state: State,
    branching: Branching,
    bounds: Bounds<'a>,
    /// The states of `next`.
    seen: DominanceCache,
    last: Layer,
    next: Layer,
    trail: Vec<Link>,
    /// The jobs placed in the states of `next`.
    depth: usize,
    width: usize,
    most_width: usize,
    has_dropped: bool,
    work: u64,
}

impl<'a> Beam<'a> {
    /// It takes about `bytes` at its widest.
    pub fn new(
        view: &'a View<'a>,
        tables: &'a Tables,
        duals: Option<&Duals>,
        bytes: usize,
    ) -> Self {
        let state = State::new(view);
        let per_state = 3 * size_of::<i32>() * state.words()
            + view.jobs.len() * size_of::<Link>()
            + 2 * view.kinds.len() * size_of::<Child>();
        let mut beam = Self {
            view,
            bounds: Bounds::guided(view, tables, &state, duals),
            state,
            branching: Branching::default(),
            seen: DominanceCache::new(bytes),
            last: Layer::default(),
            next: Layer::default(),
            trail: Vec::new(),
            depth: 0,
            width: FIRST_WIDTH,
            most_width: bytes / per_state,
            has_dropped: false,
            work: 0,
        };
        beam.restart();
        beam
    }

    fn restart(&mut self) {
        (self.state, self.next) = (State::new(self.view), Layer::default());
        (self.depth, self.has_dropped) = (0, false);
        self.trail.clear();
        let root = Link {
            parent: 0,
            job: 0,
            runway: 0,
        };
        self.keep(root, self.bounds.slack(&self.state));
    }

    /// Adds the current state to `next`, unless it is a dead end.
    fn keep(&mut self, link: Link, slack: i64) {
        let Some(runway) = self.branching.branch(self.view, &self.state) else {
            return;
        };
        let (state, parent) = (&self.state, self.trail.len() as u32);
        let others = state
            .runways
            .iter()
            .enumerate()
            .filter(|&(other, _)| other != runway);
        let busy: i64 = others.map(|(_, other)| i64::from(other.mark.time)).sum();
        for &candidate in &self.branching.candidates {
            let slack = slack - self.bounds.slack_lost(state, runway, candidate);
            if slack >= 0 {
                let link = Link {
                    parent,
                    job: candidate.job as u32,
                    runway: runway as u32,
                };
                let busy = busy + i64::from(candidate.start);
                self.next.children.push(Child { slack, busy, link });
            }
        }
        self.work += 4 * self.branching.candidates.len() as u64;
        self.trail.push(link);
        state.save(&mut self.next.states);
    }

    fn visit(&mut self, Child { slack, link, .. }: Child) {
        let (view, words) = (self.view, self.state.words());
        let (job, runway) = (link.job as usize, link.runway as usize);
        self.state
            .load(&self.last.states[(link.parent as usize - self.last.first) * words..]);
        let start = self
            .state
            .start(view, job, runway)
            .expect("a candidate fits");
        let mark = self
            .bounds
            .mark_after(&self.state, runway, Candidate { job, start });
        self.state.place(view, job, runway, mark);
        self.work += 8 + words as u64 / 4;
        if !self.seen.covers(view, &self.state) {
            self.seen.add(view, &self.state);
            self.keep(link, slack);
        }
    }

    fn descend(&mut self) {
        std::mem::swap(&mut self.last, &mut self.next);
        self.last
            .children
            .sort_by_key(|child| (child.slack, Reverse(child.busy)));
        self.next.first = self.trail.len();
        self.next.states.clear();
        self.next.children.clear();
        self.seen.clear();
        self.depth += 1;
    }

    fn plan_through(&self, last: Link) -> Verdict {
        let links =
            std::iter::successors(Some(last), |link| Some(self.trail[link.parent as usize]));
        let steps: Vec<_> = links
            .take(self.depth)
            .map(|link| (link.job as usize, link.runway as usize))
            .collect();
        Verdict::Plan(self.view.plan(steps.into_iter().rev()))
    }
}

impl Resumable for Beam<'_> {
    fn work(&self) -> u64 {
        self.work + self.branching.looked_at + self.seen.compared + self.bounds.work()
    }

    fn step(&mut self, _: &Stop) -> Option<Verdict> {
        if self.trail.len() - self.next.first < self.width
            && let Some(child) = self.last.children.pop()
        {
            if self.depth == self.view.jobs.len() {
                return Some(self.plan_through(child.link));
            }
            self.visit(child);
            return None;
        }
        self.has_dropped |= !self.last.children.is_empty();
        self.last.children.clear();
        if !self.next.children.is_empty() {
            self.descend();
        } else if !self.has_dropped {
            return Some(Verdict::Impossible);
        } else if self.width < self.most_width {
            self.width = (self.width * WIDENING).min(self.most_width);
            self.restart();
        } else {
            self.work = EXHAUSTED;
        }
        None
    }
}
