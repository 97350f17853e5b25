//! Maximising a concave function from its subgradients: Shor's r-algorithm.
//!
//! Each step shrinks the space along the change in the subgradient, so that the next ones follow
//! ridges. Duals in a queue lie on long ones, as they all have to rise together.

/// The most numbers kept for the metric. When they are used up, it starts afresh.
const MOST_NUMBERS: usize = 1 << 19;
/// The share of a squared length that each shrinking takes off: lengths fall to a third.
const SHRINK: f64 = 8.0 / 9.0;

pub struct Ascent {
    pub point: Vec<f64>,
    /// The metric is the identity less the outer square of each of these vectors.
    shrinks: Vec<f64>,
    /// The subgradient at the start of this line, and its image under the metric.
    gradient: Vec<f64>,
    direction: Vec<f64>,
    /// The length of a step in the metric, and how many have been taken along this line.
    length: f64,
    steps: u32,
}

impl Ascent {
    /// The first step moves each coordinate by about `size`.
    pub fn new(point: Vec<f64>, size: f64) -> Self {
        Self {
            length: size * (point.len() as f64).sqrt(),
            point,
            shrinks: Vec::new(),
            gradient: Vec::new(),
            direction: Vec::new(),
            steps: 0,
        }
    }

    /// About the arithmetic that a step takes.
    pub fn size(&self) -> usize {
        self.shrinks.len()
    }

    /// Moves on, given a subgradient at `point`, and tells by about how much in each coordinate.
    pub fn step(&mut self, gradient: Vec<f64>) -> f64 {
        if self.steps == 0 {
            (self.direction, self.gradient) = (gradient.clone(), gradient);
        } else if dot(&self.direction, &gradient) > 0.0 {
            self.length *= if self.steps > 1 { 1.2 } else { 1.0 };
        } else {
            self.length *= if self.steps == 1 { 0.95 } else { 1.0 };
            self.turn(gradient);
        }
        let square = dot(&self.direction, &self.gradient);
        if square <= 1e-20 {
            return 0.0;
        }
        let factor = self.length / square.sqrt();
        add(&mut self.point, factor, &self.direction);
        self.steps += 1;
        let moved = factor * dot(&self.direction, &self.direction).sqrt();
        if self.shrinks.len() >= MOST_NUMBERS {
            *self = Self {
                length: moved,
                ..Self::new(std::mem::take(&mut self.point), 0.0)
            };
        }
        moved / (self.point.len() as f64).sqrt()
    }

    /// Starts a new line, as the last one has passed its highest point.
    fn turn(&mut self, gradient: Vec<f64>) {
        let mut image = gradient.clone();
        for shrink in self.shrinks.chunks_exact(gradient.len()) {
            add(&mut image, -dot(shrink, &gradient), shrink);
        }
        // Both become the old value less the new one.
        add(&mut self.gradient, -1.0, &gradient);
        add(&mut self.direction, -1.0, &image);
        let square = dot(&self.direction, &self.gradient);
        if square > 1e-20 {
            let factor = (SHRINK / square).sqrt();
            self.direction.iter_mut().for_each(|value| *value *= factor);
            add(
                &mut image,
                -dot(&self.direction, &gradient),
                &self.direction,
            );
            self.shrinks.extend_from_slice(&self.direction);
        }
        (self.gradient, self.direction, self.steps) = (gradient, image, 0);
    }
}

/// In four sums, which the compiler may not make of one by itself.
fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a, a_rest), (b, b_rest), mut sums) = (a.as_chunks::<4>(), b.as_chunks::<4>(), [0.0; 4]);
    for (a, b) in a.iter().zip(b) {
        sums = std::array::from_fn(|lane| sums[lane] + a[lane] * b[lane]);
    }
    let rest = a_rest.iter().zip(b_rest).map(|(a, b)| a * b);
    sums.into_iter().chain(rest).sum()
}

fn add(to: &mut [f64], factor: f64, vector: &[f64]) {
    to.iter_mut()
        .zip(vector)
        .for_each(|(sum, value)| *sum += factor * value);
}
