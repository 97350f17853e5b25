//! Scenarios with random delays: learnt ones, or else uniform in each window.

use rand::RngExt;
use rand::seq::SliceRandom;

use super::SCENARIOS;
use crate::random::{self, Random};
use crate::{BARRED, Ready, Time};

/// The delay windows, with `BARRED` at both ends where a flight may not use a runway.
pub struct Windows {
    pub earliest: Ready,
    pub latest: Ready,
    /// Whether a flight has one delay on all runways.
    pub shared: bool,
    /// When each flight may go on each runway at the soonest. One that is ready sooner waits.
    pub not_before: Ready,
    /// For each flight, its equally likely delays in rising order, which need not be in its window.
    /// A flight with none, or past the end of this list, has any delay in its window alike.
    pub quantiles: Vec<Vec<Time>>,
}

impl Windows {
    /// The scenario in which `fraction(cell)`, from 0 up to 1, says how late each cell is.
    fn scenario(&self, mut fraction: impl FnMut(usize) -> f64) -> Ready {
        let runways = self.earliest.runways();
        let cells = self.cells_by_delay();
        let mut times = self.earliest.times().to_vec();
        let pairs = times
            .chunks_mut(cells)
            .zip(self.latest.times().chunks(cells));
        for (cell, (times, latest)) in pairs.enumerate() {
            if let Some(learnt) = self.learnt(cell * cells / runways) {
                let delay = learnt[(fraction(cell) * learnt.len() as f64) as usize];
                for time in times.iter_mut().filter(|time| **time < BARRED) {
                    *time += delay;
                }
                continue;
            }
            let widths = latest.iter().zip(&*times).map(|(last, first)| last - first);
            let delay = (fraction(cell) * f64::from(widths.fold(0, Time::max) + 1)) as Time;
            for (time, &last) in times.iter_mut().zip(latest) {
                *time = last.min(*time + delay);
            }
        }
        Ready::new(times, runways)
    }

    /// How many cells share one delay.
    fn cells_by_delay(&self) -> usize {
        if self.shared {
            self.earliest.runways()
        } else {
            1
        }
    }

    fn learnt(&self, flight: usize) -> Option<&Vec<Time>> {
        self.quantiles.get(flight).filter(|all| !all.is_empty())
    }

    pub(crate) fn draw(&self, rng: &mut Random) -> Ready {
        self.scenario(|_| rng.random())
    }

    /// The sample that plans are fitted to. It is fixed, so that their costs can be compared.
    pub fn fitting_sample(&self) -> Vec<Ready> {
        self.even_sample(SCENARIOS, 2017)
    }

    /// `count` scenarios that spread each delay evenly over its range: a Latin hypercube.
    pub(crate) fn even_sample(&self, count: usize, seed: u64) -> Vec<Ready> {
        let mut rng = random::stream(seed, 0);
        let delays = self.earliest.times().len() / self.cells_by_delay();
        let mut strata: Vec<u8> = (0..delays).flat_map(|_| 0..count as u8).collect();
        for cell in strata.chunks_mut(count) {
            cell.shuffle(&mut rng);
        }
        let middle = |stratum: u8| (f64::from(stratum) + 0.5) / count as f64;
        (0..count)
            .map(|index| self.scenario(|cell| middle(strata[cell * count + index])))
            .collect()
    }
}

/// When each flight may go, if it is ready at `ready`.
pub(crate) fn held(ready: &Ready, not_before: &Ready) -> Ready {
    let cells = ready.times().iter().zip(not_before.times());
    let times = cells.map(|(&time, &first)| time.max(first)).collect();
    Ready::new(times, ready.runways())
}
