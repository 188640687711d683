//! Strategies in which a colluder looks only at its own true distance.

use crate::graph::{FAR, Graph, Hops, Node};
use crate::routing::{Colluders, Conduct};

/// The boldest lie that is safe whatever the other colluders' distances are.
pub fn two_less(distance: Hops) -> Hops {
    distance.saturating_sub(2).max(1)
}

/// Each colluder announces `lie(its distance)` and forwards along a true shortest path.
pub fn conduct(graph: &Graph, colluders: &Colluders, target: Node, lie: impl Fn(Hops) -> Hops) -> Conduct {
    let distance = graph.distances(target);
    let mut conduct = Conduct::silent(graph, target);
    for &colluder in colluders.nodes().iter().filter(|&&node| distance[node] != FAR) {
        conduct.says[colluder] = lie(distance[colluder]);
        conduct.next_hop[colluder] =
            graph.neighbours(colluder).find(|&next| distance[next] < distance[colluder]);
    }
    conduct
}
