//! A bound from the time that the runways have left, which also ranks labels.
//!
//! Each job takes at least its shortest separation. The jobs due by any deadline must fit in what
//! the runways have left until then.

use super::stretch::Stretch;
use crate::Time;

/// Jobs further ahead than this are left out of the bound.
const LOOKAHEAD: usize = 128;

pub struct Capacity {
    /// For each class.
    least_gap: Vec<Time>,
}

/// What the bound needs to know of the jobs left.
#[derive(Clone, Copy)]
pub struct Demand {
    first_due: Time,
    /// The least, over all deadlines, of the runways' time until then less the jobs' needs.
    room: i64,
}

impl Capacity {
    pub fn new(stretch: &Stretch) -> Self {
        let mut least_gap = vec![Time::MAX; stretch.classes.len()];
        for placed in 0..least_gap.len() {
            for (least, &gap) in least_gap.iter_mut().zip(&*stretch.gaps(placed)) {
                *least = gap.min(*least);
            }
        }
        Self { least_gap }
    }

    pub fn demand(&self, stretch: &Stretch, left: impl Iterator<Item = usize>) -> Demand {
        let (mut first_due, mut room, mut needed) = (Time::MAX, i64::MAX / 2, 0);
        for job in left.take(LOOKAHEAD).map(|job| &stretch.jobs[job]) {
            needed += i64::from(self.least_gap[job.class]);
            first_due = first_due.min(job.due);
            room = room.min(stretch.runways as i64 * i64::from(job.due) - needed);
        }
        Demand { first_due, room }
    }

    /// The time to spare. No plan completes a label with less than none.
    #[inline]
    pub fn slack(&self, stretch: &Stretch, demand: &Demand, label: &[Time]) -> i64 {
        let used = label.chunks_exact(stretch.row()).map(|row| {
            let begun = row
                .iter()
                .zip(&self.least_gap)
                .map(|(free, gap)| free - gap);
            // A runway that is busy past a deadline takes no time away from the others.
            i64::from(begun.fold(demand.first_due, Time::min))
        });
        demand.room - used.sum::<i64>()
    }
}
