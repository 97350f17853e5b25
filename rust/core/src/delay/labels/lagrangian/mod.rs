//! A Lagrangian bound. "Each flight goes exactly once" is given up for a dual on each flight, which
//! leaves a shortest path through time for each runway.

mod ascent;
mod costs;
mod machine;
mod pricing;
mod table;

pub use self::ascent::{ascend, cost_of_a_place, guesses};
use self::costs::{Costs, Value};
use self::machine::Machine;
use self::pricing::Pricing;
pub use self::table::Table;
use super::grid::Grid;
use super::model::Model;
use crate::Time;

/// Beyond these the tables would take too long or too much memory.
const MOST_CLASSES: usize = 128;
const MOST_COSTS: usize = 1 << 28;
const MOST_CELLS: usize = 1 << 24;
const MOST_CELLS_A_FLIGHT: usize = 1 << 13;

pub struct Relaxation {
    grid: Grid,
    costs: Costs,
    pricings: Vec<Pricing>,
    /// Each machine's runways, and its pricing problem.
    machines: Vec<(Vec<usize>, usize)>,
    pub work: u64,
}

impl Relaxation {
    /// It bounds best if good plans end by `end`. `None` if it is unbounded or too large.
    pub fn new(model: &Model, grid: Grid, end: Time) -> Option<Self> {
        if model.classes.len() > MOST_CLASSES {
            return None;
        }
        let horizon = grid.step(end) + 1;
        let mut room = MOST_CELLS.min(MOST_CELLS_A_FLIGHT * model.flights.len());
        let (mut pricings, mut machines) = (Vec::<Pricing>::new(), Vec::new());
        let mut longest_path = 1;
        for runways in machine::groups(model) {
            let machine = Machine::new(model, &grid, &runways)?;
            let known = pricings.iter().position(|other| other.machine == machine);
            machines.push((runways, known.unwrap_or(pricings.len())));
            if let Some(known) = known {
                pricings[known].copies += 1;
                continue;
            }
            let rows = machine.states.len() + machine.classes.len();
            room = room.checked_sub(rows * Pricing::length(&machine, horizon))?;
            longest_path = longest_path.max(machine.most_flights(horizon));
            pricings.push(Pricing::new(machine, horizon));
        }
        let costs = Costs::new(model, &grid, horizon, longest_path);
        (costs.size() * pricings.len() <= MOST_COSTS).then_some(Self {
            costs,
            grid,
            pricings,
            machines,
            work: 0,
        })
    }

    /// The bound that `duals` give, scaled. `slack` gets a subgradient: 1 less how often each flight
    /// is served.
    fn evaluate(&mut self, duals: &[Value], slack: &mut [f32]) -> i64 {
        let mut bound: i64 = duals.iter().copied().map(i64::from).sum();
        self.work += 40 * duals.len() as u64;
        slack.fill(1.0);
        for pricing in &mut self.pricings {
            self.work += pricing.solve(&self.costs, duals);
            let serve = |index: usize| slack[index] -= pricing.copies as f32;
            let value = pricing.cheapest(&self.costs, duals, serve);
            bound += pricing.copies as i64 * i64::from(value);
        }
        bound
    }

    /// About the work of one step of the ascent.
    pub fn work_of_step(&self) -> u64 {
        let cells = self
            .pricings
            .iter()
            .map(|at| at.machine.states.len() * (at.machine.classes.len() + 4));
        (cells.sum::<usize>() * self.costs.horizon / 72
            + self.costs.size() / 256
            + 50 * self.costs.most.len()) as u64
    }
}
