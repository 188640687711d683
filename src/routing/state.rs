//! Where messages go once beliefs have settled.

use super::{Announcements, Colluders};
use crate::graph::{
    AdjacencyLists, Distance, Graph, Node, UNREACHABLE, distances, hop_counts, shortest_paths,
};

/// Where each node forwards messages for one target, once the network has settled or in the middle of the rounds.
pub struct ForwardingState {
    pub target: Node,
    /// Each node's believed distance. It is [`UNREACHABLE`] for a node with no route, and for a liar, which believes nothing.
    pub belief: Vec<Distance>,
    /// The neighbours that each node may forward to.
    pub next_hops: AdjacencyLists,
    pub previous_hops: AdjacencyLists,
    /// The cost of each node's cheapest forwarding path; [`UNREACHABLE`] if it has none.
    pub delivery: Vec<Distance>,
    honest_delivery: Vec<Distance>,
}

/// Each honest node's belief once the rounds have settled. That is its shortest distance, through honest nodes, to the
/// target or to a lie, where a lie counts as far as it claims to be.
pub fn settled_beliefs(graph: &Graph, colluders: &Colluders, announcements: &Announcements) -> Vec<Distance> {
    let is_honest = |node: Node| !colluders.has(node);
    let lies = colluders.nodes().iter().flat_map(|&liar| {
        let listeners = graph.arcs(liar).filter(move |&(next, _)| is_honest(next));
        listeners.map(move |(next, cost)| (next, announcements.announcement(liar, next).saturating_add(cost)))
    });
    let own = Some((announcements.target, 0)).filter(|&(target, _)| is_honest(target));
    let (mut belief, _) = shortest_paths(graph.adjacency(), lies.chain(own), is_honest);
    belief[announcements.target] = 0;
    belief
}

impl ForwardingState {
    /// The network once the rounds have settled, worked out by one search instead of round by round.
    pub fn settled(graph: &Graph, colluders: &Colluders, announcements: &Announcements) -> Self {
        let belief = settled_beliefs(graph, colluders, announcements);
        let next_hops = graph.adjacency().filtered(|node, next, cost| {
            if colluders.has(node) {
                return announcements.next_hop[node] == Some(next);
            }
            let heard = announcements.said(colluders, &belief, next, node);
            (heard != UNREACHABLE) & (heard.saturating_add(cost) == belief[node])
        });
        Self::from_next_hops(announcements.target, belief, next_hops, colluders)
    }

    pub(super) fn from_next_hops(
        target: Node,
        belief: Vec<Distance>,
        next_hops: AdjacencyLists,
        colluders: &Colluders,
    ) -> Self {
        let previous_hops = next_hops.inverted(next_hops.len());
        let delivery = distances(&previous_hops, [target], |_| true);
        let honest_target = (!colluders.has(target)).then_some(target);
        let honest_delivery = hop_counts(&previous_hops, honest_target, |node| !colluders.has(node));
        Self { target, belief, next_hops, delivery, honest_delivery, previous_hops }
    }

    /// Whether some forwarding path from `source` avoids every colluder.
    pub fn escapes(&self, source: Node) -> bool {
        source != self.target && self.honest_delivery[source] != UNREACHABLE
    }

    /// The nodes that are connected to the target and have no forwarding path to it.
    /// The announcements are admissible when there are none.
    pub fn lost<'a>(&'a self, graph: &'a Graph) -> impl Iterator<Item = Node> + 'a {
        let components = graph.components();
        components
            .members
            .of(components.part_of(self.target))
            .filter(|&node| self.delivery[node] == UNREACHABLE)
    }

    /// A cycle that messages can travel, if there is one: one that traps them in preference to
    /// one that a tie lets them leave.
    pub fn find_loop(&self, graph: &Graph) -> Option<Vec<Node>> {
        let may_loop = self.may_loop();
        let mut node = self.lost(graph).next().or_else(|| graph.nodes().find(|&node| may_loop[node]))?;
        let mut walk = Vec::new();
        let mut place = vec![None; graph.node_count()];
        while place[node].is_none() {
            place[node] = Some(walk.len());
            walk.push(node);
            node = self.next_hops.of(node).find(|&next| may_loop[next])?;
        }
        Some(walk.split_off(place[node]?))
    }

    /// For each node, whether some forwarding path from it never ends.
    pub fn may_loop(&self) -> Vec<bool> {
        let mut unsure: Vec<usize> =
            (0..self.next_hops.len()).map(|node| self.next_hops[node].len()).collect();
        let mut sure: Vec<Node> = (0..unsure.len()).filter(|&node| unsure[node] == 0).collect();
        while let Some(node) = sure.pop() {
            for previous in self.previous_hops.of(node) {
                unsure[previous] -= 1;
                if unsure[previous] == 0 {
                    sure.push(previous);
                }
            }
        }
        unsure.iter().map(|&count| count > 0).collect()
    }
}
