//! Orders of targets in which each run of [`CLUSTER`] lies close together.

use std::cmp::Reverse;

use super::{Distance, Graph, Node, UNREACHABLE, hop_counts};

/// How many targets make one cluster.
pub const CLUSTER: usize = 256;

/// A graph with paths at least this long is more like a mesh than a small world.
const MIN_MESH_DEPTH: Distance = 30;
const LANDMARKS: usize = 6;

/// Routes run through the largest hubs if this many of them have a link for every tenth node.
const HUBS: usize = 8;

/// The `wanted` nodes, cluster after cluster. A graph that `has_hubs` is not tested for being a mesh.
pub fn clustered(graph: &Graph, has_hubs: bool, wanted: impl Fn(Node) -> bool) -> Vec<Node> {
    let mut order = balls(graph, wanted);
    if has_hubs || order.len() <= CLUSTER {
        return order;
    }
    let landmarks = landmarks(graph, order[order.len() / 2]);
    let Some(first) = landmarks.first() else { return order };
    // In a bipartite graph, searches from the same side reach a node only at every other level.
    let is_bipartite = graph.links().all(|(a, b)| first[a] != first[b] || first[a] == UNREACHABLE);
    let side = |node: &Node| is_bipartite && first[*node] % 2 == 1;
    order.sort_by_key(side);
    let first_side = order.partition_point(|node| !side(node)) / CLUSTER * CLUSTER;
    let (one, other) = order.split_at_mut(first_side);
    [one, other].into_iter().for_each(|part| halve(part, &landmarks));
    order
}

/// Each node's hops to the nearest hub; `None` if no hubs dominate the graph. Searches from targets of one
/// depth flood its dense core in the same levels, so a batch of them reads the core's links less often.
pub fn depths_below_hubs(graph: &Graph) -> Option<Vec<Distance>> {
    let mut nodes: Vec<Node> = graph.nodes().collect();
    if nodes.len() <= CLUSTER {
        return None;
    }
    let (hubs, ..) = nodes.select_nth_unstable_by_key(HUBS, |&node| (Reverse(graph.degree(node)), node));
    let links: usize = hubs.iter().map(|&hub| graph.degree(hub)).sum();
    (10 * links >= graph.node_count()).then(|| hop_counts(graph.adjacency(), hubs.iter().copied(), |_| true))
}

/// Distances from nodes far apart in the component of `start`; none if that is a small world.
fn landmarks(graph: &Graph, start: Node) -> Vec<Vec<Distance>> {
    let mut nearest = graph.hop_counts(start);
    let farthest = |nearest: &[Distance]| {
        graph
            .nodes()
            .filter(|&node| nearest[node] != UNREACHABLE)
            .max_by_key(|&node| nearest[node])
            .unwrap_or(start)
    };
    if nearest[farthest(&nearest)] < MIN_MESH_DEPTH {
        return Vec::new();
    }
    let next = |index: usize| {
        let distance = graph.hop_counts(farthest(&nearest));
        nearest
            .iter_mut()
            .zip(&distance)
            .for_each(|(nearest, &hops)| *nearest = if index == 0 { hops } else { hops.min(*nearest) });
        distance
    };
    (0..LANDMARKS).map(next).collect()
}

/// Cuts across the landmark whose distances vary most, again and again. The searches from one cluster
/// then pass a distant node within few levels of each other.
fn halve(nodes: &mut [Node], landmarks: &[Vec<Distance>]) {
    if nodes.len() <= CLUSTER {
        return;
    }
    let range = |distance: &&Vec<Distance>| {
        let hops = nodes.iter().map(|&node| distance[node]);
        let (least, most) =
            hops.fold((UNREACHABLE, 0), |(least, most), hops| (hops.min(least), hops.max(most)));
        most - least
    };
    let Some(widest) = landmarks.iter().rev().max_by_key(range) else { return };
    nodes.sort_by_key(|&node| widest[node]);
    let (near, far) = nodes.split_at_mut(nodes.len().div_ceil(CLUSTER) / 2 * CLUSTER);
    [near, far].into_iter().for_each(|half| halve(half, landmarks));
}

/// The `wanted` nodes, in the order in which balls of [`CLUSTER`] of them cover the graph.
fn balls(graph: &Graph, wanted: impl Fn(usize) -> bool) -> Vec<usize> {
    let components = &graph.components().members;
    let mut covered = vec![false; graph.node_count()];
    let mut order = Vec::new();
    for centre in (0..components.len()).flat_map(|part| components.of(part)) {
        if std::mem::replace(&mut covered[centre], true) {
            continue;
        }
        let full = (order.len() / CLUSTER + 1) * CLUSTER;
        let mut ball = vec![centre];
        order.extend(wanted(centre).then_some(centre));
        let mut head = 0;
        while let Some(&node) = ball.get(head) {
            head += 1;
            for next in graph.neighbours(node) {
                if order.len() < full && !std::mem::replace(&mut covered[next], true) {
                    ball.push(next);
                    order.extend(wanted(next).then_some(next));
                }
            }
        }
    }
    order
}
