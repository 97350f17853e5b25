//! Seeded random numbers that are the same on every platform.

use rand::SeedableRng;

pub type Random = rand_xoshiro::Xoshiro256PlusPlus;

/// One of many independent generators under one `seed`, so that threads share none.
pub fn stream(seed: u64, index: usize) -> Random {
    Random::seed_from_u64(seed ^ (index as u64 + 1).wrapping_mul(0xD134_2543_DE82_EF95))
}

/// Several small choices from one draw: each takes its share of the 64 bits.
pub struct Choices(pub u64);

impl Choices {
    /// A number below `count`, or 0 when `count` is 0.
    #[inline]
    pub fn below(&mut self, count: usize) -> usize {
        let wide = u128::from(self.0) * count as u128;
        self.0 = wide as u64;
        (wide >> 64) as usize
    }
}
