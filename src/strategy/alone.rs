//! Strategies in which a colluder looks only at its own true distance.

use std::cmp::Reverse;

use super::MonitorFloors;
use crate::graph::{Cost, Distance, Graph, Node, UNREACHABLE};
use crate::routing::{Announcements, Colluders, forward_as_well_as_possible, true_next_hops};

/// The least that a colluder at this true `distance` can announce without regard to other colluders. Its next hop, at
/// the far end of a link of this `cost`, is then offered exactly its own true distance, and so keeps its route. With
/// unit costs this is the paper's d − 2.
pub fn safe_alone(distance: Distance, cost: Cost) -> Distance {
    distance.saturating_sub(2 * cost).max(1)
}

pub fn honest(graph: &Graph, colluders: &Colluders, target: Node) -> Announcements {
    by_true_distance(graph, colluders, target, |distance, _| distance)
}

/// Each colluder announces [`safe_alone`], or more if a monitor would notice that.
pub fn independent(graph: &Graph, colluders: &Colluders, target: Node) -> Announcements {
    let mut announcements = by_true_distance(graph, colluders, target, safe_alone);
    let floors = MonitorFloors::new(graph, colluders, target);
    for &colluder in colluders.nodes() {
        announcements.says[colluder] = announcements.says[colluder].max(floors.least(colluder));
    }
    announcements
}

/// Each colluder announces 1, and forwards so that as few messages as possible are lost.
pub fn black_hole(graph: &Graph, colluders: &Colluders, target: Node) -> Announcements {
    let mut announcements = by_true_distance(graph, colluders, target, |_, _| 1);
    announcements.next_hop.fill(None);
    forward_as_well_as_possible(graph, colluders, &mut announcements);
    announcements
}

/// Each colluder forwards over its dearest link that begins a true shortest path, and announces
/// `lie(its distance, that link's cost)`.
fn by_true_distance(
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
