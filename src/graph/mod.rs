//! Undirected simple graphs, and what depends on their shape alone.

mod clusters;
mod generate;
pub mod layout;
mod lists;
mod network;
mod random;
mod search;
mod twins;

use std::ops::Range;
use std::sync::OnceLock;

pub use clusters::CLUSTER;
pub use generate::Recipe;
pub use lists::AdjacencyLists;
pub use network::{Network, Point};
pub use random::Random;
pub use search::{Partition, distances};
pub use twins::Twins;

/// A node's position in its network's list of nodes.
pub type Node = usize;

/// A distance in links.
pub type Distance = u32;

/// The distance of what cannot be reached, or is not known yet.
pub const UNREACHABLE: Distance = Distance::MAX;

pub const MAX_NODES: usize = 1_000_000;
pub const MAX_LINKS: usize = 10_000_000;

/// An undirected graph without self-loops or parallel links.
#[derive(Clone, Debug)]
pub struct Graph {
    adjacency: AdjacencyLists,
    components: Partition,
    twins: OnceLock<Twins>,
}

impl Graph {
    /// Builds the graph on `0..nodes`, dropping self-loops and merging repeated links.
    pub fn new(nodes: usize, links: &[[u32; 2]]) -> Self {
        let arcs = links.iter().filter(|[a, b]| a != b).flat_map(|&[a, b]| [(a, b), (b, a)]);
        let sorted =
            AdjacencyLists::grouping(nodes, arcs.map(|(a, b)| (a as usize, b as usize))).inverted(nodes);
        let adjacency: AdjacencyLists = (0..nodes)
            .map(|node| sorted[node].chunk_by(|a, b| a == b).map(|same| same[0] as usize))
            .collect();
        let components = Partition::connected(&adjacency, |_| true);
        Self { adjacency, components, twins: OnceLock::new() }
    }

    pub fn node_count(&self) -> usize {
        self.adjacency.len()
    }

    pub fn link_count(&self) -> usize {
        self.adjacency.total() / 2
    }

    pub fn nodes(&self) -> Range<Node> {
        0..self.node_count()
    }

    /// Each link once, smaller end first.
    pub fn links(&self) -> impl Iterator<Item = (Node, Node)> + '_ {
        self.nodes().flat_map(|a| self.neighbours(a).filter(move |&b| a < b).map(move |b| (a, b)))
    }

    /// In rising order.
    pub fn neighbours(&self, node: Node) -> impl ExactSizeIterator<Item = Node> + Clone + '_ {
        self.adjacency.of(node)
    }

    pub fn degree(&self, node: Node) -> usize {
        self.adjacency[node].len()
    }

    pub fn has_link(&self, a: Node, b: Node) -> bool {
        self.adjacency[a].binary_search(&(b as u32)).is_ok()
    }

    pub fn adjacency(&self) -> &AdjacencyLists {
        &self.adjacency
    }

    pub fn components(&self) -> &Partition {
        &self.components
    }

    /// How many other nodes `node` is connected to.
    pub fn peer_count(&self, node: Node) -> usize {
        self.components.members[self.components.part_of(node)].len() - 1
    }

    /// The number of ordered pairs of distinct, connected nodes.
    pub fn pairs(&self) -> u64 {
        self.nodes().map(|node| self.peer_count(node) as u64).sum()
    }

    /// True distances from `node`.
    pub fn distances(&self, node: Node) -> Vec<Distance> {
        distances(&self.adjacency, [node], |_| true)
    }

    /// All nodes, highest degree first, ties in node order.
    pub fn by_degree(&self) -> Vec<Node> {
        let mut nodes: Vec<Node> = self.nodes().collect();
        nodes.sort_by_key(|&node| std::cmp::Reverse(self.degree(node)));
        nodes
    }

    /// The classes of interchangeable nodes, found on first use and then kept.
    pub fn twins(&self) -> &Twins {
        self.twins.get_or_init(|| Twins::new(self))
    }
}
