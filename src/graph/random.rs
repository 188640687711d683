//! Seeded randomness that is the same on every platform and in every release: links store seeds.

use rand_pcg::Pcg32;
use rand_pcg::rand_core::Rng;

/// PCG32, with sampling methods of our own because `rand` may change its own between versions.
pub struct Random(Pcg32);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self::stream(seed, 0)
    }

    /// For a draw that need not be repeated.
    pub fn fresh() -> Self {
        Self::new(getrandom::u64().expect("the system has a source of randomness"))
    }

    /// One of many independent sequences from one seed.
    pub fn stream(seed: u64, stream: u64) -> Self {
        // PCG's streams are correlated when their states are alike, so the stream stirs the state too.
        let stirred = Pcg32::new(stream, 0).next_u64();
        Self(Pcg32::new(seed ^ stirred, stream))
    }

    /// Uniform on `0..bound`.
    pub fn below(&mut self, bound: usize) -> usize {
        let bound = bound as u64;
        let unbiased = (1 << 32) / bound * bound;
        loop {
            let draw = u64::from(self.0.next_u32());
            if draw < unbiased {
                return (draw % bound) as usize;
            }
        }
    }

    /// Uniform on `[0, 1)`.
    pub fn unit(&mut self) -> f64 {
        (self.0.next_u64() >> 11) as f64 / (1_u64 << 53) as f64
    }

    /// Up to `count` of `items` in random order. A larger count extends a smaller one's draw.
    pub fn sample<T>(&mut self, items: impl IntoIterator<Item = T>, count: usize) -> Vec<T> {
        let mut items: Vec<T> = items.into_iter().collect();
        for place in 0..count.min(items.len()) {
            let pick = place + self.below(items.len() - place);
            items.swap(place, pick);
        }
        items.truncate(count);
        items
    }
}
