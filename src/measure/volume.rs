//! Interception by volume of traffic.

use serde::Serialize;
use tsify::Tsify;

use crate::graph::{AdjacencyLists, Node};
use crate::interception::for_each_batch;
use crate::interception::policy::{PolicyAttack, weigh_demands, weigh_products};
use crate::scenario::Traffic;
use crate::solve::Solution;
use crate::strategy::{Method, ReducedGraph};
use crate::work::Progress;

/// The traffic between distinct, connected nodes.
#[derive(Debug, Serialize, Tsify)]
pub struct Volume {
    pub total: f64,
    pub intercepted: f64,
    pub fraction: f64,
}

/// Weighs the intercepted pairs by their traffic. The strategies still maximise the number of pairs, and not this
/// volume.
pub async fn volume(solution: &Solution<'_>, traffic: &Traffic<Node>, progress: &Progress) -> Volume {
    let Solution { graph, colluders, .. } = solution;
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
    let (lied_about, method) = (solution.attack.lied_about(), solution.method);
    let (kernel_targets, other_targets): (Vec<Node>, Vec<Node>) = in_clusters
        .filter(|&target| by_weight || !demands_to[target].is_empty())
        .partition(|target| matches!(method, Method::Kernel(_)) && !lied_about.contains(target));
    let mut escaping = 0.0;
    if let Method::Kernel(rule) = method {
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
    let announcements = solution.announcer();
    for (done, &target) in other_targets.iter().enumerate() {
        let state = solution.settled(&announcements(target));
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
    Volume::new([total, if total - escaping > 1e-12 * total { total - escaping } else { 0.0 }])
}

/// The same under routing policy, where only pairs with a true route send anything.
pub async fn policy_volume(
    attack: &PolicyAttack<'_>,
    traffic: &Traffic<Node>,
    progress: &Progress,
) -> Volume {
    Volume::new(match traffic {
        Traffic::Demands(demands) => {
            let demands =
                Vec::from_iter(demands.iter().map(|&(source, target, amount)| (source, target, amount.0)));
            weigh_demands(attack, &demands, progress).await
        }
        Traffic::Weights(weights) => {
            let mut weight = vec![1.0; attack.hierarchy.node_count()];
            weights.iter().for_each(|&(node, amount)| weight[node] = amount.0);
            weigh_products(attack, &weight, progress).await
        }
    })
}

impl Volume {
    fn new([total, intercepted]: [f64; 2]) -> Self {
        Self { total, intercepted, fraction: if total > 0.0 { intercepted / total } else { 0.0 } }
    }
}
