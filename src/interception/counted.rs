//! A finished count: its figures by node, and what its search proved.

use serde::{Deserialize, Serialize};
use tsify::Tsify;

use super::{Count, PairCounts, Precision};

/// What is known about the optimum that a count stands for.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Optimum {
    NotSought,
    /// No admissible announcements intercept more than this many pairs.
    AtMost(u64),
    /// Custom lies were laid over a plan that is not proven optimal.
    UnprovenBase,
}

/// The steps of search that each target had in a count. The same effort finds the same plans again.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, Tsify)]
pub struct Effort(pub(super) u64);

impl Effort {
    /// The effort of a count that made no search.
    pub const NONE: Self = Self(0);

    pub fn steps(self) -> u64 {
        self.0
    }
}

/// A count over all pairs. It hands out its numbers only together with their precision.
#[derive(Clone, Debug, PartialEq)]
pub struct Counted {
    counts: PairCounts,
    optimum: Optimum,
    pub effort: Effort,
}

impl Counted {
    /// `upper_bound` is for the strategies that seek an optimum.
    pub fn new(counts: PairCounts, upper_bound: Option<u64>, effort: Effort) -> Self {
        Self { counts, optimum: upper_bound.map_or(Optimum::NotSought, Optimum::AtMost), effort }
    }

    /// The counts by node, and the precision of the number of intercepted pairs.
    pub fn counts(&self) -> (&PairCounts, Precision) {
        let precision = match self.optimum {
            Optimum::AtMost(most) if most > self.counts.intercepted() => Precision::LowerBound,
            Optimum::AtMost(_) | Optimum::NotSought => Precision::Exact,
            Optimum::UnprovenBase => Precision::Unproven,
        };
        (&self.counts, precision)
    }

    /// The totals.
    pub fn report(&self) -> Count {
        let (counts @ &PairCounts { pairs, honest_pairs, lost, .. }, precision) = self.counts();
        let upper_bound = match self.optimum {
            Optimum::AtMost(most) => Some(most),
            Optimum::NotSought | Optimum::UnprovenBase => None,
        };
        let (intercepted, cut_off) = (counts.intercepted(), counts.cut_off());
        // A pair that is not intercepted has two honest ends.
        let honest_intercepted = honest_pairs - (pairs - intercepted);
        Count { pairs, intercepted, precision, honest_pairs, honest_intercepted, lost, cut_off, upper_bound }
    }

    /// Drops the claim to be an optimum. If a search was left unfinished, the result stays marked as unproven.
    pub fn without_bound(self) -> Self {
        let optimum = if self.counts().1.is_exact() { Optimum::NotSought } else { Optimum::UnprovenBase };
        Self { optimum, ..self }
    }

    /// Changes the counts, as typed lies do. A bound on the optimum says nothing about the result, so it is dropped.
    pub fn amended(self, amend: impl FnOnce(&mut PairCounts)) -> Self {
        let mut result = self.without_bound();
        amend(&mut result.counts);
        result
    }
}
