//! Quick estimates of what colluders intercept, and what counts cost.

use crate::graph::{Graph, Node, Random, UNREACHABLE};
use crate::interception::for_each_batch;
use crate::scenario::Attack;
use crate::solve::ChosenPairs;
use crate::strategy::{Method, ReducedGraph, Strategy};
use crate::work::Progress;

/// On a larger network, a local search scores sets on this many targets.
pub const SAMPLED_TARGETS: usize = 512;

/// About how much longer a count takes with link costs.
pub(super) const COST_SLOWDOWN: f64 = 8.0;

/// About how many link visits a batch takes under policy, for each node and link.
const POLICY_SLOWDOWN: f64 = 20.0;

/// Scores sets on a fixed sample of targets, so that sampling error affects them all alike.
pub struct Evaluator<'a> {
    pub graph: &'a Graph,
    pub strategy: Strategy,
    targets: Vec<Node>,
    /// About how many link visits one batch of the kernel takes.
    batch_cost: f64,
}

impl<'a> Evaluator<'a> {
    /// An evaluator that samples `max_targets` targets, or takes all if there are no more.
    pub fn new(graph: &'a Graph, strategy: Strategy, max_targets: usize) -> Self {
        let hub = graph.nodes().max_by_key(|&node| graph.degree(node));
        let depth = hub
            .and_then(|hub| graph.hop_counts(hub).into_iter().filter(|&hops| hops != UNREACHABLE).max())
            .unwrap_or(0);
        let batch_cost = f64::from(depth.min(40) + 2)
            * (graph.twins().classes.len() + 2 * graph.link_count()) as f64
            + 3000.0;
        let batch_cost = if graph.has_costs() { COST_SLOWDOWN * batch_cost } else { batch_cost };
        Self { graph, strategy, targets: Random::new(1).sample(graph.nodes(), max_targets), batch_cost }
    }

    /// The evaluator for attacks like `setting`, with this strategy.
    pub fn like(graph: &'a Graph, strategy: Strategy, setting: &Attack<Node>) -> Self {
        let by_distance = Self::new(graph, strategy, SAMPLED_TARGETS);
        // The policy kernel passes each link once, but with a byte for each target, and it sets up each count afresh.
        let by_policy = POLICY_SLOWDOWN * (graph.node_count() + graph.link_count()) as f64 + 10_000.0;
        if setting.is_by_policy() { Self { batch_cost: by_policy, ..by_distance } } else { by_distance }
    }

    pub fn is_sampled(&self) -> bool {
        self.targets.len() < self.graph.node_count()
    }

    pub fn estimate_cost(&self) -> f64 {
        self.batch_cost * self.targets.len().div_ceil(256) as f64
    }

    /// About how many link visits it takes to count all pairs `counts` times, once under the evaluator's strategy.
    pub fn exact_cost(&self, counts: f64) -> f64 {
        let classes = self.graph.twins().classes.len();
        let searches = if Method::is_always_kernel(self.strategy.rule()) { 0.0 } else { classes as f64 };
        self.batch_cost * (classes.div_ceil(256).max(1) as f64 * counts + searches)
    }

    /// The estimated number of pairs that `strategy` intercepts. `rho-star` stands in for the strategies that the
    /// kernel cannot always count.
    pub async fn estimate(&self, reduced: &ReducedGraph<'_>, strategy: Strategy) -> f64 {
        let quick = if Method::is_always_kernel(strategy.rule()) { strategy } else { Strategy::RhoStar };
        let Method::Kernel(rule) = Method::choose(quick.rule(), self.graph, reduced.colluders) else {
            unreachable!("the kernel always counts {quick}")
        };
        let peers = |node: &Node| self.graph.peer_count(*node) as f64;
        let mut escaping = 0.0;
        let add = |batch: crate::interception::Escapes| {
            escaping += batch.counts().map(|(_, count)| f64::from(count)).sum::<f64>()
        };
        for_each_batch(reduced, rule, &self.targets, &Progress::silent(), add).await;
        // Colluding targets are known exactly, and would only add noise to the sample.
        let honest = self.targets.iter().filter(|&&target| !reduced.colluders.has(target));
        let scale = (self.graph.node_count() - reduced.colluders.nodes().len()) as f64
            / honest.clone().count().max(1) as f64;
        reduced.colluders.nodes().iter().map(peers).sum::<f64>()
            + scale * (honest.map(peers).sum::<f64>() - escaping)
    }

    /// The estimated number of pairs that the base strategy of `attack` intercepts, under either protocol.
    pub async fn estimate_for(&self, attack: &Attack<Node>) -> f64 {
        let graph = self.graph;
        if !attack.is_by_policy() {
            return self
                .estimate(&ReducedGraph::new(graph, &attack.colluders_in(graph)), attack.base_strategy())
                .await;
        }
        let sample = ChosenPairs::new(graph, None, Some(&self.targets));
        let intercepted = sample.count(graph, attack, 0, &Progress::silent()).await.intercepted;
        intercepted as f64 * graph.node_count() as f64 / self.targets.len() as f64
    }
}
