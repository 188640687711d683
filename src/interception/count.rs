//! The report of a count, as the Rust interface, the command and the page all receive it.

use serde::Serialize;
use tsify::Tsify;

use super::{Precision, fraction};

/// Counts over the ordered pairs of distinct, connected nodes. Under policy, those are the pairs with a true route.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Tsify)]
#[non_exhaustive]
pub struct Count {
    /// All such pairs.
    pub pairs: u64,
    /// The pairs whose every forwarding path touches a colluder.
    pub intercepted: u64,
    /// The precision of `intercepted`. It is exact unless a search for an optimum ran out of budget.
    pub precision: Precision,
    /// The pairs of two honest nodes.
    pub honest_pairs: u64,
    /// The intercepted pairs of two honest nodes.
    pub honest_intercepted: u64,
    /// The pairs that no forwarding path delivers. They are among the intercepted.
    pub lost: u64,
    /// Under policy: the pairs whose messages stop at an honest node with no route. They are not among the intercepted.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cut_off: Option<u64>,
    /// For the optimal strategies: the optimum lies between `intercepted` and this.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub upper_bound: Option<u64>,
}

impl Count {
    pub(crate) fn nothing(precision: Precision) -> Self {
        let (cut_off, upper_bound) = (None, None);
        Self {
            pairs: 0,
            intercepted: 0,
            precision,
            honest_pairs: 0,
            honest_intercepted: 0,
            lost: 0,
            cut_off,
            upper_bound,
        }
    }

    /// Adds the exact count of other pairs.
    pub(crate) fn add(&mut self, other: &Self) {
        self.pairs += other.pairs;
        self.intercepted += other.intercepted;
        self.honest_pairs += other.honest_pairs;
        self.honest_intercepted += other.honest_intercepted;
        self.lost += other.lost;
        self.cut_off = self.cut_off.zip(other.cut_off).map(|(own, more)| own + more);
    }

    /// The intercepted share of the pairs, or 0 if there are none.
    pub fn fraction(&self) -> f64 {
        fraction(self.intercepted, self.pairs)
    }

    /// Whether the count is proven to be the optimum. `None` for a strategy that seeks none.
    pub(crate) fn is_proven(&self) -> Option<bool> {
        self.upper_bound.map(|most| most == self.intercepted)
    }

    /// The most pairs that the strategy could turn out to intercept, if its search were finished.
    pub(crate) fn at_most(&self) -> u64 {
        self.upper_bound.unwrap_or(self.intercepted)
    }

    /// Whether the strategy can intercept the fraction `wanted` of the pairs.
    pub(crate) fn reaches(&self, wanted: f64) -> Verdict {
        let at_most = if self.precision == Precision::Unproven { self.pairs } else { self.at_most() };
        reaches(wanted, [self.intercepted, at_most], self.pairs)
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
