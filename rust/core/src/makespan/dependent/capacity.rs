//! A bound from the time that the runways have left, and an estimate like it that ranks labels.
//!
//! Each job takes at least its shortest separation. The jobs due by any deadline must fit in what
//! the runways have left until then.

use super::stretch::{LANES, Stretch, lanes};
use crate::{BARRED, Time};

/// Jobs further ahead than this are left out of the bound.
const LOOKAHEAD: usize = 128;

pub struct Capacity {
    /// For each cell of a row, and far below 0 where it stands for no class.
    least_gap: Vec<Time>,
    /// For each class, to and from all jobs.
    mean_gap: Vec<i64>,
}

/// What the bound needs to know of the jobs left.
#[derive(Clone, Copy, Default)]
pub struct Demand {
    first_due: Time,
    /// The least, over all deadlines, of the runways' time until then less the jobs' needs.
    room: i64,
    /// How much less room is likely, with each job at its mean separation.
    pub likely_loss: i64,
}

impl Capacity {
    pub fn new(stretch: &Stretch) -> Self {
        let mut least_gap = vec![Time::MAX; stretch.classes.len()];
        for placed in 0..least_gap.len() {
            for (least, &gap) in least_gap.iter_mut().zip(&*stretch.gaps(placed)) {
                *least = gap.min(*least);
            }
        }
        let mut sizes = vec![0; least_gap.len()];
        stretch.jobs.iter().for_each(|job| sizes[job.class] += 1);
        let mut sums = vec![0; sizes.len()];
        for placed in 0..sizes.len() {
            for (next, &gap) in stretch.gaps(placed)[..sizes.len()].iter().enumerate() {
                sums[placed] += sizes[next] * i64::from(gap);
                sums[next] += sizes[placed] * i64::from(gap);
            }
        }
        let pairs = 2 * stretch.jobs.len() as i64;
        let mean_gap = sums.iter().map(|sum| sum / pairs).collect();
        least_gap.resize(stretch.row(), -BARRED);
        Self {
            least_gap,
            mean_gap,
        }
    }

    pub fn demand(&self, stretch: &Stretch, left: impl Iterator<Item = usize>) -> Demand {
        let (mut first_due, mut room, mut needed) = (BARRED, i64::MAX / 2, 0);
        let (mut likely_room, mut likely_needed) = (room, 0);
        for job in left.take(LOOKAHEAD).map(|job| &stretch.jobs[job]) {
            needed += i64::from(self.least_gap[job.class]);
            first_due = first_due.min(job.due);
            likely_needed += self.mean_gap[job.class];
            let time = stretch.runways as i64 * i64::from(job.due);
            room = room.min(time - needed);
            likely_room = likely_room.min(time - likely_needed);
        }
        Demand {
            first_due,
            room,
            likely_loss: room - likely_room,
        }
    }

    /// The time to spare. No plan completes a label with less than none.
    #[inline(always)]
    pub fn slack(&self, demand: &Demand, label: &[Time]) -> i64 {
        let mut used = 0;
        for row in label.chunks_exact(self.least_gap.len()) {
            // A runway that is busy past a deadline takes no time away from the others.
            let mut begun = [demand.first_due; LANES];
            for (free, gaps) in lanes(row).zip(lanes(&self.least_gap)) {
                begun = std::array::from_fn(|lane| begun[lane].min(free[lane] - gaps[lane]));
            }
            used += i64::from(begun.into_iter().fold(Time::MAX, Time::min));
        }
        demand.room - used
    }
}
