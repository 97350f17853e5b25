//! Plans run against many scenarios at once.

use rayon::prelude::*;

use crate::local_search::{start, ties};
use crate::scenarios::sampling::Windows;
use crate::{Plan, Problem, Ready, Stop, Time, random, timing};

#[derive(Clone, Copy, Debug)]
pub struct Outcome {
    pub finish: Time,
    pub mean_waiting: f64,
}

/// For each of `count` random scenarios: each plan's outcome, and then that of a controller who
/// serves flights as they turn up. Scenarios that `stop` cuts off are left out.
pub fn replay(
    problem: &Problem,
    windows: &Windows,
    plans: &[Plan],
    count: usize,
    seed: u64,
    stop: &Stop,
) -> Vec<Outcome> {
    let run = |index| {
        let ready = windows.draw(&mut random::stream(seed, index));
        let open = windows.once_open(&ready);
        let order = start::ready_order(problem, &ready);
        let controller = start::first_come_first_served(problem, &open, order);
        let outcome = |plan| {
            let times = timing::times(problem, plan, &open);
            let total: f64 = waits(plan, &times, &ready).map(|(_, wait)| wait).sum();
            Outcome {
                finish: times.iter().copied().max().unwrap_or(0),
                mean_waiting: total / times.len().max(1) as f64,
            }
        };
        plans
            .iter()
            .chain([&controller])
            .map(outcome)
            .collect::<Vec<_>>()
    };
    let wanted = (0..count).into_par_iter().filter(|_| !stop.is_due());
    wanted.flat_map_iter(run).collect()
}

/// Each flight's mean waiting, over a sample that is fixed and that no tie-break has seen.
pub fn mean_waiting(problem: &Problem, windows: &Windows, plan: &Plan) -> Vec<f64> {
    let sample = windows.even_sample(ties::SAMPLE, !ties::SAMPLE_SEED);
    let mut means = vec![0.0; problem.flights()];
    for ready in &sample {
        let times = timing::times(problem, plan, &windows.once_open(ready));
        for (flight, wait) in waits(plan, &times, ready) {
            means[flight] += wait / sample.len() as f64;
        }
    }
    means
}

fn waits(plan: &Plan, times: &[Time], ready: &Ready) -> impl Iterator<Item = (usize, f64)> {
    plan.sequences()
        .enumerate()
        .flat_map(move |(runway, sequence)| {
            sequence.iter().map(move |&flight| {
                let wait = times[flight as usize] - ready.at(flight, runway);
                (flight as usize, f64::from(wait))
            })
        })
}
