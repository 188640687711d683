//! A set-up on a graph: the one place that turns a strategy's name into the code that plays it.

use std::collections::BTreeSet;

use crate::graph::{Graph, Node};
use crate::interception::{self, Bounded, Share, Tally, planned};
use crate::routing::{Colluders, Conduct, Outcome};
use crate::scenario::Setup;
use crate::strategy::{Lie, Method, Planner, Quick, Strategy, custom};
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
    pub(super) fn base(&self) -> Strategy {
        match self.setup.strategy {
            Strategy::Custom => self.setup.base.unwrap_or(Strategy::Honest),
            other => other,
        }
    }

    pub(super) fn lies(&self) -> &[Lie<Node>] {
        if self.setup.strategy == Strategy::Custom { &self.setup.lies } else { &[] }
    }

    pub(super) fn base_conduct(&self, target: Node, effort: u64) -> Conduct {
        let Self { graph, colluders, .. } = self;
        match self.base().method(colluders) {
            Method::Planned(goal) if !colluders.has(target) => {
                Planner::new(graph, colluders, goal).conduct(target, effort)
            }
            Method::Planned(_) => Quick::Honest.conduct(graph, colluders, target),
            Method::Quick(quick) => quick.conduct(graph, colluders, target),
        }
    }

    pub fn conduct(&self, target: Node) -> Conduct {
        custom::apply(self.graph, &self.colluders, self.lies(), self.base_conduct(target, self.setup.effort))
    }

    /// The kernel's strategy, if the kernel alone makes the count.
    pub fn quick(&self) -> Option<Quick> {
        match self.base().method(&self.colluders) {
            Method::Quick(quick) if self.lies().is_empty() && !self.colluders.nodes().is_empty() => {
                Some(quick)
            }
            _ => None,
        }
    }

    /// The kernel's tally as a result. If it stands for an optimum, it is a proven one.
    pub fn bounded(&self, tally: Tally) -> Bounded {
        Bounded { ceiling: self.setup.strategy.is_optimum().then(|| tally.intercepted()), tally, effort: 0 }
    }

    /// All pairs, on the default budget.
    pub async fn count_all(&self, pace: &Pace) -> Bounded {
        self.count(Share::WHOLE, planned::DEFAULT_BUDGET, pace, &|_| ()).await
    }

    /// Only the five quick strategies can be split: for the others `share` must be the whole.
    /// A search for an optimum spends up to `budget` steps, and tells `improved` of its progress.
    pub async fn count(
        &self,
        share: Share,
        budget: u64,
        pace: &Pace,
        improved: &impl Fn(&Bounded),
    ) -> Bounded {
        let Self { graph, colluders, setup } = self;
        let is_optimum = setup.strategy.is_optimum();
        let improved = |result: &Bounded| {
            if is_optimum {
                improved(result)
            }
        };
        let mut result = match self.base().method(colluders) {
            Method::Planned(goal) => planned::count(graph, colluders, goal, budget, pace, &improved).await,
            Method::Quick(quick) => {
                self.bounded(interception::count(graph, colluders, quick, share, pace).await)
            }
        };
        result.ceiling = result.ceiling.filter(|_| is_optimum);
        for target in self.lies().iter().map(|lie| lie.target).collect::<BTreeSet<Node>>() {
            let base = self.base_conduct(target, result.effort);
            let counted = Outcome::new(graph, colluders, &base);
            let actual = Outcome::new(graph, colluders, &custom::apply(graph, colluders, self.lies(), base));
            result.tally.replace(graph, &counted, &actual);
            pace.pause().await;
        }
        result
    }
}
