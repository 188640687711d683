//! The strategies by name.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};
use tsify::Tsify;

use super::Goal;
use crate::routing::Colluders;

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
    /// Each group of adjacent colluders protects only its nearest exit.
    ExitNode,
    /// The best that admissible, uniform announcements can do.
    Optimal,
    /// The best that admissible announcements can do if they may differ by neighbour.
    OptimalNonuniform,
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

pub enum Method {
    Quick(Quick),
    Planned(Goal),
}

impl Strategy {
    const NAMES: &[(Self, &str)] = &[
        (Self::Honest, "honest"),
        (Self::LoopFree, "loop-free"),
        (Self::Independent, "independent"),
        (Self::RhoStar, "rho-star"),
        (Self::ExitNode, "exit-node"),
        (Self::Optimal, "optimal"),
        (Self::OptimalNonuniform, "optimal-nonuniform"),
        (Self::BlackHole, "black-hole"),
        (Self::Custom, "custom"),
    ];

    /// `None` for those that may need a search. `Custom` stands for its default base.
    pub(crate) fn quick(self) -> Option<Quick> {
        match self {
            Self::Honest | Self::Custom => Some(Quick::Honest),
            Self::LoopFree => Some(Quick::LoopFree),
            Self::Independent => Some(Quick::Independent),
            Self::RhoStar => Some(Quick::RhoStar),
            Self::BlackHole => Some(Quick::BlackHole),
            Self::ExitNode | Self::Optimal | Self::OptimalNonuniform => None,
        }
    }

    pub(crate) fn method(self, colluders: &Colluders) -> Method {
        match self {
            Self::OptimalNonuniform if !colluders.nodes().is_empty() => Method::Planned(Goal::BestNonuniform),
            Self::Optimal if !colluders.are_separated() => Method::Planned(Goal::BestUniform),
            Self::ExitNode if !colluders.are_separated() => Method::Planned(Goal::Nearest),
            // By the paper's theorem, the searches that are left would all find ρ*.
            _ => Method::Quick(self.quick().unwrap_or(Quick::RhoStar)),
        }
    }

    pub(crate) fn is_optimum(self) -> bool {
        matches!(self, Self::Optimal | Self::OptimalNonuniform)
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
