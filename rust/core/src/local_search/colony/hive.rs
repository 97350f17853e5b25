//! One colony at work: its food sources, and the phases of an iteration.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use rand::Rng;

use super::crossover::Crossover;
use super::recipe::{Escape, Settings, Start};
use crate::local_search::start;
use crate::local_search::timed::TimedPlan;
use crate::random::{Choices, Random};
use crate::{Answer, BARRED, Flight, Plan, Problem, Stop, Subproblem, Time};

/// Random moves in a scout's shake.
const SHAKE: usize = 4;

/// How often each part of the search ran.
#[derive(Clone, Copy, Debug, Default)]
pub struct Tally {
    pub moves: u64,
    pub onlookers: u64,
    pub children: u64,
    pub new_plans: u64,
    pub remembered: u64,
    pub shaken: u64,
}

struct Source<'a> {
    timed: TimedPlan<'a>,
    failures: u64,
}

pub struct Hive<'a> {
    problem: &'a Problem,
    task: &'a Subproblem,
    settings: Settings,
    rng: Random,
    sources: Vec<Source<'a>>,
    crossover: Crossover<'a>,
    best: Answer,
    tally: Tally,
}

impl<'a> Hive<'a> {
    pub fn new(
        problem: &'a Problem,
        task: &'a Subproblem,
        settings: Settings,
        rng: Random,
    ) -> Self {
        Self {
            problem,
            task,
            settings,
            rng,
            sources: Vec::new(),
            crossover: Crossover::new(problem, &task.ready),
            best: Answer {
                plan: task.start.clone(),
                makespan: BARRED,
                lower_bound: task.lower_bound,
            },
            tally: Tally::default(),
        }
    }

    /// The best plan that the colony held. The remembered plan enters only through the scouts.
    ///
    /// `settled_by` is the first iteration at which a colony on this task met the lower bound.
    pub fn run(mut self, settled_by: &AtomicU64, stop: &Stop) -> (Answer, Tally) {
        while self.sources.is_empty()
            || (self.sources.len() < self.settings.sources && !stop.is_due())
        {
            let timed = TimedPlan::new(self.problem, &self.task.ready, self.new_plan());
            self.sources.push(Source { timed, failures: 0 });
            self.note_change(self.sources.len() - 1);
        }
        let between_checks = (50_000 / (self.problem.flights() * self.sources.len())).max(1) as u64;
        for iteration in 0..self.settings.iterations {
            if self.best.makespan <= self.task.lower_bound {
                settled_by.fetch_min(iteration, Relaxed);
                break;
            }
            if iteration % between_checks == 0
                && (iteration > settled_by.load(Relaxed) || stop.is_due())
            {
                break;
            }
            self.iterate();
        }
        (self.best, self.tally)
    }

    fn iterate(&mut self) {
        let recipe = self.settings.recipe;
        self.employed_phase();
        if recipe.onlookers {
            self.onlooker_phase();
        } else {
            self.employed_phase();
        }
        if recipe.crossover {
            self.mate();
        }
        if recipe.escape != Escape::Never {
            self.scout_phase();
        }
        self.tally.moves += 2 * self.sources.len() as u64;
    }

    fn employed_phase(&mut self) {
        for index in 0..self.sources.len() {
            self.try_move(index);
        }
    }

    fn onlooker_phase(&mut self) {
        let least = self.least_cost();
        for _ in 0..self.sources.len() {
            let index = self.roulette(least);
            self.try_move(index);
        }
        self.tally.onlookers += self.sources.len() as u64;
    }

    fn scout_phase(&mut self) {
        for index in 0..self.sources.len() {
            if self.sources[index].failures > self.settings.limit {
                self.escape(index);
                self.note_change(index);
            }
        }
    }

    #[inline]
    fn try_move(&mut self, index: usize) {
        let source = &mut self.sources[index];
        source.failures += 1;
        if source
            .timed
            .try_random_move(&mut Choices(self.rng.next_u64()))
        {
            self.note_change(index);
        }
    }

    /// One more than the objective. A master's objective can be negative, which weighs as 0.
    fn cost(&self, index: usize) -> usize {
        1 + self.sources[index].timed.makespan().max(0) as usize
    }

    fn least_cost(&self) -> usize {
        let costs = (0..self.sources.len()).map(|index| self.cost(index));
        costs.min().unwrap_or(1)
    }

    /// A source drawn with weight `1 / cost`, by rejection. `least` is the least cost.
    #[inline]
    fn roulette(&mut self, least: usize) -> usize {
        loop {
            let mut choices = Choices(self.rng.next_u64());
            let index = choices.below(self.sources.len());
            if choices.below(self.cost(index)) < least {
                return index;
            }
        }
    }

    /// Crosses a random source with one drawn by roulette. A better child takes the first's place.
    fn mate(&mut self) {
        let mate = self.roulette(self.least_cost());
        let mut choices = Choices(self.rng.next_u64());
        let index = choices.below(self.sources.len());
        let (first, second) = (&self.sources[index].timed, self.sources[mate].timed.plan());
        let spot = first.spot(choices.below(self.problem.flights()) as Flight);
        let moment = first.heads(spot.runway)[spot.position];
        if let Some(child) = self
            .crossover
            .child(first, second, moment, first.makespan())
        {
            self.sources[index].timed.reset_to(child);
            self.tally.children += 1;
            self.note_change(index);
        }
    }

    fn escape(&mut self, index: usize) {
        let makespans = self.sources.iter().map(|source| source.timed.makespan());
        let worst = makespans.fold(Time::MIN, Time::max);
        if self.settings.recipe.escape == Escape::NewPlan {
            let plan = self.new_plan();
            self.sources[index].timed.reset_to(&plan);
            self.tally.new_plans += 1;
        } else if self.sources[index].timed.makespan() == worst {
            self.sources[index].timed.reset_to(&self.task.start);
            self.tally.remembered += 1;
        } else {
            let timed = &mut self.sources[index].timed;
            for _ in 0..SHAKE {
                let step = timed.random_move(&mut Choices(self.rng.next_u64()));
                if let Some(step) = step.filter(|step| timed.permits(step)) {
                    timed.apply(&step);
                }
            }
            self.tally.shaken += 1;
        }
    }

    fn new_plan(&mut self) -> Plan {
        match self.settings.recipe.start {
            Start::Random => start::random(self.problem, &self.task.ready, &mut self.rng),
            Start::Constructive => {
                start::constructive(self.problem, &self.task.ready, &mut self.rng)
            }
        }
    }

    fn note_change(&mut self, index: usize) {
        let source = &mut self.sources[index];
        source.failures = 0;
        if source.timed.makespan() < self.best.makespan {
            self.best.makespan = source.timed.makespan();
            self.best.plan.clone_from(source.timed.plan());
        }
    }
}
