//! A drawing of a hierarchy, in which every provider stands above its customers.

use crate::graph::{AdjacencyLists, Graph, Hierarchy, Node, Point};

/// How often each tier is sorted by where its nodes' neighbours stand.
const SWEEPS: usize = 6;
const COLUMN_WIDTH: f64 = 1.3;
const TIER_HEIGHT: f64 = 1.2;

/// Positions with links about 1 long.
pub fn lay_out(graph: &Graph, hierarchy: &Hierarchy) -> Vec<Point> {
    let tier_of = tier_of(hierarchy);
    let tier_count = tier_of.iter().max().map_or(0, |last| last + 1);
    let grouped = AdjacencyLists::grouping(tier_count, graph.nodes().map(|node| (tier_of[node], node)));
    let mut tiers: Vec<Vec<Node>> = (0..tier_count).map(|tier| grouped.of(tier).collect()).collect();

    // Each node's place along its tier, from 0 to 1.
    let mut along = vec![0.0; graph.node_count()];
    let spread = |tier: &[Node], along: &mut [f64]| {
        tier.iter()
            .enumerate()
            .for_each(|(index, &node)| along[node] = (index as f64 + 0.5) / tier.len() as f64);
    };
    tiers.iter().for_each(|tier| spread(tier, &mut along));
    for sweep in 0..=SWEEPS {
        for step in 0..tier_count {
            let is_downward = sweep % 2 == 0;
            let tier = &mut tiers[if is_downward { step } else { tier_count - 1 - step }];
            let leading = if is_downward { &hierarchy.providers } else { &hierarchy.customers };
            tier.sort_by_cached_key(|&node| {
                let others = if leading[node].is_empty() { graph.adjacency() } else { leading };
                let mean = others.of(node).map(|other| along[other]).sum::<f64>() / others[node].len() as f64;
                ((if others[node].is_empty() { 1.0 } else { mean }) * 1e9) as u64
            });
            spread(tier, &mut along);
        }
    }

    // A tier that is too long for one row is folded into a band of several.
    let most_columns = (2.0 * (graph.node_count() as f64).sqrt()).max(12.0) as usize;
    let widest = tiers.iter().map(Vec::len).max().unwrap_or(0).min(most_columns) as f64;
    let gap = TIER_HEIGHT * (widest / 6.0 / (tier_count as f64).sqrt()).max(1.0);
    let (mut points, mut top) = (vec![[0.0; 2]; graph.node_count()], 0.0);
    for tier in tiers.iter().filter(|tier| !tier.is_empty()) {
        let rows = tier.len().div_ceil(most_columns);
        let width = COLUMN_WIDTH * f64::midpoint(widest, tier.len().div_ceil(rows) as f64);
        // In a straight row, a link between two peers would run through the nodes between them.
        let passes_over = |(index, &node): (usize, &Node)| {
            hierarchy.peers.of(node).any(|peer| {
                tier_of[peer] == tier_of[node]
                    && !tier[index.max(1) - 1..].iter().take(3).any(|&near| near == peer)
            })
        };
        let arch = if tier.iter().enumerate().any(passes_over) { 0.6 * TIER_HEIGHT } else { 0.0 };
        for (index, &node) in tier.iter().enumerate() {
            let from_middle = 2.0 * along[node] - 1.0;
            points[node] =
                [from_middle * width / 2.0, top + (index % rows) as f64 + 2.0 * arch * from_middle.powi(2)];
        }
        top += (rows - 1) as f64 + gap + arch;
    }
    points
}

/// A node is one tier below its lowest provider. One with no provider sinks to just above its customers, and one with
/// only peers stands beside the highest of them.
fn tier_of(hierarchy: &Hierarchy) -> Vec<usize> {
    let depth = |node: Node| hierarchy.depth[node] as usize;
    let tier = |node: Node| match hierarchy.providers[node].is_empty() {
        false => depth(node),
        true => {
            let above_customers = hierarchy.customers.of(node).map(|customer| depth(customer) - 1).min();
            above_customers.or_else(|| hierarchy.peers.of(node).map(depth).min()).unwrap_or(0)
        }
    };
    (0..hierarchy.node_count()).map(tier).collect()
}
