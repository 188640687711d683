//! Every node as a lone colluder.

use super::Judge;
use crate::graph::{Graph, Random};
use crate::routing::Colluders;
use crate::strategy::{Quick, ReducedGraph, Strategy};
use crate::study::coverage::betweenness;
use crate::work::{Progress, fold_in_parallel};

/// Up to this many nodes times links, every target is counted.
const MOST_FOR_EXACT: usize = 6_000_000;
const SAMPLE: usize = 256;

/// By node, as fractions of all pairs.
pub struct Ranking {
    /// What it intercepts with the best lone lie.
    pub alone: Vec<f64>,
    /// How much of that is more than it sees when honest.
    pub gain: Vec<f64>,
    pub betweenness: Vec<f64>,
    /// Whether all three come from a sample.
    pub is_estimated: bool,
}

pub async fn rank(graph: &Graph, progress: &Progress) -> Ranking {
    let sample = if graph.node_count().saturating_mul(graph.link_count()) <= MOST_FOR_EXACT {
        usize::MAX
    } else {
        SAMPLE
    };
    let judge = Judge::new(graph, Strategy::RhoStar, false, sample);
    let betweenness = betweenness(
        graph,
        &Random::new(2).sample(graph.nodes(), sample.saturating_mul(4)),
        &progress.between(0.0, 0.1),
    )
    .await;
    let classes = &graph.twins().classes;
    let found =
        fold_in_parallel(&progress.between(0.1, 1.0), classes.len(), Vec::new, async |found, class| {
            let node = classes[class][0] as usize;
            let own_traffic = 2.0 * graph.peer_count(node) as f64;
            if graph.degree(node) == 1 {
                return found.push((class, own_traffic, own_traffic));
            }
            let colluders = Colluders::new(graph, [node]);
            let terrain = ReducedGraph::new(graph, &colluders);
            found.push((
                class,
                judge.estimate(&terrain, Quick::RhoStar).await,
                judge.estimate(&terrain, Quick::Honest).await,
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
    Ranking { alone, gain, betweenness, is_estimated: judge.is_sampled() }
}
