//! The sets of flights that an order can start with, if it keeps the precedence intervals.

use rustc_hash::FxHashMap;

use crate::{Flight, Problem};

/// Node 0 is the empty set, nodes grow in size, and the last has every flight.
pub struct Lattice {
    /// For each node, the flights that may come next and the nodes that they lead to. The first
    /// is the most urgent: its interval ends soonest.
    pub edges: Vec<Vec<(Flight, u32)>>,
}

impl Lattice {
    /// `None` if it would have more than `most` edges.
    pub fn new(problem: &Problem, most: usize) -> Option<Self> {
        let interval = |flight: Flight| problem.precedence[flight as usize];
        let mut queue: Vec<Flight> = (0..problem.flights() as Flight).collect();
        queue.sort_by_key(|&flight| interval(flight).first);
        // A node is how much of `queue` has become eligible, and who of those is still left.
        let admit = |mut admitted: usize, mut eligible: Vec<Flight>| {
            let mut limit = eligible.first().map_or(i32::MAX, |&f| interval(f).last);
            while let Some(&next) = queue.get(admitted).filter(|&&f| interval(f).first <= limit) {
                limit = limit.min(interval(next).last);
                eligible.push(next);
                admitted += 1;
            }
            eligible.sort_by_key(|&flight| (interval(flight).last, flight));
            (admitted, eligible)
        };
        let mut nodes = vec![admit(0, Vec::new())];
        let mut numbers = FxHashMap::default();
        let (mut edges, mut room) = (Vec::new(), most);
        while let Some((admitted, eligible)) = nodes.get_mut(edges.len()).map(std::mem::take) {
            // So many flights that may go in any order make a node of each of their subsets.
            if eligible.len() > most.ilog2() as usize {
                return None;
            }
            room = room.checked_sub(eligible.len())?;
            let edge = |&flight: &Flight| {
                let rest = eligible.iter().copied().filter(|&other| other != flight);
                let entry = numbers.entry(admit(admitted, rest.collect()));
                let number = entry.or_insert_with_key(|node| {
                    nodes.push(node.clone());
                    nodes.len() as u32 - 1
                });
                (flight, *number)
            };
            edges.push(eligible.iter().map(edge).collect());
        }
        Some(Self { edges })
    }
}
