//! The best next hops for colluders whose announcements are already fixed.

use std::collections::VecDeque;

use super::{Announcements, Colluders, ForwardingState};
use crate::graph::{Cost, Distance, Graph, Node, UNREACHABLE};

/// Gives a next hop to each colluder that has none, by searching backward from the target.
/// Only what no choice could save stays lost, and no loop is left if some choice leaves none.
pub fn forward_as_well_as_possible(graph: &Graph, colluders: &Colluders, announcements: &mut Announcements) {
    let fixed = ForwardingState::settled(graph, colluders, announcements);
    best_next_hops(graph, colluders, &fixed, &mut announcements.next_hop);
}

/// Like [`forward_as_well_as_possible`], where `fixed` holds the next hops of all nodes that have no choice. The first
/// pass finds the colluders that can be sure to deliver, and the second those that at least may.
pub fn best_next_hops(
    graph: &Graph,
    colluders: &Colluders,
    fixed: &ForwardingState,
    next_hop: &mut [Option<Node>],
) {
    for needs_every_hop in [true, false] {
        let needed = |node: Node| if needs_every_hop { fixed.next_hops[node].len() } else { 1 };
        let mut found_hops = vec![0; graph.node_count()];
        let mut queue = VecDeque::from([fixed.target]);
        while let Some(node) = queue.pop_front() {
            for previous in fixed.previous_hops.of(node) {
                found_hops[previous] += 1;
                if found_hops[previous] == needed(previous) {
                    queue.push_back(previous);
                }
            }
            for free in graph.neighbours(node) {
                let chooses = colluders.has(free) && free != fixed.target && fixed.next_hops[free].is_empty();
                if chooses && found_hops[free] == 0 && *next_hop[free].get_or_insert(node) == node {
                    found_hops[free] = 1;
                    queue.push_back(free);
                }
            }
        }
    }
    // A colluder whose messages are lost in any case still forwards along a true shortest path.
    let distance = graph.distances(fixed.target);
    for &colluder in colluders.nodes().iter().filter(|&&node| distance[node] != UNREACHABLE) {
        let closer = true_next_hops(graph, &distance, colluder).next().map(|(next, _)| next);
        next_hop[colluder] = next_hop[colluder].or(closer);
    }
}

/// The links of `node` that begin a shortest path, given the true `distance` of each node to the target.
pub fn true_next_hops(
    graph: &Graph,
    distance: &[Distance],
    node: Node,
) -> impl Iterator<Item = (Node, Cost)> {
    graph.arcs(node).filter(move |&(next, cost)| distance[next].checked_add(cost) == Some(distance[node]))
}
