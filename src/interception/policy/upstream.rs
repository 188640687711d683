//! The nodes above some others: their providers, those providers' providers, and so on.
//!
//! A route from a customer starts at the target or at a liar, and only climbs. So only the nodes above those ever hold
//! one, and on the Internet they are about a thousand in 80,000.

use crate::graph::{AdjacencyLists, Hierarchy, Node};

const OUTSIDE: u32 = u32::MAX;

/// Some nodes and all that are above them. Each of these has a *place*, and places follow the tie order.
pub struct Upstream {
    /// The node at each place.
    pub nodes: Vec<Node>,
    /// For each place, the places of its customers.
    pub customers: AdjacencyLists,
    /// All places, each after those of its customers.
    pub bottom_up: Vec<usize>,
    place: Vec<u32>,
}

impl Upstream {
    pub fn empty(hierarchy: &Hierarchy) -> Self {
        let place = vec![OUTSIDE; hierarchy.node_count()];
        Self { nodes: Vec::new(), customers: AdjacencyLists::default(), bottom_up: Vec::new(), place }
    }

    /// Becomes the upstream of `starts`, in time that depends only on its old and its new size.
    pub fn climb_from(&mut self, hierarchy: &Hierarchy, starts: impl Iterator<Item = Node>) {
        let Self { nodes, place, .. } = self;
        nodes.drain(..).for_each(|node| place[node] = OUTSIDE);
        let mut waiting: Vec<Node> = starts.collect();
        while let Some(node) = waiting.pop() {
            if std::mem::replace(&mut place[node], 0) == OUTSIDE {
                nodes.push(node);
                waiting.extend(hierarchy.providers.of(node));
            }
        }
        nodes.sort_unstable_by_key(|&node| hierarchy.rank[node]);
        nodes.iter().zip(0..).for_each(|(&node, index)| place[node] = index);
        let place = &*place;
        let links = nodes.iter().enumerate().flat_map(|(index, &node)| {
            hierarchy.providers.of(node).map(move |provider| (place[provider] as usize, index))
        });
        self.customers = AdjacencyLists::grouping(nodes.len(), links);
        self.bottom_up = (0..nodes.len()).collect();
        self.bottom_up.sort_unstable_by_key(|&index| std::cmp::Reverse(hierarchy.depth[nodes[index]]));
    }

    #[inline]
    pub fn place(&self, node: Node) -> Option<usize> {
        Some(self.place[node]).filter(|&place| place != OUTSIDE).map(|place| place as usize)
    }
}

/// The nodes whose routes are wanted. It holds the providers of each of its nodes, so nothing else need be routed.
pub struct Region {
    /// Each node comes after its providers.
    pub nodes: Vec<u32>,
    /// The providers of each of `nodes`. They are copied out so that a pass reads them in sequence.
    pub providers: AdjacencyLists,
    /// Whether each of `nodes` has peers.
    pub has_peers: Vec<bool>,
    /// For each node of the graph, its peers in the region. `None` if the region has every node that has peers.
    peers: Option<AdjacencyLists>,
}

impl Region {
    /// `nodes` must be in top-down order, and hold all nodes that have customers or peers.
    pub fn new(hierarchy: &Hierarchy, nodes: impl Iterator<Item = Node>) -> Self {
        let nodes: Vec<u32> = nodes.map(|node| node as u32).collect();
        Self {
            providers: nodes.iter().map(|&node| hierarchy.providers.of(node as Node)).collect(),
            has_peers: nodes.iter().map(|&node| !hierarchy.peers[node as Node].is_empty()).collect(),
            nodes,
            peers: None,
        }
    }

    /// The region of `starts` and all nodes above them.
    pub fn above(hierarchy: &Hierarchy, starts: &[Node]) -> Self {
        let mut upstream = Upstream::empty(hierarchy);
        upstream.climb_from(hierarchy, starts.iter().copied());
        let nodes = upstream.bottom_up.iter().rev().map(|&place| upstream.nodes[place]);
        let links = nodes.clone().flat_map(|node| hierarchy.peers.of(node).map(move |peer| (peer, node)));
        let peers = Some(AdjacencyLists::grouping(hierarchy.node_count(), links));
        Self { peers, ..Self::new(hierarchy, nodes) }
    }

    /// For each node of the graph, its peers in the region.
    pub fn peers<'a>(&'a self, hierarchy: &'a Hierarchy) -> &'a AdjacencyLists {
        self.peers.as_ref().unwrap_or(&hierarchy.peers)
    }
}
