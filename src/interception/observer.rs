//! Estimates and improving bounds, reported while a long count runs.

use serde::Serialize;
use tsify::Tsify;

use super::Counted;

/// Receives the reports of a running count. Estimates are made on one thread, so only the page has one.
pub trait Observer {
    /// Whether a count with this fraction done looks set to take long enough for estimates.
    fn is_slow(&self, done: f64) -> bool;

    fn estimated(&self, estimate: Estimate);

    /// A search has a better plan, or a better bound.
    fn improved(&self, best: &Counted);
}

/// An estimate of the escaping pairs in one share of the targets. To combine shares, add up every field but `pairs`.
#[derive(Clone, Copy, Debug, Serialize, Tsify)]
pub struct Estimate {
    pub pairs: u64,
    pub escaping: f64,
    pub variance: f64,
    /// A further margin of error that is not due to chance, such as what a search might still improve.
    pub slack: f64,
}

/// How many sources escape to each of some targets that were drawn at random.
#[derive(Clone, Copy, Default)]
pub struct TargetSample {
    pub size: usize,
    sum: f64,
    squares: f64,
}

impl TargetSample {
    pub fn with(self, escaping: f64) -> Self {
        Self { size: self.size + 1, sum: self.sum + escaping, squares: self.squares + escaping.powi(2) }
    }

    /// Scales the sample up to all the `targets` that it was drawn from. No target has more than `range` sources.
    pub fn estimate(self, pairs: u64, targets: usize, range: usize) -> Estimate {
        let (all, size) = (targets as f64, self.size.max(1) as f64);
        let deviations = (self.squares - self.sum.powi(2) / size).max(0.0);
        // The variance is computed as if the sample held one more outlier, because a small sample easily misses the
        // real ones.
        let spread = (deviations + (range as f64).powi(2) / 2.0) / size;
        let variance = all * (all - self.size as f64) * spread / size;
        Estimate { pairs, escaping: self.sum * (all / size), variance, slack: 0.0 }
    }
}
