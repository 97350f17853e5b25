//! The five heuristics, as choices among the same parts.

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Start {
    Random,
    Constructive,
}

/// What becomes of a source that has failed `limit` times in a row.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Escape {
    Never,
    NewPlan,
    /// The colony's worst source takes the remembered plan, and any other is shaken.
    RememberOrShake,
}

#[derive(Clone, Copy, Debug)]
pub struct Recipe {
    pub start: Start,
    /// Whether the second round of tries goes by roulette, or again to each source in turn.
    pub onlookers: bool,
    pub crossover: bool,
    pub escape: Escape,
}

impl Recipe {
    pub fn named(name: &str) -> Option<Self> {
        let (start, onlookers, crossover, escape) = match name {
            "gls" => (Start::Random, false, true, Escape::Never),
            "abc" => (Start::Random, true, false, Escape::NewPlan),
            "mabc" => (Start::Constructive, true, false, Escape::NewPlan),
            "habc" => (Start::Constructive, true, true, Escape::NewPlan),
            "eabc" => (Start::Constructive, true, false, Escape::RememberOrShake),
            _ => return None,
        };
        Some(Self {
            start,
            onlookers,
            crossover,
            escape,
        })
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Settings {
    pub recipe: Recipe,
    pub sources: usize,
    pub limit: u64,
    pub iterations: u64,
}
