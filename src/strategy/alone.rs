//! Strategies in which a colluder looks only at its own true distance.

use crate::graph::{Distance, Graph, Node, UNREACHABLE};
use crate::routing::{Announcements, Colluders};

/// The boldest lie that is safe whatever the other colluders' distances are.
pub fn two_less(distance: Distance) -> Distance {
    distance.saturating_sub(2).max(1)
}

/// Each colluder announces `lie(its distance)` and forwards along a true shortest path.
pub fn announcements(
    graph: &Graph,
    colluders: &Colluders,
    target: Node,
    lie: impl Fn(Distance) -> Distance,
) -> Announcements {
    let distance = graph.distances(target);
    let mut announcements = Announcements::silent(graph, target);
    for &colluder in colluders.nodes().iter().filter(|&&node| distance[node] != UNREACHABLE) {
        announcements.says[colluder] = lie(distance[colluder]);
        announcements.next_hop[colluder] =
            graph.neighbours(colluder).find(|&next| distance[next] < distance[colluder]);
    }
    announcements
}
