//! Results that say how far they can be trusted.

use std::fmt;

use serde::{Deserialize, Serialize};
use tsify::Tsify;

use super::{PairCounts, fraction};

/// How a figure relates to the one that was asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Precision {
    /// It is that figure.
    Exact,
    /// The search for an optimum ran out of budget. The colluders can attain this, and perhaps more.
    LowerBound,
    /// It holds for the best plan that such a search found. An optimal plan may give more or less.
    Unproven,
    /// It comes from a random sample: of targets, or of sets of colluders.
    Estimate,
}

impl Precision {
    pub(crate) fn is_exact(&self) -> bool {
        *self == Self::Exact
    }

    /// For another figure of the same plan. The search maximises the intercepted pairs and bounds nothing else.
    pub(crate) fn of_other_figures(self) -> Self {
        if self == Self::LowerBound { Self::Unproven } else { self }
    }
}

impl fmt::Display for Precision {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(match self {
            Self::Exact => "exact",
            Self::LowerBound => "lower-bound",
            Self::Unproven => "unproven",
            Self::Estimate => "estimate",
        })
    }
}

/// What is known about the optimum that a count stands for.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Optimum {
    NotSought,
    /// Nothing admissible intercepts more pairs.
    AtMost(u64),
    /// Custom lies were laid over a plan that is not proven optimal.
    UnprovenBase,
}

/// A count over all pairs. It hands out its numbers only together with their precision.
#[derive(Clone, Debug, PartialEq)]
pub struct Counted {
    counts: PairCounts,
    optimum: Optimum,
    /// The steps of search that each unproven target had. The same effort finds the same plan again.
    pub effort: u64,
}

impl Counted {
    /// `upper_bound` is for the strategies that seek an optimum.
    pub fn new(counts: PairCounts, upper_bound: Option<u64>, effort: u64) -> Self {
        Self { counts, optimum: upper_bound.map_or(Optimum::NotSought, Optimum::AtMost), effort }
    }

    /// The precision is that of the number of intercepted pairs.
    pub fn counts(&self) -> (&PairCounts, Precision) {
        let precision = match self.optimum {
            Optimum::AtMost(most) if most > self.counts.intercepted() => Precision::LowerBound,
            Optimum::AtMost(_) | Optimum::NotSought => Precision::Exact,
            Optimum::UnprovenBase => Precision::Unproven,
        };
        (&self.counts, precision)
    }

    pub fn intercepted(&self) -> (u64, Precision) {
        let (counts, precision) = self.counts();
        (counts.intercepted(), precision)
    }

    /// For the optimal strategies: nothing admissible intercepts more pairs.
    pub fn upper_bound(&self) -> Option<u64> {
        match self.optimum {
            Optimum::AtMost(most) => Some(most),
            Optimum::NotSought | Optimum::UnprovenBase => None,
        }
    }

    /// `None` for a strategy that seeks no optimum.
    pub fn is_proven(&self) -> Option<bool> {
        self.upper_bound().map(|most| most == self.counts.intercepted())
    }

    /// Drops the claim to be an optimum, but not the doubt of an unfinished search.
    pub fn without_bound(self) -> Self {
        let optimum = if self.counts().1.is_exact() { Optimum::NotSought } else { Optimum::UnprovenBase };
        Self { optimum, ..self }
    }

    /// For custom lies, which change the counts of their targets. No bound survives that.
    pub fn amended(self, amend: impl FnOnce(&mut PairCounts)) -> Self {
        let mut result = self.without_bound();
        amend(&mut result.counts);
        result
    }

    /// Whether the fraction `wanted` can be intercepted.
    pub fn reaches(&self, wanted: f64) -> Verdict {
        let (attained, pairs) = (self.counts.intercepted(), self.counts.pairs);
        let at_most = match self.optimum {
            Optimum::NotSought => attained,
            Optimum::AtMost(most) => most,
            Optimum::UnprovenBase => pairs,
        };
        reaches(wanted, [attained, at_most], pairs)
    }
}

/// The answer to "can the colluders intercept this fraction?"
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    Yes,
    No,
    #[serde(rename = "not yet known")]
    Unknown,
}

/// Whether a count that lies between the two bounds is at least the fraction `wanted` of `pairs`.
pub fn reaches(wanted: f64, bounds: [u64; 2], pairs: u64) -> Verdict {
    // A typed percentage may lie a rounding error above the fraction that it means.
    match bounds.map(|count| fraction(count, pairs) >= wanted - 1e-14) {
        [true, _] => Verdict::Yes,
        [false, true] => Verdict::Unknown,
        [false, false] => Verdict::No,
    }
}
