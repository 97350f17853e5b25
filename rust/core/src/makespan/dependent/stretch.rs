//! The last flights of a plan, seen from its end: time runs backward from 0, no job waits to be
//! ready, and each has a deadline on each runway.
//!
//! A label has a row for each runway: the first time that each class may go there, and then the
//! precedence that the runway has reached. Lower is better in every cell. Rows are padded to whole
//! vectors.

use std::borrow::Cow;

use crate::{BARRED, Flight, Precedence, Problem, Ready, Time};

/// The cells in one vector.
pub const LANES: usize = 8;
/// A cell of a label that no job left can use.
pub const UNUSED: Time = BARRED;
/// The gap to a cell that a job does not affect.
const NO_GAP: Time = Time::MIN;
/// With more cells in a label, gaps are worked out each time and no runways count as identical.
const MOST_TABULATED: usize = 1024;

pub struct Job {
    pub flight: Flight,
    /// Among the classes of this stretch.
    pub class: usize,
    /// Reversed, and counted from 0.
    pub precedence: Precedence,
    /// Its latest deadline on any runway.
    pub due: Time,
    pub next_in_chain: Option<usize>,
}

pub struct Stretch<'a> {
    problem: &'a Problem,
    pub runways: usize,
    /// The problem's classes that occur here.
    pub classes: Vec<usize>,
    /// In order of `due`.
    pub jobs: Vec<Job>,
    /// Each has a bit for its jobs, which differ only in deadlines that never fall along it.
    pub chains: Vec<Vec<u64>>,
    /// For each runway, the first of those linked to it, also through others.
    pub group: Vec<usize>,
    /// Runways that can trade places, in the order of the comparisons that sort them.
    identical: Vec<(usize, usize)>,
    /// Jobs by runways. Negative where a job may not go.
    deadlines: Vec<Time>,
    gaps: Vec<Time>,
}

impl<'a> Stretch<'a> {
    /// `flights` are in order from the last to be ready.
    pub fn new(problem: &'a Problem, ready: &Ready, flights: &[Flight], target: Time) -> Self {
        let mut classes: Vec<_> = flights.iter().map(|&f| problem.class(f)).collect();
        classes.sort_unstable();
        classes.dedup();
        let interval = |&flight: &Flight| problem.precedence[flight as usize];
        let mut firsts: Vec<_> = flights.iter().map(|f| interval(f).first).collect();
        firsts.sort_unstable();
        let beyond = |end| (firsts.len() - firsts.partition_point(|&first| first <= end)) as i32;
        let job = |&flight: &Flight| Job {
            flight,
            class: classes.partition_point(|&class| class < problem.class(flight)),
            precedence: Precedence {
                first: beyond(interval(&flight).last),
                last: beyond(interval(&flight).first),
            },
            due: target - ready.soonest(flight),
            next_in_chain: None,
        };
        let times = flights.iter().flat_map(|&flight| ready.row(flight));
        let mut stretch = Self {
            problem,
            runways: problem.runways,
            jobs: flights.iter().map(job).collect(),
            classes,
            chains: Vec::new(),
            group: groups(problem),
            identical: Vec::new(),
            deadlines: times.map(|&time| (target - time).max(-1)).collect(),
            gaps: Vec::new(),
        };
        stretch.find_chains();
        if stretch.cells() <= MOST_TABULATED {
            let rows = (0..stretch.cells()).flat_map(|cell| stretch.gaps_from(cell));
            stretch.gaps = rows.collect();
            stretch.find_identical();
        }
        stretch
    }

    #[inline]
    pub fn row(&self) -> usize {
        (self.classes.len() + 1).next_multiple_of(LANES)
    }

    #[inline]
    pub fn cells(&self) -> usize {
        self.runways * self.row()
    }

    #[inline]
    pub fn cell(&self, runway: usize, class: usize) -> usize {
        runway * self.row() + class
    }

    #[inline]
    pub fn precedence_cell(&self, runway: usize) -> usize {
        self.cell(runway, self.classes.len())
    }

    #[inline]
    pub fn deadlines(&self, job: usize) -> &[Time] {
        &self.deadlines[job * self.runways..][..self.runways]
    }

    /// When `job` would go if it came next on `runway`, unless it cannot.
    #[inline]
    pub fn start(&self, label: &[Time], job: usize, runway: usize) -> Option<Time> {
        let info = &self.jobs[job];
        let start = label[self.cell(runway, info.class)];
        let is_in_order = label[self.precedence_cell(runway)] <= info.precedence.last;
        (is_in_order & (start <= self.deadlines(job)[runway])).then_some(start)
    }

    /// Fills `child` with `label` after `job` has gone on `runway`.
    #[inline(always)]
    pub fn place(&self, label: &[Time], job: usize, runway: usize, child: &mut [Time]) {
        let cell = self.cell(runway, self.jobs[job].class);
        let (start, gaps) = (label[cell], self.gaps(cell));
        let vectors = child.as_chunks_mut::<LANES>().0.iter_mut();
        for (new, (old, gaps)) in vectors.zip(lanes(label).zip(lanes(&gaps))) {
            *new = std::array::from_fn(|lane| old[lane].max(start + gaps[lane]));
        }
        let reached = self.precedence_cell(runway);
        if self.jobs[job].precedence.first > label[reached] {
            child[reached] = self.jobs[job].precedence.first;
        }
    }

    /// Sorts the rows of identical runways, and reports each exchange.
    #[inline]
    pub fn sort_rows(&self, label: &mut [Time], mut exchanged: impl FnMut(usize, usize)) {
        let sum = |row: &[Time]| row.iter().map(|&time| i64::from(time)).sum::<i64>();
        for &(low, high) in &self.identical {
            let (before, after) = label.split_at_mut(high * self.row());
            let lower = &mut before[low * self.row()..][..self.row()];
            let upper = &mut after[..self.row()];
            if sum(lower) > sum(upper) {
                lower.swap_with_slice(upper);
                exchanged(low, high);
            }
        }
    }

    /// How long after a job in `cell` each cell is free.
    #[inline(always)]
    pub fn gaps(&self, cell: usize) -> Cow<'_, [Time]> {
        if self.gaps.is_empty() {
            return self.gaps_from(cell).collect();
        }
        Cow::Borrowed(&self.gaps[cell * self.cells()..][..self.cells()])
    }

    /// Within a group jobs are placed in order of time, which is a gap of 0 between unrelated ones.
    fn gaps_from(&self, placed: usize) -> impl Iterator<Item = Time> {
        let mode = |cell| Some((*self.classes.get(cell % self.row())?, cell / self.row()));
        (0..self.cells()).map(move |next| match (mode(next), mode(placed)) {
            (Some(leader), Some(follower)) if self.group[leader.1] == self.group[follower.1] => {
                self.problem.gap_between(leader, follower).max(0)
            }
            _ => NO_GAP,
        })
    }

    fn find_chains(&mut self) {
        let mut ends: Vec<usize> = Vec::new();
        for job in 0..self.jobs.len() {
            let kind = |job: usize| (self.jobs[job].class, self.jobs[job].precedence);
            let leads = |&end: &usize| {
                let mut pairs = self.deadlines(end).iter().zip(self.deadlines(job));
                kind(end) == kind(job) && pairs.all(|(&a, &b)| a <= b && (a < 0) == (b < 0))
            };
            let chain = ends.iter().position(leads).unwrap_or(ends.len());
            if let Some(end) = ends.get_mut(chain) {
                self.jobs[*end].next_in_chain = Some(job);
                *end = job;
            } else {
                ends.push(job);
                self.chains.push(vec![0; self.jobs.len().div_ceil(64)]);
            }
            self.chains[chain][job / 64] |= 1 << (job % 64);
        }
    }

    /// Trading places is transitive, so one comparison tells whether a runway belongs to a family.
    fn find_identical(&mut self) {
        let mut families: Vec<Vec<usize>> = Vec::new();
        for runway in 0..self.runways {
            let fits = |family: &&mut Vec<usize>| self.can_trade_places(family[0], runway);
            if let Some(family) = families.iter_mut().find(fits) {
                let insertion = family.iter().map(|&other| (other, runway));
                self.identical.extend(insertion);
                family.push(runway);
            } else {
                families.push(vec![runway]);
            }
        }
    }

    fn can_trade_places(&self, a: usize, b: usize) -> bool {
        let image = |cell: usize| match (cell / self.row(), cell % self.row()) {
            (runway, class) if runway == a => self.cell(b, class),
            (runway, class) if runway == b => self.cell(a, class),
            _ => cell,
        };
        let gap = |from: usize, to: usize| self.gaps[from * self.cells() + to];
        let keeps_gaps = |own| {
            (0..self.cells()).all(|other| {
                gap(own, other) == gap(image(own), image(other))
                    && gap(other, own) == gap(image(other), image(own))
            })
        };
        let mut deadlines = self.deadlines.chunks(self.runways);
        deadlines.all(|row| row[a] == row[b])
            && (self.cell(a, 0)..self.precedence_cell(a)).all(keeps_gaps)
    }
}

#[inline(always)]
pub fn lanes(cells: &[Time]) -> impl Iterator<Item = [Time; LANES]> {
    cells.as_chunks().0.iter().copied()
}

fn groups(problem: &Problem) -> Vec<usize> {
    let mut group: Vec<_> = (0..problem.runways).collect();
    for one in 0..problem.runways {
        for other in (0..one).filter(|&other| problem.layout.are_linked(one, other)) {
            let (kept, merged) = (group[one].min(group[other]), group[one].max(group[other]));
            let members = group.iter_mut().filter(|group| **group == merged);
            members.for_each(|group| *group = kept);
        }
    }
    group
}
