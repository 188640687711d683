//! The table of strategies. The command's help, the page's bars and the property tests all follow from it.

mod black_hole;
mod by_policy;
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

use super::{Definition, PathRule, Rule};
use crate::routing::Protocol;

macro_rules! strategies {
    ($($(#[$attribute:meta])* $variant:ident => $definition:path,)*) => {
        /// How colluders lie. `docs/model.md` defines each one, and `docs/policy.md` those of routing by policy.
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
                    $(Self::$variant => &$definition,)*
                }
            }
        }
    };
}

// In the order of the page's bars. New rows go last, since callers can see the variants' numbers.
strategies! {
    /// Announce the true distance.
    Honest => honest::DEFINITION,
    /// Lie only so far that no message can revisit a node.
    LoopFree => loop_free::DEFINITION,
    /// Announce the true distance less twice the cost of the next link.
    Independent => independent::DEFINITION,
    /// The paper's ρ*: lies build on other colluders' lies.
    #[default]
    RhoStar => rho_star::DEFINITION,
    /// Each group of adjacent colluders protects only its nearest exit.
    ExitNode => exit_node::DEFINITION,
    /// The best that admissible, uniform announcements can do.
    Optimal => optimal::DEFINITION,
    /// The best that admissible announcements can do if they may differ by neighbour.
    OptimalNonuniform => optimal_nonuniform::DEFINITION,
    /// Announce 1, even if messages are lost.
    BlackHole => black_hole::DEFINITION,
    /// The scenario's own lies, over its base strategy.
    Custom => custom::DEFINITION,
    /// The best that loop-free announcements can do if they may differ by neighbour.
    LoopFreeNonuniform => loop_free_nonuniform::DEFINITION,
    /// Under policy: tell every neighbour the true route.
    Leak => by_policy::LEAK,
    /// Under policy: claim the shortest part of the true route that still lets the colluders deliver.
    CutPath => by_policy::CUT_PATH,
    /// Under policy: announce the true route for a narrower prefix.
    MoreSpecific => by_policy::MORE_SPECIFIC,
    /// Under policy: claim a link to the target.
    ForgedOrigin => by_policy::FORGED_ORIGIN,
    /// Under policy: originate the target's prefix.
    Hijack => by_policy::HIJACK,
    /// Under policy: originate a narrower prefix.
    SubPrefixHijack => by_policy::SUB_PREFIX_HIJACK,
}

impl Strategy {
    pub(crate) fn rule(self) -> Rule {
        self.definition().rule
    }

    /// What the colluders announce under policy. `None` if they follow the protocol.
    pub(crate) fn path_rule(self) -> Option<PathRule> {
        if let Rule::Path(rule) = self.rule() { Some(rule) } else { None }
    }

    /// Honesty is a strategy of both protocols, and any other of one.
    pub(crate) fn runs_under(self, protocol: Protocol) -> bool {
        self == Self::Honest || self.path_rule().is_some() == (protocol == Protocol::Policy)
    }

    pub(crate) fn under(protocol: Protocol) -> impl Iterator<Item = Self> + Clone {
        Self::ALL.iter().copied().filter(move |strategy| strategy.runs_under(protocol))
    }

    pub(crate) fn default_under(protocol: Protocol) -> Self {
        if protocol == Protocol::Policy { Self::CutPath } else { Self::default() }
    }

    /// The names of one protocol's strategies, separated by commas.
    pub(crate) fn names_under(protocol: Protocol) -> String {
        Self::under(protocol).map(|strategy| strategy.definition().name).collect::<Vec<_>>().join(", ")
    }

    /// Why this strategy cannot be played under the protocol that it does not belong to.
    pub(crate) fn refusal(self) -> String {
        let (own, used, protocol) = match self.runs_under(Protocol::Policy) {
            true => ("routing by policy", "distance", Protocol::DistanceVector),
            false => ("distance vectors", "policy", Protocol::Policy),
        };
        let names = Self::names_under(protocol);
        format!("{self} is a strategy of {own}, and this network routes by {used}; choose from {names}")
    }

    pub(crate) fn names() -> String {
        let [by_distance, by_policy] = [Protocol::DistanceVector, Protocol::Policy].map(Self::names_under);
        format!("{by_distance}; under policy {by_policy}")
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
