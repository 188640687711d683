//! Everything in a scenario but the network.

use serde::{Deserialize, Serialize};
use tsify::Tsify;

use crate::strategy::Strategy;

/// `N` is how nodes are referred to: by name in a file, by index in memory.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Tsify)]
pub struct Setup<N> {
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub title: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub note: String,
    /// Who made the network's data.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub credit: String,
    #[serde(default = "Vec::new")]
    pub colluders: Vec<N>,
    #[serde(default)]
    pub strategy: Strategy,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub target: Option<N>,
}

impl<N> Default for Setup<N> {
    fn default() -> Self {
        Self {
            title: String::new(),
            note: String::new(),
            credit: String::new(),
            colluders: Vec::new(),
            strategy: Strategy::default(),
            target: None,
        }
    }
}

impl<N> Setup<N> {
    /// The same set-up, with each reference to a node converted.
    pub fn convert<M, E>(self, node: impl Fn(N) -> Result<M, E>) -> Result<Setup<M>, E> {
        Ok(Setup {
            title: self.title,
            note: self.note,
            credit: self.credit,
            colluders: self.colluders.into_iter().map(&node).collect::<Result<_, E>>()?,
            strategy: self.strategy,
            target: self.target.map(&node).transpose()?,
        })
    }
}
