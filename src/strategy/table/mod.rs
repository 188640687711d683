//! The table of strategies. The command's help, the page's bars and the property tests all follow from it.

mod black_hole;
mod custom;
mod exit_node;
mod honest;
mod independent;
mod loop_free;
mod loop_free_nonuniform;
mod optimal;
mod optimal_nonuniform;
mod rho_star;

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};
use tsify::Tsify;

use super::{Definition, Rule};

macro_rules! strategies {
    ($($(#[$attribute:meta])* $variant:ident => $file:ident,)*) => {
        /// How colluders lie. `docs/model.md` defines each one.
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, Tsify)]
        #[serde(rename_all = "kebab-case")]
        #[non_exhaustive]
        pub enum Strategy {
            $($(#[$attribute])* $variant,)*
        }

        impl Strategy {
            pub(crate) const ALL: &[Self] = &[$(Self::$variant,)*];

            pub(crate) fn definition(self) -> &'static Definition {
                match self {
                    $(Self::$variant => &$file::DEFINITION,)*
                }
            }
        }
    };
}

// In the order of the page's bars. New rows go last, since callers can see the variants' numbers.
strategies! {
    /// Announce the true distance.
    Honest => honest,
    /// Lie only so far that no message can revisit a node.
    LoopFree => loop_free,
    /// Announce the true distance less twice the cost of the next link.
    Independent => independent,
    /// The paper's ρ*: lies build on other colluders' lies.
    #[default]
    RhoStar => rho_star,
    /// Each group of adjacent colluders protects only its nearest exit.
    ExitNode => exit_node,
    /// The best that admissible, uniform announcements can do.
    Optimal => optimal,
    /// The best that admissible announcements can do if they may differ by neighbour.
    OptimalNonuniform => optimal_nonuniform,
    /// Announce 1, even if messages are lost.
    BlackHole => black_hole,
    /// The scenario's own lies, over its base strategy.
    Custom => custom,
    /// The best that loop-free announcements can do if they may differ by neighbour.
    LoopFreeNonuniform => loop_free_nonuniform,
}

impl Strategy {
    pub(crate) fn rule(self) -> Rule {
        self.definition().rule
    }

    /// All names, separated by commas.
    pub(crate) fn names() -> String {
        Self::ALL.iter().map(|strategy| strategy.definition().name).collect::<Vec<_>>().join(", ")
    }
}

impl fmt::Display for Strategy {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.definition().name)
    }
}

impl FromStr for Strategy {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let known =
            Self::ALL.iter().find(|strategy| strategy.definition().name.eq_ignore_ascii_case(text.trim()));
        known.copied().ok_or_else(|| format!("\"{text}\" is not a strategy; choose from {}", Self::names()))
    }
}
