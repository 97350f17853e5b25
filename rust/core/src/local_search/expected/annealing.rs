//! One run of simulated annealing, which ends after a counted amount of work.

use std::ops::Range;

use rand::Rng;

use super::cells::Cells;
use super::cooling::{Cooling, Cutoff, STAGES};
use super::moves::Move;
use super::preferences::{Preferences, Standing};
use super::timetable::Timetable;
use super::{Found, Score, Step};
use crate::random::{Choices, Random};
use crate::{Flight, Stop};

/// The counted work of drawing a move.
const DRAW: u64 = 4;
/// The counted work in a microsecond, roughly.
const PACE: u64 = 32;

pub struct Chain<'a> {
    cells: &'a Cells<'a>,
    table: Timetable<'a>,
    standing: Standing<'a>,
    /// With the cost of the preferences.
    score: Score,
    step: Move,
    baseline: bool,
    pub best: Found,
    /// The positions at which the order may differ from the best.
    unsaved: Range<usize>,
}

impl<'a> Chain<'a> {
    pub fn new(
        cells: &'a Cells<'a>,
        preferences: &'a Preferences<'a>,
        order: Vec<Step>,
        baseline: bool,
    ) -> Self {
        let table = Timetable::new(cells, order);
        let standing = Standing::new(preferences, &table);
        let scores = (0..table.order.len() as Flight).map(|flight| table.score_of(flight));
        let mut score = scores.fold(Score::ZERO, |sum, score| sum + score);
        score.cost += standing.cost();
        Self {
            cells,
            best: Found {
                score,
                order: table.order.clone(),
            },
            table,
            standing,
            score,
            step: Move::default(),
            baseline,
            unsaved: 0..0,
        }
    }

    /// `work` is in units of about a microsecond.
    pub fn run(&mut self, cooling: &Cooling, work: u64, rng: &mut Random, stop: &Stop) {
        let first = self.cells.problem.frozen_order.len();
        // Going along the order keeps the flights at hand in the cache.
        let mut positions = (first..self.table.order.len()).cycle();
        for stage in 0..STAGES {
            let mean = cooling.at(stage);
            self.table.sort();
            self.unsaved = 0..self.table.order.len();
            self.table.work = 0;
            for (attempt, from) in (&mut positions).enumerate() {
                if attempt % 256 == 0 && stop.is_due() || self.best.score == Score::ZERO {
                    return;
                }
                if from == first {
                    self.table.start_sweep();
                }
                self.table.work += DRAW;
                let choices = Choices(rng.next_u64());
                if (self.step.draw(self.cells, &self.table, from, choices)).is_some() {
                    let chance = (rng.next_u32() | 1) as f32 / u32::MAX as f32;
                    let tolerance = -mean.tolerance * f64::from(chance.ln());
                    self.try_move(Cutoff { tolerance, ..mean });
                }
                if self.table.work >= work.saturating_mul(PACE) / u64::from(STAGES) {
                    break;
                }
            }
        }
    }

    fn try_move(&mut self, cutoff: Cutoff) -> Option<()> {
        let (for_changes, work) = self.standing.propose_order(&self.table.order, &self.step);
        self.table.work += work;
        let tolerance = cutoff.tolerance - for_changes + self.standing.unfairness;
        (tolerance + self.score.at(cutoff.penalty) - self.standing.cost() >= 0.0).then_some(())?;
        let hopeful = Cutoff {
            tolerance,
            ..cutoff
        };
        let mut more = self.table.evaluate(&self.step, hopeful, self.baseline)?;
        more.cost += for_changes + self.standing.propose_costs(&self.table);
        (more.at(cutoff.penalty) <= cutoff.tolerance).then_some(())?;
        self.standing.accept();
        self.table.accept(&self.step);
        self.score = self.score + more;
        let Range { start, end } = self.unsaved;
        self.unsaved = start.min(self.step.start)..end.max(self.step.end());
        if self.score < self.best.score {
            self.best.score = self.score;
            let unsaved = std::mem::replace(&mut self.unsaved, self.step.start..self.step.end());
            self.best.order[unsaved.clone()].copy_from_slice(&self.table.order[unsaved]);
        }
        Some(())
    }
}
