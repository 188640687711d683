//! Every node as a lone colluder.

use crate::graph::{AdjacencyLists, Graph, Node, Random};
use crate::interception::Precision;
use crate::optimise::coverage::betweenness;
use crate::optimise::evaluator::{COST_SLOWDOWN, Evaluator};
use crate::routing::Colluders;
use crate::strategy::{ReducedGraph, Strategy};
use crate::work::{Progress, fold_in_parallel};

/// Up to this many nodes times links, every target is counted.
const MAX_EXACT_COST: f64 = 6e6;
const SAMPLED_TARGETS: usize = 256;

/// Three figures for each node, as fractions of all pairs.
pub struct Ranking {
    /// What the node intercepts as the only colluder, with its best lie.
    pub alone: Vec<f64>,
    /// How much more that is than the node intercepts when it tells the truth.
    pub gain: Vec<f64>,
    pub betweenness: Vec<f64>,
    /// The precision of all three figures.
    pub precision: Precision,
}

pub async fn rank(graph: &Graph, monitors: &[Node], progress: &Progress) -> Ranking {
    let slowdown = if graph.has_costs() { COST_SLOWDOWN } else { 1.0 };
    let is_affordable = graph.node_count() as f64 * graph.link_count() as f64 * slowdown <= MAX_EXACT_COST;
    rank_on_sample(graph, monitors, if is_affordable { usize::MAX } else { SAMPLED_TARGETS }, progress).await
}

/// Uses up to `sample` targets, and four times as many sources for betweenness.
pub(super) async fn rank_on_sample(
    graph: &Graph,
    monitors: &[Node],
    sample: usize,
    progress: &Progress,
) -> Ranking {
    let evaluator = Evaluator::new(graph, Strategy::RhoStar, sample);
    let betweenness = betweenness(
        graph,
        &Random::new(2).sample(graph.nodes(), sample.saturating_mul(4)),
        &progress.between(0.0, 0.1),
    )
    .await;
    // A monitor is not interchangeable with its twins.
    let twins = &graph.twins().classes;
    let split = |class: usize| {
        let (watching, others): (Vec<Node>, _) = twins.of(class).partition(|node| monitors.contains(node));
        [watching, others]
    };
    let classes: &AdjacencyLists =
        &(0..twins.len()).flat_map(split).filter(|class| !class.is_empty()).collect();
    let found =
        fold_in_parallel(&progress.between(0.1, 1.0), classes.len(), Vec::new, async |found, class| {
            let node = classes[class][0] as usize;
            let own_traffic = 2.0 * graph.peer_count(node) as f64;
            if graph.degree(node) == 1 {
                return found.push((class, own_traffic, own_traffic));
            }
            let colluders = Colluders::new(graph, [node]).knowing(monitors);
            let reduced = ReducedGraph::new(graph, &colluders);
            found.push((
                class,
                evaluator.estimate(&reduced, Strategy::RhoStar).await,
                evaluator.estimate(&reduced, Strategy::Honest).await,
            ));
        })
        .await;
    let pairs = graph.pairs().max(1) as f64;
    let (mut alone, mut gain) = (vec![0.0; graph.node_count()], vec![0.0; graph.node_count()]);
    for (class, lying, honest) in found.concat() {
        classes
            .of(class)
            .for_each(|node| (alone[node], gain[node]) = (lying / pairs, (lying - honest) / pairs));
    }
    let precision = if evaluator.is_sampled() { Precision::Estimate } else { Precision::Exact };
    Ranking { alone, gain, betweenness, precision }
}
