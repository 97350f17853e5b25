//! Each flight's mean waiting over the sample, with all scenarios timed side by side.

use super::{SAMPLE, SAMPLE_SEED};
use crate::local_search::moves::Splice;
use crate::scenarios::sampling::Windows;
use crate::timing::larger;
use crate::{Flight, Plan, Problem, Time};

/// A time in each scenario. Floats, because baseline x86-64 has a vector maximum only for them;
/// they round past 194 days, which blurs the waiting and never touches the regret.
type Lanes = [f32; SAMPLE];

/// The sampled ready times, flights by runways.
pub struct Sample<'a> {
    problem: &'a Problem,
    ready: Vec<Lanes>,
    opens: &'a [Time],
}

impl<'a> Sample<'a> {
    pub fn new(problem: &'a Problem, windows: &'a Windows) -> Self {
        let scenarios = windows.even_sample(SAMPLE, SAMPLE_SEED);
        let lanes = |cell| std::array::from_fn(|lane| scenarios[lane].times()[cell] as f32);
        Self {
            problem,
            ready: (0..windows.earliest.times().len()).map(lanes).collect(),
            opens: &windows.opens,
        }
    }

    pub fn typical_ready(&self, flight: Flight, runway: usize) -> f32 {
        self.ready(flight, runway)[0]
    }

    fn ready(&self, flight: Flight, runway: usize) -> &Lanes {
        &self.ready[flight as usize * self.problem.runways + runway]
    }
}

#[derive(Clone, Copy, PartialEq)]
pub struct Timing {
    pub flight: Flight,
    pub waiting: f32,
    heads: Lanes,
}

pub struct Waiting<'a> {
    sample: &'a Sample<'a>,
    /// By flight.
    settled: Vec<Timing>,
    /// The flights that the move under trial retimes.
    pub proposed: Vec<Timing>,
}

impl<'a> Waiting<'a> {
    pub fn new(sample: &'a Sample<'a>, plan: &Plan) -> Self {
        let unknown = |flight| Timing {
            flight,
            waiting: 0.0,
            heads: [f32::NAN; SAMPLE],
        };
        let mut waiting = Self {
            sample,
            settled: (0..sample.problem.flights() as Flight)
                .map(unknown)
                .collect(),
            proposed: Vec::new(),
        };
        for (runway, sequence) in plan.sequences().enumerate() {
            let first = waiting.proposed.len();
            for &flight in sequence {
                waiting.append(runway, &[], first, flight);
            }
        }
        waiting.accept();
        waiting
    }

    pub fn of(&self, flight: Flight) -> f32 {
        self.settled[flight as usize].waiting
    }

    /// When `flight` goes in the first scenario, which orders any runway as the plan does.
    pub fn typical_time(&self, flight: Flight) -> f32 {
        self.settled[flight as usize].heads[0]
    }

    /// Adds to `proposed` the flights whose times `splice` may change.
    pub fn propose(&mut self, plan: &Plan, splice: &Splice) {
        let (problem, sequence) = (self.sample.problem, plan.sequence(splice.runway));
        let (before, first) = (&sequence[..splice.cut.start], self.proposed.len());
        for flight in splice.middle(plan) {
            self.append(splice.runway, before, first, flight);
        }
        // Once a stretch as long as any separation keeps its times, so does everything after it.
        let mut unchanged: Option<(Flight, Time)> = None;
        for &flight in &sequence[splice.cut.end..] {
            let stretch = unchanged.map_or(0, |(last, span)| span + problem.gap(last, flight));
            if unchanged.is_some() && stretch + problem.shortest >= problem.longest {
                break;
            }
            self.append(splice.runway, before, first, flight);
            let same = self.proposed.last() == Some(&self.settled[flight as usize]);
            unchanged = same.then_some((flight, stretch));
        }
    }

    pub fn accept(&mut self) {
        for timing in self.proposed.drain(..) {
            self.settled[timing.flight as usize] = timing;
        }
    }

    /// Times `flight` after the settled flights `before` and the proposals from `first` on.
    fn append(&mut self, runway: usize, before: &[Flight], first: usize, flight: Flight) {
        let (problem, ready) = (self.sample.problem, self.sample.ready(flight, runway));
        let opens = self.sample.opens[runway] as f32;
        let mut heads = ready.map(|time| larger(time, opens));
        let settled = before.iter().rev().map(|&f| &self.settled[f as usize]);
        let (mut follower, mut chain) = (flight, -1);
        for leader in self.proposed[first..].iter().rev().chain(settled) {
            // The chain of neighbours in between keeps the two this far apart already.
            let gap = problem.gap(leader.flight, flight);
            chain += problem.gap(leader.flight, follower);
            if gap > chain {
                for (head, ahead) in heads.iter_mut().zip(&leader.heads) {
                    *head = larger(*head, ahead + gap as f32);
                }
            }
            if chain + problem.shortest >= problem.longest {
                break;
            }
            follower = leader.flight;
        }
        let waiting = mean_difference(&heads, ready);
        self.proposed.push(Timing {
            flight,
            waiting,
            heads,
        });
    }
}

fn mean_difference(heads: &Lanes, ready: &Lanes) -> f32 {
    let mut sums = [0.0; 4];
    for (heads, ready) in heads.chunks_exact(4).zip(ready.chunks_exact(4)) {
        for lane in 0..4 {
            sums[lane] += heads[lane] - ready[lane];
        }
    }
    sums.iter().sum::<f32>() / SAMPLE as f32
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use rand::Rng;

    use super::*;
    use crate::local_search::timed::TimedPlan;
    use crate::random::{self, Choices};
    use crate::testing::{any_case, config};
    use crate::timing;

    proptest! {
        #![proptest_config(config(100))]

        #[test]
        fn incremental_waiting_equals_full_decoding(case in any_case(16), seed: u64) {
            let (problem, windows) = (&case.problem, case.windows());
            let sample = Sample::new(problem, &windows);
            let mut timed = TimedPlan::new(problem, &case.ready, case.start());
            let mut waiting = Waiting::new(&sample, timed.plan());
            let mut rng = random::stream(seed, 0);
            for _ in 0..40 {
                let step = timed.random_move(&mut Choices(rng.next_u64()));
                let Some(step) = step.filter(|step| timed.permits(step)) else { continue };
                for splice in step.splices(timed.plan()) {
                    waiting.propose(timed.plan(), &splice);
                }
                waiting.accept();
                timed.apply(&step);
            }
            let mut totals = vec![0; problem.flights()];
            for ready in windows.even_sample(SAMPLE, SAMPLE_SEED) {
                let times = timing::times(problem, timed.plan(), &windows.once_open(&ready));
                for (flight, total) in (0..).zip(&mut totals) {
                    *total += times[flight as usize] - ready.at(flight, timed.spot(flight).runway);
                }
            }
            for (flight, total) in (0..).zip(totals) {
                prop_assert_eq!(waiting.of(flight), total as f32 / SAMPLE as f32);
            }
        }
    }
}
