//! The part of a scenario that says what to show. No route depends on it.

use serde::{Deserialize, Serialize};
use tsify::Tsify;

use super::fields::is_default;

/// The words beside the network, and the message on show. `N` refers to a node.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, Tsify)]
pub struct View<N> {
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub title: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub note: String,
    /// Who made the network's data.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub credit: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub target: Option<N>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub source: Option<N>,
    /// The seed that breaks ties on the message's trip.
    #[serde(default, skip_serializing_if = "is_default")]
    pub seed: u32,
}

impl<N> View<N> {
    pub(super) fn convert<M, E>(self, node: impl Fn(N) -> Result<M, E>) -> Result<View<M>, E> {
        let Self { title, note, credit, target, source, seed } = self;
        let (target, source) = (target.map(&node).transpose()?, source.map(&node).transpose()?);
        Ok(View { title, note, credit, target, source, seed })
    }
}
