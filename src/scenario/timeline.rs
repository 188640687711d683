//! The part of a scenario that plays out in time. No count depends on it.

use serde::{Deserialize, Serialize};
use tsify::Tsify;

use super::fields::{converted, is_default, or_default};
use crate::routing::{Change, InfiniteDistance};

/// What happens once the network has settled, and the rules by which routers react. `N` refers to a node.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(bound(deserialize = "N: Deserialize<'de>"))]
pub struct Timeline<N> {
    /// Each change happens when the network has settled after the one before.
    #[serde(default = "Vec::new", skip_serializing_if = "Vec::is_empty", deserialize_with = "or_default")]
    pub changes: Vec<Change<N>>,
    /// By default, the least of 16, 32, 64, … that is above every belief that would settle.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub infinity: Option<InfiniteDistance>,
    /// Whether a router announces infinity to its own next hops.
    #[serde(default, skip_serializing_if = "is_default", deserialize_with = "or_default")]
    pub poison_reverse: bool,
}

impl<N> Timeline<N> {
    pub(super) fn convert<M, E>(self, node: impl Fn(N) -> Result<M, E>) -> Result<Timeline<M>, E> {
        let change = |Change { link: [a, b], cost }| Ok(Change { link: [node(a)?, node(b)?], cost });
        let Self { changes, infinity, poison_reverse } = self;
        Ok(Timeline { changes: converted(changes, change)?, infinity, poison_reverse })
    }
}
