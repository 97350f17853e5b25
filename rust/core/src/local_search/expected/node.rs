//! One flight's times in all scenarios, and how they follow from the flights before it.

use super::cells::Cells;
use super::dominance::Dominance;
use super::lanes::Lanes;
use super::{Score, Step};
use crate::scenarios::SCENARIOS;
use crate::timing::IDLE;
use crate::{Problem, Time, UNRELATED};

/// An earlier flight on the same runway that may still hold a later one up.
#[derive(Clone, Copy, PartialEq)]
pub struct Leader {
    pub node: usize,
    class: usize,
    /// How far ahead it is at least, in every scenario.
    lead: Time,
}

/// A flight as timed, with all that later flights need to know of its runway.
#[derive(Clone)]
pub struct Node {
    pub times: Lanes,
    /// Its time under the limit.
    pub limit_time: Time,
    class: usize,
    runway: usize,
    /// The latest start of a precedence interval on the runway so far.
    floor: i32,
    /// Most often none: separations rarely reach past the next flight.
    pub leaders: Vec<Leader>,
    pub score: Score,
}

impl Node {
    /// What stands before the first flight of any runway.
    pub const NOBODY: Self = Self {
        times: Lanes([IDLE; SCENARIOS]),
        limit_time: IDLE,
        class: 0,
        runway: usize::MAX,
        floor: i32::MIN,
        leaders: Vec::new(),
        score: Score::ZERO,
    };

    /// Whether no later flight could tell the two apart.
    #[inline(always)]
    pub fn equals(&self, other: &Self) -> bool {
        self.score.cost == other.score.cost
            && (self.limit_time, self.runway, self.floor)
                == (other.limit_time, other.runway, other.floor)
            && self.leaders == other.leaders
            && self.times.equals(&other.times)
    }
}

/// Times `step` into `nodes[into]`, behind each runway's `last` node. `linked` is the set of other
/// runways that affect its own. Returns false if the precedence intervals forbid the step.
#[inline(always)]
pub fn append(
    (cells, dominance): (&Cells, &mut Dominance),
    (nodes, into): (&mut [Node], usize),
    (last, linked): (&[usize], u64),
    (flight, runway): Step,
) -> bool {
    let (problem, cell) = (cells.problem, cells.cell(flight, runway));
    let (class, interval) = (problem.class(flight), problem.precedence[flight as usize]);
    let mut leaders = std::mem::take(&mut nodes[into].leaders);
    leaders.clear();
    let ahead = &nodes[last[runway]];
    if ahead.floor > interval.last {
        nodes[into].leaders = leaders;
        return false;
    }
    let floor = ahead.floor.max(interval.first);
    let (mut times, mut limit_time) = (cell.ready, cell.limit_ready);
    // A closure would be compiled for the baseline instruction set.
    macro_rules! follow {
        ($leader:expr, $gap:expr) => {{
            times.follow(&$leader.times, $gap);
            limit_time = limit_time.max($leader.limit_time + $gap);
        }};
    }
    if ahead.runway == runway {
        let step = problem.class_gap(ahead.class, class);
        follow!(ahead, step);
        if step < dominance.distance(runway, ahead.class, class) {
            leaders.push(Leader {
                node: last[runway],
                class: ahead.class,
                lead: step,
            });
        }
        for leader in &ahead.leaders {
            let (gap, implied) = (problem.class_gap(leader.class, class), leader.lead + step);
            if gap > implied {
                follow!(nodes[leader.node], gap);
            }
            // A longer lead tells no more, and would keep equal nodes from looking equal.
            let lead = (gap.max(implied)).min(problem.longest.max(problem.layout.longest));
            if lead < dominance.distance(runway, leader.class, class) {
                leaders.push(Leader { lead, ..*leader });
            }
        }
    }
    for other in members(linked) {
        let ahead = &nodes[last[other]];
        let gap = problem.layout.gap((ahead.class, other), (class, runway));
        if gap > UNRELATED {
            follow!(ahead, gap);
        }
        for leader in &ahead.leaders {
            let further = problem.layout.gap((leader.class, other), (class, runway));
            if further > UNRELATED && further > leader.lead + gap {
                follow!(nodes[leader.node], further);
            }
        }
    }
    if problem.layout.has_closures() {
        for &(start, end) in problem.layout.closed(class, runway) {
            times.avoid(start, end);
        }
        limit_time = problem.layout.next_open(class, runway, limit_time);
    }
    let rates = &cells.costs[flight as usize];
    let mut cost = rates.rate as f64 * times.delay(&cell.target);
    for &(after, rise) in &rates.steeper {
        cost += rise as f64 * times.delay_after(&cell.target, after);
    }
    let overrun = f64::from((limit_time - cell.deadline).max(0));
    nodes[into] = Node {
        times,
        limit_time,
        class,
        runway,
        floor,
        leaders,
        score: Score { overrun, cost },
    };
    true
}

/// For each runway, the set of itself and those that it is linked to.
pub fn related_runways(problem: &Problem) -> Vec<u64> {
    let related = |runway| {
        let others = (0..problem.runways).filter(|&o| problem.layout.are_linked(o, runway));
        others.fold(1 << runway, |set, other| set | 1 << other)
    };
    (0..problem.runways).map(related).collect()
}

/// The members of a set of runways or of flights.
#[inline(always)]
pub fn members(mut set: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let runway = (set != 0).then_some(set.trailing_zeros() as usize)?;
        set &= set - 1;
        Some(runway)
    })
}
