//! A small dense simplex: maximise one variable subject to `A x <= b`, `x >= 0`, `b >= 0`.
//!
//! It only proposes duals. Every proof is checked in whole numbers, so rounding here costs time
//! and never truth.

const TOLERANCE: f64 = 1e-9;
const LEAST_PIVOT: f64 = 1e-7;
const BIG_M: f64 = 100.0;
/// The columns of the right-hand side and of the variable to maximise.
const LIMITS: usize = 0;
const GOAL: usize = 1;

/// Rows and variables can be added at any time, and the basis is kept.
#[derive(Default)]
pub struct Simplex {
    /// By columns. Each ends with its entry in the objective row.
    tableau: Vec<f64>,
    /// The columns of each row's slack, of each added variable, and of what is basic in each row.
    slacks: Vec<usize>,
    variables: Vec<usize>,
    basis: Vec<usize>,
    scratch: Vec<f64>,
    /// Entries updated, for the count of work.
    pub cells: u64,
}

impl Simplex {
    /// Starts again with no rows, and only the variable to maximise.
    pub fn reset(&mut self) {
        self.tableau.clear();
        self.tableau.extend([0.0, -1.0]);
        self.slacks.clear();
        self.variables.clear();
        self.basis.clear();
    }

    /// `goal` is the entry of the variable to maximise, and `entries` are those of the others.
    pub fn add_row(&mut self, limit: f64, goal: f64, entries: impl Iterator<Item = f64>) {
        let rows = self.slacks.len();
        let columns = self.tableau.len() / (rows + 1);
        let mut own = vec![0.0; columns];
        // Slightly different limits keep the pivots from cycling.
        (own[LIMITS], own[GOAL]) = (limit + 1e-7 / (rows + 8) as f64, goal);
        for (&column, entry) in self.variables.iter().zip(entries) {
            own[column] = entry;
        }
        let basic = self.basis.iter().map(|&column| own[column]).enumerate();
        let basic: Vec<_> = basic.filter(|&(_, entry)| entry != 0.0).collect();
        self.scratch.clear();
        for (column, entry) in self.tableau.chunks_exact(rows + 1).zip(own) {
            let implied: f64 = basic.iter().map(|&(row, by)| by * column[row]).sum();
            self.scratch.extend_from_slice(&column[..rows]);
            self.scratch.extend([entry - implied, column[rows]]);
        }
        self.scratch
            .extend((0..rows + 2).map(|row| f64::from(row == rows)));
        std::mem::swap(&mut self.tableau, &mut self.scratch);
        self.slacks.push(columns);
        self.basis.push(columns);
        self.cells += self.tableau.len() as u64;
    }

    /// Adds a variable that the objective leaves out.
    pub fn add_variable(&mut self, entries: impl Iterator<Item = f64>) {
        let (height, start) = (self.height(), self.tableau.len());
        self.variables.push(start / height);
        self.tableau.resize(start + height, 0.0);
        let (old, new) = self.tableau.split_at_mut(start);
        for (entry, slack) in entries.zip(&self.slacks).filter(|pair| pair.0 != 0.0) {
            add_multiple(new, entry, &old[slack * height..][..height]);
            self.cells += height as u64;
        }
    }

    pub fn raise_limit(&mut self, row: usize, by: f64) {
        let height = self.height();
        let (limits, rest) = self.tableau.split_at_mut(height);
        add_multiple(limits, by, &rest[(self.slacks[row] - 1) * height..]);
    }

    pub fn optimise(&mut self) {
        self.restore_feasibility();
        for _ in 0..20 * self.height() {
            let Some((row, column)) = self.primal_step() else {
                return;
            };
            self.pivot(row, column);
        }
    }

    pub fn objective(&self) -> f64 {
        self.tableau[self.slacks.len()]
    }

    pub fn dual(&self, row: usize) -> f64 {
        self.tableau[(self.slacks[row] + 1) * self.height() - 1].max(0.0)
    }

    /// The added variables that are basic, by the order of adding, with their values.
    pub fn basic_variables(&self) -> impl Iterator<Item = (usize, f64)> {
        let basic = self.basis.iter().zip(&self.tableau);
        basic.filter_map(|(column, &value)| {
            Some((self.variables.binary_search(column).ok()?, value))
        })
    }

    fn height(&self) -> usize {
        self.slacks.len() + 1
    }

    fn columns(&self) -> impl Iterator<Item = (usize, &[f64])> {
        self.tableau.chunks_exact(self.height()).enumerate().skip(1)
    }

    fn primal_step(&self) -> Option<(usize, usize)> {
        let rows = self.slacks.len();
        let costs = self.columns().map(|column| (column, column.1[rows]));
        let (index, column) = least(costs.filter(|&(_, cost)| cost < -TOLERANCE))?;
        let blocking = (0..rows).filter(|&row| column[row] > LEAST_PIVOT);
        let ratios = blocking.map(|row| (row, self.tableau[row] / column[row]));
        Some((least(ratios)?, index))
    }

    /// Mends the rows that are broken with one costly artificial variable. The dual simplex would
    /// stall here, as most reduced costs are 0.
    fn restore_feasibility(&mut self) {
        let (rows, column) = (self.slacks.len(), self.tableau.len() / self.height());
        let values = self.tableau[..rows].iter().copied().enumerate();
        if let Some(worst) = least(values.filter(|&(_, value)| value < -1e-6)) {
            for row in 0..rows {
                self.tableau.push(-f64::from(self.tableau[row] < 0.0));
            }
            self.tableau.push(BIG_M);
            self.pivot(worst, column);
        }
    }

    fn pivot(&mut self, row: usize, entering: usize) {
        let height = self.height();
        self.scratch.clear();
        self.scratch
            .extend_from_slice(&self.tableau[entering * height..][..height]);
        let inverse = 1.0 / self.scratch[row];
        for column in self.tableau.chunks_exact_mut(height) {
            let scaled = column[row] * inverse;
            if column[row].abs() > 1e-13 {
                add_multiple(column, -scaled, &self.scratch);
            }
            column[row] = scaled;
        }
        self.basis[row] = entering;
        self.cells += self.tableau.len() as u64;
    }
}

/// The first item with the least number.
fn least<T>(items: impl Iterator<Item = (T, f64)>) -> Option<T> {
    let found = items.reduce(|best, item| if item.1 < best.1 { item } else { best });
    found.map(|(item, _)| item)
}

#[inline]
fn add_multiple(values: &mut [f64], factor: f64, other: &[f64]) {
    for (value, other) in values.iter_mut().zip(other) {
        *value += factor * other;
    }
}
