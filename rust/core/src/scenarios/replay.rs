//! Plans run against many scenarios at once.

use rayon::prelude::*;

use super::cost_in;
use super::sampling::{Windows, held};
use crate::local_search::start;
use crate::{Flight, FlightCost, Plan, Problem, Ready, Stop, Time, random, timing};

#[derive(Clone, Copy, Debug)]
pub struct Outcome {
    pub finish: Time,
    pub mean_waiting: f64,
    /// 0 unless there are costs.
    pub cost: i128,
}

/// For each of `count` random scenarios: each plan's outcome, and then that of a controller who
/// serves flights as they turn up, or as `due` if that is later. Without `due` there is no
/// controller. Scenarios that `stop` cuts off are left out.
pub fn replay(
    (problem, costs): (&Problem, Option<&[FlightCost]>),
    windows: &Windows,
    (plans, due): (&[Plan], Option<&[Time]>),
    (count, seed): (usize, u64),
    stop: &Stop,
) -> Vec<Outcome> {
    let run = |index| {
        let ready = windows.draw(&mut random::stream(seed, index));
        let open = held(&ready, &windows.not_before);
        let controller = due.map(|due| {
            let mut order: Vec<Flight> = (0..problem.flights() as Flight).collect();
            order.sort_by_key(|&flight| ready.soonest(flight).max(due[flight as usize]));
            start::first_come_first_served(problem, &open, order)
        });
        let outcome = |plan| {
            let times = timing::times(problem, plan, &open);
            let total: f64 = waits(plan, &times, &ready).map(|(_, wait)| wait).sum();
            Outcome {
                finish: times.iter().copied().max().unwrap_or(0),
                mean_waiting: total / times.len().max(1) as f64,
                cost: costs.map_or(0, |costs| cost_in(costs, &ready, &times)),
            }
        };
        plans
            .iter()
            .chain(&controller)
            .map(outcome)
            .collect::<Vec<_>>()
    };
    let wanted = (0..count).into_par_iter().filter(|_| !stop.is_due());
    wanted.flat_map_iter(run).collect()
}

/// Each flight's mean waiting, over a sample that is fixed and that no search has seen.
pub fn mean_waiting(problem: &Problem, windows: &Windows, plan: &Plan) -> Vec<f64> {
    let sample = windows.even_sample(32, !2017);
    let mut means = vec![0.0; problem.flights()];
    for ready in &sample {
        let times = timing::times(problem, plan, &held(ready, &windows.not_before));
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
