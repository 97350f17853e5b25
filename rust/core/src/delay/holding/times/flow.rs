//! The cheapest times under separations alone: the dual of a minimum-cost flow.
//!
//! The flow along a tight separation is what a second less of it would save. The times are cheapest
//! when each flight's inflow less its outflow lies between the slopes on either side of its time.
//! Flights are added in order, and each pushes those before it earlier until that holds again.

use super::{Network, Separation};
use crate::{Cost, Time};

const UNSEEN: usize = usize::MAX;

/// Ignores closures. The windows must agree with the separations.
pub fn cheapest(network: &Network) -> Vec<Time> {
    let count = network.flights.len();
    let mut flow = Flow {
        network,
        times: Vec::with_capacity(count),
        flows: vec![0; network.separations.len()],
        balances: vec![0; count],
        touching: vec![Vec::new(); count],
        reached: Vec::new(),
        through: vec![UNSEEN; count],
    };
    let mut separations = network.separations.iter().enumerate().peekable();
    for (flight, window) in network.flights.iter().enumerate() {
        let mut time = window.cost.held_until().clamp(window.first, window.last);
        while let Some((index, arc)) = separations.next_if(|(_, arc)| arc.follower == flight) {
            time = time.max(flow.times[arc.leader] + arc.gap);
            flow.touching[arc.leader].push(index);
            flow.touching[flight].push(index);
        }
        flow.times.push(time);
        flow.settle(flight);
    }
    flow.times
}

struct Flow<'a> {
    network: &'a Network<'a>,
    times: Vec<Time>,
    flows: Vec<Cost>,
    /// Each flight's inflow less its outflow.
    balances: Vec<Cost>,
    touching: Vec<Vec<usize>>,
    /// The flights that would have to move with the one being settled.
    reached: Vec<usize>,
    /// The separation by which each of them was reached.
    through: Vec<usize>,
}

impl Flow<'_> {
    fn settle(&mut self, flight: usize) {
        while self.resistance(flight) < 0 {
            match self.find_resisting(flight) {
                Some(source) => self.augment(source, flight),
                None => self.move_earlier(),
            }
            for reached in self.reached.drain(..) {
                self.through[reached] = UNSEEN;
            }
        }
    }

    /// How much more outflow a flight can bear before it pays to move it earlier.
    fn resistance(&self, flight: usize) -> Cost {
        let (window, time) = (&self.network.flights[flight], self.times[flight]);
        if time == window.first {
            return Cost::MAX;
        }
        self.balances[flight] - window.cost.slope(time - 1)
    }

    fn slack(&self, arc: &Separation) -> Time {
        self.times[arc.follower] - self.times[arc.leader] - arc.gap
    }

    fn find_resisting(&mut self, flight: usize) -> Option<usize> {
        self.reached.push(flight);
        self.through[flight] = 0;
        let mut next = 0;
        while let Some(&at) = self.reached.get(next) {
            if self.resistance(at) > 0 {
                return Some(at);
            }
            for &index in &self.touching[at] {
                let arc = &self.network.separations[index];
                let (other, is_tied) = match arc.follower == at {
                    true => (arc.leader, self.slack(arc) == 0),
                    false => (arc.follower, self.flows[index] > 0),
                };
                if is_tied && self.through[other] == UNSEEN {
                    self.through[other] = index;
                    self.reached.push(other);
                }
            }
            next += 1;
        }
        None
    }

    fn augment(&mut self, source: usize, flight: usize) {
        let mut amount = self.resistance(source).min(-self.resistance(flight));
        let (mut at, mut path) = (source, Vec::new());
        while at != flight {
            let index = self.through[at];
            let arc = &self.network.separations[index];
            let is_forward = arc.leader == at;
            if !is_forward {
                amount = amount.min(self.flows[index]);
            }
            path.push((index, is_forward));
            at = if is_forward { arc.follower } else { arc.leader };
        }
        for (index, is_forward) in path {
            self.flows[index] += if is_forward { amount } else { -amount };
        }
        self.balances[source] -= amount;
        self.balances[flight] += amount;
    }

    /// Moves the reached flights together, until a slope changes or they meet another flight.
    fn move_earlier(&mut self) {
        let mut step = Time::MAX;
        for &flight in &self.reached {
            let (window, time) = (&self.network.flights[flight], self.times[flight]);
            let breakpoint = window.cost.breakpoints().rfind(|&at| at < time);
            step = step.min(time - breakpoint.map_or(window.first, |at| at.max(window.first)));
            for &index in &self.touching[flight] {
                let arc = &self.network.separations[index];
                if self.through[arc.leader] == UNSEEN {
                    step = step.min(self.slack(arc));
                }
            }
        }
        for &flight in &self.reached {
            self.times[flight] -= step;
        }
    }
}
