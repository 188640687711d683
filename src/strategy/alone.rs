//! Strategies in which a colluder looks only at its own true distance.

use std::cmp::Reverse;

use crate::graph::{Cost, Distance, Graph, Node, UNREACHABLE};
use crate::routing::{Announcements, Colluders, true_next_hops};

/// The boldest lie that is safe whatever the other colluders' distances are. The next hop, at the far
/// end of a link of this `cost`, is offered exactly its true distance. With unit costs it is the paper's d − 2.
pub fn safe_alone(distance: Distance, cost: Cost) -> Distance {
    distance.saturating_sub(2 * cost).max(1)
}

/// Each colluder forwards over its dearest link that begins a true shortest path, and announces
/// `lie(its distance, that link's cost)`.
pub fn announcements(
    graph: &Graph,
    colluders: &Colluders,
    target: Node,
    lie: impl Fn(Distance, Cost) -> Distance,
) -> Announcements {
    let distance = graph.distances(target);
    let mut announcements = Announcements::silent(graph, target);
    for &colluder in colluders.nodes().iter().filter(|&&node| distance[node] != UNREACHABLE) {
        let dearest = true_next_hops(graph, &distance, colluder).min_by_key(|&(_, cost)| Reverse(cost));
        announcements.says[colluder] = lie(distance[colluder], dearest.map_or(0, |(_, cost)| cost));
        announcements.next_hop[colluder] = dearest.map(|(next, _)| next);
    }
    announcements
}
