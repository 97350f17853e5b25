//! A small dense simplex: maximise the first variable subject to `A x <= b`, `x >= 0`, `b >= 0`.
//!
//! It only proposes duals. Every proof is checked in whole numbers, so rounding here costs time
//! and never truth.

const TOLERANCE: f64 = 1e-9;

#[derive(Default)]
pub struct Simplex {
    /// By columns: the right-hand side, a slack for each row, then the variables. Each column ends
    /// with its entry in the objective row.
    tableau: Vec<f64>,
    rows: usize,
    /// The column that is basic in each row.
    basis: Vec<usize>,
    pivot_column: Vec<f64>,
    /// Entries updated, for the count of work.
    pub cells: u64,
}

impl Simplex {
    /// Starts again with the variable to maximise, whose column is `first`.
    pub fn reset(&mut self, limits: &[f64], first: &[f64]) {
        self.rows = limits.len();
        self.basis = (1..=self.rows).collect();
        self.tableau.clear();
        // Slightly different limits keep the pivots from cycling.
        let nudged = limits
            .iter()
            .zip(1..)
            .map(|(limit, row)| limit + 1e-7 / f64::from(row + 7));
        self.tableau.extend(nudged.chain([0.0]));
        for slack in 0..self.rows {
            self.tableau
                .extend((0..=self.rows).map(|row| f64::from(row == slack)));
        }
        self.tableau.extend(first.iter().chain(&[-1.0]));
    }

    /// Adds a variable that the objective leaves out, and keeps the basis.
    pub fn add_variable(&mut self, entries: impl Iterator<Item = f64>) {
        let (height, start) = (self.rows + 1, self.tableau.len());
        self.tableau.resize(start + height, 0.0);
        let (old, new) = self.tableau.split_at_mut(start);
        for (row, entry) in entries.enumerate().filter(|&(_, entry)| entry != 0.0) {
            add_multiple(new, entry, &old[(1 + row) * height..][..height]);
            self.cells += height as u64;
        }
    }

    pub fn optimise(&mut self) {
        let rows = self.rows;
        for _ in 0..20 * rows {
            let columns = self.tableau.chunks_exact(rows + 1).enumerate().skip(1);
            let entering = columns.min_by(|a, b| a.1[rows].total_cmp(&b.1[rows]));
            let Some((index, column)) = entering.filter(|(_, c)| c[rows] < -TOLERANCE) else {
                return;
            };
            let ratio = |row: usize| self.tableau[row] / column[row];
            let blocking = (0..rows).filter(|&row| column[row] > 1e-7);
            let Some(row) = blocking.min_by(|&a, &b| ratio(a).total_cmp(&ratio(b))) else {
                return;
            };
            self.pivot(row, index);
        }
    }

    pub fn objective(&self) -> f64 {
        self.tableau[self.rows]
    }

    pub fn dual(&self, row: usize) -> f64 {
        self.tableau[(1 + row) * (self.rows + 1) + self.rows].max(0.0)
    }

    /// The added variables that are basic, by the order of adding, with their values.
    pub fn basic_variables(&self) -> impl Iterator<Item = (usize, f64)> {
        let basic = self.basis.iter().zip(&self.tableau);
        basic.filter_map(|(column, &value)| Some((column.checked_sub(self.rows + 2)?, value)))
    }

    fn pivot(&mut self, row: usize, entering: usize) {
        let height = self.rows + 1;
        self.pivot_column.clear();
        self.pivot_column
            .extend_from_slice(&self.tableau[entering * height..][..height]);
        let inverse = 1.0 / self.pivot_column[row];
        for column in self
            .tableau
            .chunks_exact_mut(height)
            .filter(|column| column[row] != 0.0)
        {
            let scaled = column[row] * inverse;
            add_multiple(column, -scaled, &self.pivot_column);
            column[row] = scaled;
        }
        self.basis[row] = entering;
        self.cells += self.tableau.len() as u64;
    }
}

#[inline]
fn add_multiple(values: &mut [f64], factor: f64, other: &[f64]) {
    for (value, other) in values.iter_mut().zip(other) {
        *value += factor * other;
    }
}
