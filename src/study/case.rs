//! A set-up on a graph: the one place that turns a strategy's name into the code that plays it.

use std::collections::BTreeSet;

use crate::graph::{Graph, Node};
use crate::interception::{self, Share, Tally};
use crate::routing::{Colluders, Conduct, Outcome};
use crate::scenario::Setup;
use crate::strategy::{Lie, Strategy, custom};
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

    /// The strategy under any lies that the user typed.
    fn base(&self) -> Strategy {
        match self.setup.strategy {
            Strategy::Custom => self.setup.base.unwrap_or(Strategy::Honest),
            other => other,
        }
    }

    pub(super) fn lies(&self) -> &[Lie<Node>] {
        if self.setup.strategy == Strategy::Custom { &self.setup.lies } else { &[] }
    }

    pub(super) fn base_conduct(&self, target: Node) -> Conduct {
        self.base().quick().conduct(self.graph, &self.colluders, target)
    }

    pub fn conduct(&self, target: Node) -> Conduct {
        custom::apply(self.graph, &self.colluders, self.lies(), self.base_conduct(target))
    }

    /// Only quick strategies can be split: for the others `share` must be the whole.
    pub async fn count(&self, share: Share, pace: &Pace) -> Tally {
        let mut tally =
            interception::count(self.graph, &self.colluders, self.base().quick(), share, pace).await;
        let lied_about: BTreeSet<Node> = self.lies().iter().map(|lie| lie.target).collect();
        for target in lied_about {
            let outcome = |conduct: Conduct| Outcome::new(self.graph, &self.colluders, &conduct);
            tally.replace(self.graph, &outcome(self.base_conduct(target)), &outcome(self.conduct(target)));
            pace.reach(1, 1).await;
        }
        tally
    }
}
