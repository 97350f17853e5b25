//! The plans that a controller would have, from which the search starts.

use super::cells::Cells;
use super::{Step, Task};
use crate::local_search::start;
use crate::{Flight, Plan, Ready, timing};

/// Each flight's mean first time on each runway.
fn mean_ready(cells: &Cells) -> Ready {
    let (flights, runways) = (cells.problem.flights(), cells.problem.runways);
    let mean = |cell: usize| {
        cells
            .cell((cell / runways) as Flight, cell % runways)
            .mean_ready
    };
    Ready::new((0..flights * runways).map(mean).collect(), runways)
}

/// First come, first served by the mean ready times, or else the previous plan, completed.
pub fn natural(task: &Task, cells: &Cells) -> Vec<Step> {
    let (problem, ready) = (cells.problem, mean_ready(cells));
    let first_come = start::ready_order(problem, &ready);
    let served = start::first_come_first_served(problem, &ready, first_come).steps();
    let Some(previous) = task.previous else {
        return served;
    };
    let (frozen, free) = served.split_at(problem.frozen_order.len());
    let mut missing = vec![false; problem.flights()];
    for &(flight, _) in free {
        missing[flight as usize] = true;
    }
    let mut order = previous.steps();
    order.retain(|&(flight, runway)| {
        cells.allows(flight, runway) && std::mem::take(&mut missing[flight as usize])
    });
    let kept = Plan::from_steps(problem, order.iter().copied());
    let times = timing::times(problem, &kept, &ready);
    order.sort_by_key(|&(flight, _)| times[flight as usize]);
    for &(flight, runway) in free.iter().filter(|step| missing[step.0 as usize]) {
        let sooner = |step: &&Step| ready.at(step.0, step.1) <= ready.at(flight, runway);
        order.insert(order.iter().filter(sooner).count(), (flight, runway));
    }
    for runway in 0..problem.runways {
        let on_runway = order.iter().filter(|step| step.1 == runway);
        let mut sequence: Vec<Flight> = on_runway.map(|step| step.0).collect();
        problem.restore_order(&mut sequence);
        let places = order.iter_mut().filter(|step| step.1 == runway);
        for (step, flight) in places.zip(sequence) {
            step.0 = flight;
        }
    }
    [frozen, &order].concat()
}
