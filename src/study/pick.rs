//! The paper's two ways to pick colluders.

use serde::{Deserialize, Serialize};
use tsify::Tsify;

use crate::graph::{Graph, Node, Random};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "kebab-case")]
pub enum Pick {
    Random,
    Degree,
}

impl Pick {
    /// Up to `count` nodes. A larger count extends a smaller one's pick.
    pub fn nodes(self, graph: &Graph, count: usize, random: &mut Random) -> Vec<Node> {
        match self {
            Self::Random => random.sample(graph.nodes(), count),
            Self::Degree => graph.by_degree().into_iter().take(count).collect(),
        }
    }
}
