//! Interception by volume of traffic.

use foldhash::HashSet;
use serde::Serialize;
use tsify::Tsify;

use super::Attack;
use crate::graph::{AdjacencyLists, Node};
use crate::interception::for_each_batch;
use crate::routing::ForwardingState;
use crate::scenario::Traffic;
use crate::strategy::{Method, ReducedGraph};
use crate::work::Progress;

/// Over the pairs of distinct, connected nodes.
#[derive(Debug, Serialize, Tsify)]
pub struct Volume {
    pub total: f64,
    pub intercepted: f64,
    pub fraction: f64,
}

impl Attack<'_> {
    /// The strategies maximise pairs, not volume; this weighs what they then intercept.
    pub async fn volume(&self, traffic: &Traffic<Node>, progress: &Progress) -> Volume {
        let Self { graph, colluders, .. } = self;
        let components = graph.components();
        let mut weight = vec![1.0; graph.node_count()];
        let demands = match traffic {
            Traffic::Demands(demands) => &demands[..],
            Traffic::Weights(weights) => {
                weights.iter().for_each(|&(node, amount)| weight[node] = amount.0);
                &[]
            }
        };
        let by_weight = matches!(traffic, Traffic::Weights(_));
        let demands_to = AdjacencyLists::grouping(
            graph.node_count(),
            demands.iter().zip(0..).map(|(demand, index)| (demand.1, index)),
        );
        let demanded = |target: Node, counts: &dyn Fn(Node) -> bool| -> f64 {
            demands_to
                .of(target)
                .map(|index| demands[index])
                .filter(|demand| counts(demand.0))
                .map(|demand| demand.2.0)
                .sum()
        };

        let (mut total, mut weight_before) = (0.0, vec![0.0; components.count()]);
        for node in graph.nodes() {
            let part = components.part_of(node);
            total += match by_weight {
                true => 2.0 * weight[node] * weight_before[part],
                false => demanded(node, &|source| source != node && components.part_of(source) == part),
            };
            weight_before[part] += weight[node];
        }

        let classes = &graph.twins().classes;
        let in_clusters = graph.twins().clustered.iter().flat_map(|&class| classes.of(class));
        let lied_about: HashSet<Node> = self.lies().iter().map(|lie| lie.target).collect();
        let method = self.method();
        let (kernel_targets, other_targets): (Vec<Node>, Vec<Node>) = in_clusters
            .filter(|&target| by_weight || !demands_to[target].is_empty())
            .partition(|target| matches!(method, Method::Direct(_)) && !lied_about.contains(target));
        let mut escaping = 0.0;
        if let Method::Direct(rule) = method {
            for_each_batch(&ReducedGraph::new(graph, colluders), rule, &kernel_targets, progress, |batch| {
                let lanes = batch.targets.iter().enumerate();
                escaping += match by_weight {
                    true => batch.weighed(&weight),
                    false => {
                        lanes.map(|(lane, &target)| demanded(target, &|source| batch.has(source, lane))).sum()
                    }
                };
            })
            .await;
        }
        let announcer = self.announcer();
        for (done, &target) in other_targets.iter().enumerate() {
            let state = ForwardingState::new(graph, colluders, &announcer.about(target));
            escaping += match by_weight {
                true => graph
                    .nodes()
                    .filter(|&source| state.escapes(source))
                    .map(|source| weight[source] * weight[target])
                    .sum(),
                false => demanded(target, &|source| state.escapes(source)),
            };
            progress.report(done + 1, other_targets.len()).await;
        }
        // The two sums round differently, which must not show as a trace of interception.
        let intercepted = if total - escaping > 1e-12 * total { total - escaping } else { 0.0 };
        Volume { total, intercepted, fraction: if total > 0.0 { intercepted / total } else { 0.0 } }
    }
}
