//! A set-up on a graph: the one place that turns a strategy's name into the code that plays it.

use crate::graph::{Graph, Node};
use crate::interception::{self, Share, Tally};
use crate::routing::{Colluders, Conduct};
use crate::scenario::Setup;
use crate::work::Pace;

/// Colluders with a strategy.
pub struct Case<'a> {
    pub graph: &'a Graph,
    pub colluders: Colluders,
    pub setup: &'a Setup<Node>,
}

impl<'a> Case<'a> {
    pub fn new(graph: &'a Graph, setup: &'a Setup<Node>) -> Self {
        Self { graph, colluders: Colluders::new(graph, setup.colluders.iter().copied()), setup }
    }

    pub fn conduct(&self, target: Node) -> Conduct {
        self.setup.strategy.quick().conduct(self.graph, &self.colluders, target)
    }

    pub async fn count(&self, share: Share, pace: &Pace) -> Tally {
        interception::count(self.graph, &self.colluders, self.setup.strategy.quick(), share, pace).await
    }
}
