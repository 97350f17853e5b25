//! A plan with its heads and tails cached, so that a move is evaluated without decoding.

use crate::local_search::moves::{Move, Splice, Spot};
use crate::random::Choices;
use crate::timing::{IDLE, extend_heads, fill_tails, head_after, tail_before};
use crate::{BARRED, Flight, Plan, Problem, Ready, Time};

#[derive(Clone, Default)]
struct Runway {
    heads: Vec<Time>,
    tails: Vec<Time>,
    /// When the runway would end with only the flights from each position on; one extra entry.
    ends_from: Vec<Time>,
}

#[derive(Clone)]
pub struct TimedPlan<'a> {
    problem: &'a Problem,
    ready: &'a Ready,
    plan: Plan,
    runways: Vec<Runway>,
    spots: Vec<Spot>,
    makespan: Time,
    /// The runways that end at the makespan, a bit each.
    critical: u64,
    /// Room for the middle of a splice.
    middle: Vec<Flight>,
    middle_heads: Vec<Time>,
}

impl<'a> TimedPlan<'a> {
    pub fn new(problem: &'a Problem, ready: &'a Ready, plan: Plan) -> Self {
        let mut timed = Self {
            problem,
            ready,
            plan,
            runways: vec![Runway::default(); problem.runways],
            spots: vec![Spot::default(); problem.flights()],
            makespan: IDLE,
            critical: 0,
            middle: vec![0; problem.flights()],
            middle_heads: vec![0; problem.flights()],
        };
        timed.retime_all();
        timed
    }

    pub fn plan(&self) -> &Plan {
        &self.plan
    }

    pub fn makespan(&self) -> Time {
        self.makespan
    }

    pub fn end(&self, runway: usize) -> Time {
        self.runways[runway].ends_from[0]
    }

    pub fn heads(&self, runway: usize) -> &[Time] {
        &self.runways[runway].heads
    }

    pub fn spot(&self, flight: Flight) -> Spot {
        self.spots[flight as usize]
    }

    /// One of the four moves, each as likely, or `None` when the draw changes nothing.
    #[inline]
    pub fn random_move(&self, choices: &mut Choices) -> Option<Move> {
        let (from, runway) = self.random_route(choices);
        self.random_move_to(from, runway, choices)
    }

    #[inline]
    fn random_route(&self, choices: &mut Choices) -> (Spot, usize) {
        let runways = self.runways.len();
        let from = self.spots[choices.below(self.spots.len())];
        let across = choices.below(2) & usize::from(runways > 1);
        let runway = from.runway + across * (1 + choices.below(runways - 1));
        (from, runway - usize::from(runway >= runways) * runways)
    }

    #[inline]
    fn random_move_to(&self, from: Spot, runway: usize, choices: &mut Choices) -> Option<Move> {
        let swap = choices.below(2) == 1;
        let room = self.heads(runway).len() + usize::from(!swap & (runway != from.runway));
        let position = choices.below(room);
        let to = Spot { runway, position };
        (room > 0 && to != from).then_some(Move { swap, from, to })
    }

    /// Draws a move and makes it if it lowers the makespan.
    #[inline]
    pub fn try_random_move(&mut self, choices: &mut Choices) -> bool {
        let (from, runway) = self.random_route(choices);
        if self.critical & !(1 << from.runway | 1 << runway) != 0 {
            return false;
        }
        let Some(step) = self.random_move_to(from, runway, choices) else {
            return false;
        };
        let better = self.lowers_makespan(&step) && self.permits(&step);
        if better {
            self.apply(&step);
        }
        better
    }

    #[inline]
    fn lowers_makespan(&mut self, step: &Move) -> bool {
        let bound = self.makespan;
        self.end_after(&step.insertion(&self.plan), bound) < bound
            && (step.removal(&self.plan)).is_none_or(|left| self.end_after(&left, bound) < bound)
    }

    /// Whether the rules allow the plan that `step` leads to.
    pub fn permits(&self, step: &Move) -> bool {
        step.splices(&self.plan).all(|splice| {
            let may_land = |flight| self.ready.allows(flight, splice.runway);
            splice.lead.is_none_or(may_land)
                && self.problem.keeps_order(splice.sequence(&self.plan))
        })
    }

    /// When the runway ends after `splice`, or any time from `bound` on if it ends no sooner.
    #[inline]
    pub fn end_after(&mut self, splice: &Splice, bound: Time) -> Time {
        let (problem, runway) = (self.problem, &self.runways[splice.runway]);
        let sequence = self.plan.sequence(splice.runway);
        let (start, resume) = (splice.cut.start, splice.cut.end);
        let (before, heads) = (&sequence[..start], &runway.heads[..start]);
        let (after, tails) = (&sequence[resume..], &runway.tails[resume..]);
        let mut end = runway.ends_from[resume];
        if end >= bound {
            return end;
        }
        let newcomers = usize::from(splice.lead.is_some()) + usize::from(splice.trail.is_some());
        let mut least_tail = tails.first().map_or(0, |tail| tail + problem.shortest)
            + (newcomers + splice.kept.len()) as Time * problem.shortest;
        let mut placed = 0;
        for flight in splice.middle(&self.plan) {
            least_tail -= problem.shortest;
            let mut time = self.ready.at(flight, splice.runway);
            if time + least_tail >= bound {
                return BARRED.max(bound);
            }
            let (middle, middle_heads) = (&self.middle[..placed], &self.middle_heads[..placed]);
            time = head_after(problem, middle, middle_heads, flight, time);
            time = head_after(problem, before, heads, flight, time);
            if time + least_tail >= bound {
                return BARRED.max(bound);
            }
            (self.middle[placed], self.middle_heads[placed]) = (flight, time);
            placed += 1;
        }
        let longest_tail = tails.first().map_or(0, |tail| tail + problem.longest);
        let middle = self.middle[..placed]
            .iter()
            .zip(&self.middle_heads[..placed]);
        for (&flight, &head) in middle.rev().chain(before.iter().zip(heads).rev()) {
            if head + longest_tail <= end || end >= bound {
                break;
            }
            end = end.max(head + tail_before(problem, flight, after, tails));
        }
        end
    }

    pub fn apply(&mut self, step: &Move) {
        step.apply(&mut self.plan);
        if step.is_within() {
            self.retime(step.to.runway, step.from.position.min(step.to.position));
        } else {
            self.retime(step.from.runway, step.from.position);
            self.retime(step.to.runway, step.to.position);
        }
        self.find_critical();
    }

    pub fn reset_to(&mut self, plan: &Plan) {
        self.plan.clone_from(plan);
        self.retime_all();
    }

    fn retime_all(&mut self) {
        for runway in 0..self.runways.len() {
            self.retime(runway, 0);
        }
        self.find_critical();
    }

    fn retime(&mut self, runway: usize, changed_from: usize) {
        let (sequence, cache) = (self.plan.sequence(runway), &mut self.runways[runway]);
        let ready = |flight| self.ready.at(flight, runway);
        cache.heads.truncate(changed_from);
        extend_heads(self.problem, sequence, ready, &mut cache.heads);
        fill_tails(self.problem, sequence, &mut cache.tails);
        cache.ends_from.resize(sequence.len() + 1, IDLE);
        cache.ends_from[sequence.len()] = IDLE;
        for (position, &flight) in sequence.iter().enumerate().rev() {
            let own_end = ready(flight) + cache.tails[position];
            cache.ends_from[position] = own_end.max(cache.ends_from[position + 1]);
            self.spots[flight as usize] = Spot { runway, position };
        }
    }

    fn find_critical(&mut self) {
        let runways = 0..self.runways.len();
        self.makespan = runways.clone().map(|r| self.end(r)).fold(IDLE, Time::max);
        let critical = runways.filter(|&runway| self.end(runway) == self.makespan);
        self.critical = critical.map(|runway| 1 << runway).sum();
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use rand::Rng;

    use super::*;
    use crate::local_search::start;
    use crate::random;
    use crate::testing::{any_case, config};

    proptest! {
        #![proptest_config(config(300))]

        #[test]
        fn incremental_evaluation_equals_full_decoding(case in any_case(14), seed: u64) {
            let (problem, ready) = (&case.problem, &case.ready);
            let mut rng = random::stream(seed, 0);
            let mut timed = TimedPlan::new(problem, ready, start::random(problem, ready, &mut rng));
            for _ in 0..60 {
                let Some(step) = timed.random_move(&mut Choices(rng.next_u64())) else { continue };
                let mut moved = timed.plan().clone();
                step.apply(&mut moved);
                prop_assert_eq!(timed.permits(&step), case.is_valid(&moved));
                if !case.is_valid(&moved) {
                    continue;
                }
                for splice in step.splices(timed.plan()) {
                    let sequence = moved.sequence(splice.runway);
                    prop_assert!(splice.sequence(timed.plan()).eq(sequence.iter().copied()));
                    let end = case.end(splice.runway, sequence);
                    prop_assert_eq!(timed.end_after(&splice, end + 1), end);
                    prop_assert_eq!(timed.end_after(&splice, BARRED), end);
                    prop_assert!(timed.end_after(&splice, end) >= end);
                }
                timed.apply(&step);
                prop_assert_eq!(timed.makespan(), case.makespan(&moved));
            }
        }

        #[test]
        fn a_try_succeeds_exactly_when_its_move_is_better(case in any_case(10), seed: u64) {
            let (problem, ready) = (&case.problem, &case.ready);
            let mut rng = random::stream(seed, 0);
            let mut timed = TimedPlan::new(problem, ready, case.start());
            for _ in 0..100 {
                let draw = rng.next_u64();
                let mut moved = timed.plan().clone();
                if let Some(step) = timed.random_move(&mut Choices(draw)) {
                    step.apply(&mut moved);
                }
                let better = case.is_valid(&moved) && case.makespan(&moved) < timed.makespan();
                prop_assert_eq!(timed.try_random_move(&mut Choices(draw)), better);
            }
        }
    }
}
