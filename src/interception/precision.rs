//! How far a figure can be trusted.

use std::fmt;

use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// How a figure relates to the one that was asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Precision {
    /// The figure is the one that was asked for.
    Exact,
    /// The search for an optimum ran out of budget. The colluders can attain this, and perhaps more.
    LowerBound,
    /// The figure holds for the best plan that an unfinished search found. An optimal plan may give more or less.
    Unproven,
    /// The figure comes from a random sample of targets, or of sets of colluders.
    Estimate,
}

impl Precision {
    pub(crate) fn is_exact(&self) -> bool {
        *self == Self::Exact
    }

    /// The precision of any other figure of a plan whose count has this precision. The search maximises the intercepted
    /// pairs, so its result is a lower bound for those and for nothing else.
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
