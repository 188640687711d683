//! Classes of nodes with equal neighbour sets, ordered for the all-pairs kernel.

use std::cmp::Reverse;

use foldhash::{HashMap, HashMapExt};

use super::clusters::{clustered, depths_below_hubs};
use super::{AdjacencyLists, Cost, Graph, Node};

/// The graph's linked nodes, grouped by neighbour set. Swapping two twins changes nothing else.
#[derive(Clone, Debug)]
pub struct Twins {
    /// Each class in node order. Classes come by falling degree, which keeps hubs together in the
    /// cache and makes the length of the next neighbour list predictable.
    pub classes: AdjacencyLists,
    /// The classes' numbers in the order in which the kernel takes them as targets. Targets that lie close together
    /// come together: their searches pass a node at nearly the same time, and can share the visit.
    pub clustered: Vec<usize>,
}

impl Graph {
    /// A key that is equal for twins and for no other nodes. With costs, only leaves count as twins. A lie might
    /// undercut the path between two other nodes, so a target's twins would need beliefs of their own.
    pub fn twin_key(&self, node: Node) -> Option<(&[u32], Cost)> {
        let neighbours = &self.adjacency()[node];
        if !self.has_costs() {
            return Some((neighbours, 1));
        }
        self.arcs(node).next().filter(|_| neighbours.len() == 1).map(|(_, cost)| (neighbours, cost))
    }
}

impl Twins {
    pub(super) fn new(graph: &Graph) -> Self {
        let mut first_with = HashMap::with_capacity(graph.node_count());
        let first_twin =
            |node| graph.twin_key(node).map_or(node, |key| *first_with.entry(key).or_insert(node));
        let leader: Vec<usize> = graph.nodes().map(first_twin).collect();
        let members =
            AdjacencyLists::grouping(graph.node_count(), graph.nodes().map(|node| (leader[node], node)));
        let leads = |node: usize| leader[node] == node && graph.degree(node) > 0;

        // Classes of several nodes cost more to tally, so they get clusters of their own.
        let depth = depths_below_hubs(graph);
        let mut leaders = clustered(graph, depth.is_some(), |node| leads(node) && members[node].len() == 1);
        leaders.extend(clustered(graph, depth.is_some(), |node| leads(node) && members[node].len() > 1));

        let mut by_degree = leaders.clone();
        by_degree.sort_by_cached_key(|&node| {
            Reverse(graph.neighbours(node).filter(|&next| leads(next) && graph.degree(next) > 1).count())
        });
        let mut class_of = vec![0; graph.node_count()];
        by_degree.iter().enumerate().for_each(|(class, &node)| class_of[node] = class);
        if let Some(depth) = depth {
            leaders.sort_by_cached_key(|&node| (members[node].len() > 1, depth[node]));
        }
        Self {
            classes: by_degree.iter().map(|&node| members.of(node)).collect(),
            clustered: leaders.iter().map(|&node| class_of[node]).collect(),
        }
    }
}
