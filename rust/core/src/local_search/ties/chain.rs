//! One run of simulated annealing among the plans that keep the regret.

use rand::{Rng, RngExt};

use super::preferences::{CHANGE, Preferences};
use super::waiting::{Sample, Waiting};
use crate::local_search::moves::{Move, Spot};
use crate::local_search::timed::TimedPlan;
use crate::random::{Choices, Random};
use crate::{BARRED, Flight, Plan, Stop};

/// Temperature and penalty change this many times.
const STAGES: u32 = 200;
/// Retimed flights that a whole chain may spend, which binds only on long saturated lists.
const WORK: usize = 60_000_000;

pub struct Chain<'a> {
    /// Under the limits, so a runway overruns by as much as it ends after 0.
    timed: TimedPlan<'a>,
    sample: &'a Sample<'a>,
    waiting: Waiting<'a>,
    preferences: &'a Preferences,
    by_group: Vec<f64>,
    proposed_by_group: Vec<f64>,
    changes: Vec<usize>,
    scratch: Vec<usize>,
    rng: Random,
    work: usize,
    best: Option<(f64, Plan)>,
}

impl<'a> Chain<'a> {
    pub fn new(
        timed: TimedPlan<'a>,
        sample: &'a Sample<'a>,
        preferences: &'a Preferences,
        rng: Random,
    ) -> Self {
        let waiting = Waiting::new(sample, timed.plan());
        let mut by_group = vec![0.0; preferences.group_count()];
        let (mut changes, mut scratch) = (Vec::new(), Vec::new());
        for (runway, sequence) in timed.plan().sequences().enumerate() {
            for &flight in sequence {
                by_group[preferences.group(flight)] += f64::from(waiting.of(flight));
            }
            changes.push(preferences.changes(runway, sequence.iter().copied(), &mut scratch));
        }
        Self {
            timed,
            sample,
            waiting,
            preferences,
            proposed_by_group: by_group.clone(),
            by_group,
            changes,
            scratch,
            rng,
            work: 0,
            best: None,
        }
    }

    /// The best plan seen within the limits, and its cost. A `strict` chain never leaves them.
    pub fn run(mut self, strict: bool, stop: &Stop) -> Option<(f64, Plan)> {
        let flights = self.timed.plan().sequences().map(<[_]>::len).sum::<usize>();
        let tries = (flights * (40 * flights).min(1500)).div_ceil(STAGES as usize);
        let unit = if self.preferences.has_previous() {
            CHANGE
        } else {
            60.0
        };
        let (mut temperature, mut penalty) = (0.3 * unit, 0.01 * unit);
        let cooling = if self.preferences.has_previous() {
            0.95
        } else {
            0.985
        };
        self.note_if_best();
        for _ in 0..STAGES {
            self.work = 0;
            for attempt in 0..tries {
                if attempt % 32 == 0 && stop.is_due() {
                    return self.best;
                }
                if self.work > WORK / STAGES as usize {
                    break;
                }
                if let Some(step) = self.nearby_move(flights) {
                    let tolerance = -temperature * f64::from(self.rng.random::<f32>()).ln();
                    self.try_move(&step, tolerance, (!strict).then_some(penalty));
                }
            }
            temperature *= cooling;
            penalty *= 1.03;
        }
        self.best
    }

    /// A move that takes a flight a few places from when it goes now, or from when it is ready.
    fn nearby_move(&mut self, flights: usize) -> Option<Move> {
        let mut choices = Choices(self.rng.next_u64());
        let flight = choices.below(flights) as Flight;
        let (from, runway) = (self.timed.spot(flight), choices.below(self.changes.len()));
        let time = match choices.below(8) {
            0 => self.sample.typical_ready(flight, runway),
            _ => self.waiting.typical_time(flight),
        };
        let sequence = self.timed.plan().sequence(runway);
        let level = sequence.partition_point(|&other| self.waiting.typical_time(other) < time);
        let reach = [1, 1, 2, 5][choices.below(4)];
        let position = (level + choices.below(2 * reach + 1)).checked_sub(reach)?;
        let (swap, to) = (choices.below(2) == 1, Spot { runway, position });
        let room = sequence.len() + usize::from(!swap && runway != from.runway);
        (position < room && to != from).then_some(Move { swap, from, to })
    }

    /// Makes `step` if it costs less than `tolerance`, at `penalty` for a second of overrun.
    fn try_move(&mut self, step: &Move, mut tolerance: f64, penalty: Option<f64>) {
        for splice in step.splices(self.timed.plan()) {
            let bound = if penalty.is_some() { BARRED / 2 } else { 1 };
            let end = self.timed.end_after(&splice, bound);
            if end >= bound {
                return;
            }
            let overrun = end.max(0) - self.timed.end(splice.runway).max(0);
            tolerance -= penalty.unwrap_or(0.0) * f64::from(overrun);
        }
        if !self.timed.permits(step) {
            return;
        }
        let (plan, preferences) = (self.timed.plan(), self.preferences);
        let mut changes = [0; 2];
        for (splice, count) in step.splices(plan).zip(&mut changes) {
            *count = preferences.changes(splice.runway, splice.sequence(plan), &mut self.scratch);
            tolerance -= CHANGE * (*count as f64 - self.changes[splice.runway] as f64);
        }
        let cost = preferences.waiting_cost(&self.by_group);
        if tolerance + cost < 0.0 {
            return;
        }
        self.waiting.proposed.clear();
        for splice in step.splices(plan) {
            self.waiting.propose(plan, &splice);
        }
        self.work += self.waiting.proposed.len();
        self.proposed_by_group.copy_from_slice(&self.by_group);
        for timing in &self.waiting.proposed {
            let more = timing.waiting - self.waiting.of(timing.flight);
            self.proposed_by_group[preferences.group(timing.flight)] += f64::from(more);
        }
        if preferences.waiting_cost(&self.proposed_by_group) - cost > tolerance {
            return;
        }
        for (splice, count) in step.splices(plan).zip(changes) {
            self.changes[splice.runway] = count;
            self.work += plan.sequence(splice.runway).len() / 2;
        }
        std::mem::swap(&mut self.by_group, &mut self.proposed_by_group);
        self.waiting.accept();
        self.timed.apply(step);
        self.note_if_best();
    }

    fn note_if_best(&mut self) {
        let changes = self.changes.iter().sum::<usize>() as f64;
        let cost = self.preferences.waiting_cost(&self.by_group) + CHANGE * changes;
        if self.timed.makespan() <= 0 && self.best.as_ref().is_none_or(|best| cost < best.0) {
            self.best = Some((cost, self.timed.plan().clone()));
        }
    }
}
