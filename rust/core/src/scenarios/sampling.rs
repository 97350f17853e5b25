//! Scenarios with uniformly random delays.

use rand::RngExt;
use rand::seq::SliceRandom;

use crate::random::{self, Random};
use crate::{BARRED, Ready, Time};

/// The delay windows, with `BARRED` at both ends where a flight may not use a runway.
pub struct Windows {
    pub earliest: Ready,
    pub latest: Ready,
    /// Whether a flight has one delay on all runways.
    pub shared: bool,
    /// When each runway opens. A flight that is ready sooner waits.
    pub opens: Vec<Time>,
}

impl Windows {
    /// The scenario in which `fraction(cell)`, from 0 up to 1, says how late each cell is.
    fn scenario(&self, mut fraction: impl FnMut(usize) -> f64) -> Ready {
        let runways = self.opens.len();
        let cells = if self.shared { runways } else { 1 };
        let mut times = self.earliest.times().to_vec();
        let pairs = times
            .chunks_mut(cells)
            .zip(self.latest.times().chunks(cells));
        for (cell, (times, latest)) in pairs.enumerate() {
            let widths = latest.iter().zip(&*times).map(|(last, first)| last - first);
            let delay = (fraction(cell) * f64::from(widths.fold(0, Time::max) + 1)) as Time;
            for (time, &last) in times.iter_mut().zip(latest) {
                *time = last.min(*time + delay);
            }
        }
        Ready::new(times, runways)
    }

    pub(crate) fn draw(&self, rng: &mut Random) -> Ready {
        self.scenario(|_| rng.random())
    }

    /// `count` scenarios that spread each delay evenly over its window: a Latin hypercube.
    pub fn even_sample(&self, count: usize, seed: u64) -> Vec<Ready> {
        let mut rng = random::stream(seed, 0);
        let mut strata: Vec<u8> = self
            .earliest
            .times()
            .iter()
            .flat_map(|_| 0..count as u8)
            .collect();
        for cell in strata.chunks_mut(count) {
            cell.shuffle(&mut rng);
        }
        let middle = |stratum: u8| (f64::from(stratum) + 0.5) / count as f64;
        (0..count)
            .map(|index| self.scenario(|cell| middle(strata[cell * count + index])))
            .collect()
    }

    /// When each flight may go, if it is ready at `ready`.
    pub(crate) fn once_open(&self, ready: &Ready) -> Ready {
        let cells = ready.times().iter().zip(self.opens.iter().cycle());
        let times = cells
            .map(|(&time, &opens)| time.clamp(opens, BARRED))
            .collect();
        Ready::new(times, self.opens.len())
    }
}
