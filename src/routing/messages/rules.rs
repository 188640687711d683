//! The switches of the protocol.

use serde::{Deserialize, Serialize};
use tsify::Tsify;

use crate::routing::InfiniteDistance;
use crate::routing::changes::whole_number;

/// How routers send and keep their routes.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(default, deny_unknown_fields)]
pub struct MessageRules {
    pub horizon: Horizon,
    /// Whether a router sends its vector as soon as its table changes.
    pub triggered: bool,
    /// Whether a withdrawn route is sent, as infinity. Otherwise it is left out.
    pub route_poisoning: bool,
    pub timeout: Timeout,
    /// By default, the least of 16, 32, 64, … that is above every true distance.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub infinity: Option<InfiniteDistance>,
    #[serde(skip_serializing_if = "Chance::is_zero")]
    pub loss: Chance,
}

impl Default for MessageRules {
    fn default() -> Self {
        Self {
            horizon: Horizon::None,
            triggered: false,
            route_poisoning: true,
            timeout: Timeout(6),
            infinity: None,
            loss: Chance(0.0),
        }
    }
}

/// What a router tells a route's own next hop about that route.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "kebab-case")]
pub enum Horizon {
    /// The same as it tells everyone else.
    None,
    /// Nothing: the route is left out of the vector.
    Split,
    /// Infinity.
    PoisonReverse,
}

/// The number of rounds without news after which a route is withdrawn. In RIP a round is 30 seconds.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(try_from = "f64", into = "u32")]
pub struct Timeout(pub u32);

impl TryFrom<f64> for Timeout {
    type Error = String;

    fn try_from(rounds: f64) -> Result<Self, String> {
        whole_number(rounds, u32::MAX, "the timeout, in rounds,").map(Self)
    }
}

impl From<Timeout> for u32 {
    fn from(timeout: Timeout) -> Self {
        timeout.0
    }
}

/// The chance that any one vector is lost, from 0 to 1.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(try_from = "f64", into = "f64")]
pub struct Chance(pub f64);

impl Chance {
    fn is_zero(&self) -> bool {
        self.0 == 0.0
    }
}

impl TryFrom<f64> for Chance {
    type Error = String;

    fn try_from(chance: f64) -> Result<Self, String> {
        if (0.0..=1.0).contains(&chance) {
            Ok(Self(chance))
        } else {
            Err(format!("the chance of loss must be from 0 to 1, not {chance}"))
        }
    }
}

impl From<Chance> for f64 {
    fn from(chance: Chance) -> Self {
        chance.0
    }
}
