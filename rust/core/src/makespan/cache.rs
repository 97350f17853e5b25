//! The dominance cache. A state covers any with the same jobs left and no runway free sooner.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::state::State;
use super::view::View;

const NONE: i32 = -1;

pub struct DominanceCache {
    /// From the hash of the jobs left to the newest entry with that hash.
    newest: FxHashMap<u64, i32>,
    /// Each entry is a link to the next, the jobs left, and the runways' times.
    entries: Vec<i32>,
    most_words: usize,
    /// The current state, laid out as an entry without its link.
    probe: Vec<i32>,
    order: Vec<usize>,
    /// Entries compared, for the count of work.
    pub compared: u64,
}

impl DominanceCache {
    /// A cache that forgets everything whenever its entries outgrow `bytes`.
    pub fn new(bytes: usize) -> Self {
        Self {
            newest: FxHashMap::default(),
            entries: Vec::new(),
            most_words: bytes / size_of::<i32>(),
            probe: Vec::new(),
            order: Vec::new(),
            compared: 0,
        }
    }

    pub fn covers(&mut self, view: &View, state: &State) -> bool {
        let Some(&newest) = self.newest.get(&FxBuildHasher.hash_one(&state.left)) else {
            return false;
        };
        self.describe(view, state);
        self.find(newest, state.left.len(), all_at_most).is_some()
    }

    pub fn add(&mut self, view: &View, state: &State) {
        self.describe(view, state);
        if self.entries.len() + self.probe.len() >= self.most_words {
            self.clear();
        }
        let hash = FxBuildHasher.hash_one(&state.left);
        let newest = self.newest.get(&hash).copied().unwrap_or(NONE);
        if let Some(weaker) = self.find(newest, state.left.len(), |old, new| all_at_most(new, old))
        {
            self.entries[weaker..][..self.probe.len()].copy_from_slice(&self.probe);
        } else {
            self.newest.insert(hash, self.entries.len() as i32);
            self.entries.push(newest);
            self.entries.extend_from_slice(&self.probe);
        }
    }

    pub fn clear(&mut self) {
        self.entries.clear();
        self.newest.clear();
    }

    /// The first entry from `link` on with the probe's jobs, whose times `match_up` with its own.
    fn find(
        &mut self,
        mut link: i32,
        words: usize,
        match_up: impl Fn(&[i32], &[i32]) -> bool,
    ) -> Option<usize> {
        let (left, times) = self.probe.split_at(words);
        while link != NONE {
            self.compared += 1;
            let at = link as usize + 1;
            let entry = &self.entries[at..][..self.probe.len()];
            if match_up(&entry[words..], times) && entry[..words] == *left {
                return Some(at);
            }
            link = self.entries[at - 1];
        }
        None
    }

    fn describe(&mut self, view: &View, state: &State) {
        // Alike runways can trade places, so list them in order of time.
        self.order.clear();
        self.order.extend(0..state.runways.len());
        let by_time = |&runway: &usize| {
            (
                view.first_identical[runway],
                state.runways[runway].mark.time,
            )
        };
        self.order.sort_unstable_by_key(by_time);
        self.probe.clear();
        self.probe
            .extend(state.left.iter().map(|word| word.cast_signed()));
        for &runway in &self.order {
            let classes = state.free(runway).iter().zip(&state.left_in_class);
            self.probe.extend(
                classes
                    .filter(|(_, left)| **left > 0)
                    .map(|(&free, _)| free),
            );
            if view.problem.ordered {
                self.probe.push(state.runways[runway].precedence_floor);
            }
        }
        // Entries are all of one length, whichever classes are used up.
        let floors = usize::from(view.problem.ordered);
        let length = state.left.len() + state.runways.len() * (view.problem.classes + floors);
        self.probe.resize(length, 0);
    }
}

#[inline]
pub fn all_at_most(lower: &[i32], upper: &[i32]) -> bool {
    lower
        .iter()
        .zip(upper)
        .fold(true, |all, (a, b)| all & (a <= b))
}
