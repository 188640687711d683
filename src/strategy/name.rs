//! The strategies by name.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// How colluders lie. `docs/model.md` defines each one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Strategy {
    /// Announce the true distance.
    Honest,
    /// Lie only so far that no message can revisit a node.
    LoopFree,
    /// Announce two less than the true distance.
    Independent,
    /// The paper's ρ*: lies build on other colluders' lies.
    #[default]
    RhoStar,
    /// Announce 1, even if messages are lost.
    BlackHole,
    /// The scenario's own lies, over its base strategy.
    Custom,
}

/// The strategies that need no search, which the bit-parallel kernel counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quick {
    Honest,
    LoopFree,
    Independent,
    RhoStar,
    BlackHole,
}

impl Strategy {
    const NAMES: &[(Self, &str)] = &[
        (Self::Honest, "honest"),
        (Self::LoopFree, "loop-free"),
        (Self::Independent, "independent"),
        (Self::RhoStar, "rho-star"),
        (Self::BlackHole, "black-hole"),
        (Self::Custom, "custom"),
    ];

    pub(crate) fn quick(self) -> Quick {
        match self {
            Self::Honest | Self::Custom => Quick::Honest,
            Self::LoopFree => Quick::LoopFree,
            Self::Independent => Quick::Independent,
            Self::RhoStar => Quick::RhoStar,
            Self::BlackHole => Quick::BlackHole,
        }
    }
}

impl fmt::Display for Strategy {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(Self::NAMES.iter().find(|(strategy, _)| strategy == self).map_or("", |(_, name)| name))
    }
}

impl FromStr for Strategy {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let known = Self::NAMES.iter().find(|(_, name)| name.eq_ignore_ascii_case(text.trim()));
        known.map(|&(strategy, _)| strategy).ok_or_else(|| {
            let names: Vec<&str> = Self::NAMES.iter().map(|&(_, name)| name).collect();
            format!("\"{text}\" is not a strategy; choose from {}", names.join(", "))
        })
    }
}
