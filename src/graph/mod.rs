//! Undirected simple graphs, and what depends on their shape alone.

mod clusters;
mod cost_rule;
mod cycles;
pub mod default_recipes;
mod detours;
mod generate;
mod generate_hierarchy;
mod hierarchy;
mod ids;
pub mod layout;
mod lists;
mod multi_search;
mod network;
mod random;
mod search;
mod twins;

use std::ops::Range;
use std::sync::{Arc, OnceLock};

pub use clusters::CLUSTER;
pub use cost_rule::CostRule;
pub use cycles::arcs_on_cycles;
pub use detours::without_needless_links;
pub use generate::Recipe;
pub use hierarchy::{Hierarchy, Relationship};
pub(crate) use ids::id_type;
pub use ids::{Id, IdLists, IdVec};
pub use lists::AdjacencyLists;
pub use multi_search::{Lane, MultiSearch, ROW, Row, longest_distance_bound};
pub use network::{Network, Point};
pub use random::Random;
pub use search::{NearestFirst, Partition, distances, hop_counts, shortest_paths};
pub use twins::Twins;

/// A node's position in its network's list of nodes.
pub type Node = usize;

/// What a link adds to a path: 1 or more, the same both ways.
pub type Cost = u32;

/// The sum of the costs along a path.
pub type Distance = u32;

/// The distance of what cannot be reached, or is not known yet.
pub const UNREACHABLE: Distance = Distance::MAX;

pub const MAX_NODES: usize = 1_000_000;
pub const MAX_LINKS: usize = 10_000_000;

/// The limit on the sum of all links' costs. Within it, a distance plus an announcement always fits in a [`Distance`].
pub const MAX_TOTAL_COST: u64 = (1 << 31) - 1;

/// An undirected graph without self-loops or parallel links.
#[derive(Clone, Debug)]
pub struct Graph {
    adjacency: AdjacencyLists,
    components: Partition,
    twins: OnceLock<Twins>,
    hierarchy: Option<Arc<Hierarchy>>,
}

impl Graph {
    /// Builds the graph on `0..nodes` with unit costs, dropping self-loops and merging repeated links.
    pub fn new(nodes: usize, links: &[[u32; 2]]) -> Self {
        let arcs = links.iter().filter(|[a, b]| a != b).flat_map(|&[a, b]| [(a, b), (b, a)]);
        let sorted =
            AdjacencyLists::grouping(nodes, arcs.map(|(a, b)| (a as usize, b as usize))).inverted(nodes);
        let distinct = |node: Node| sorted[node].chunk_by(|a, b| a == b).map(|same| same[0] as usize);
        Self::from_adjacency((0..nodes).map(distinct).collect())
    }

    /// Like [`Self::new`], with a cost for each link, or with none at all. Of repeated links the cheapest counts.
    /// The caller holds [`Self::total_cost`] to [`MAX_TOTAL_COST`] before any search.
    pub fn with_costs(nodes: usize, links: &[[u32; 2]], costs: &[Cost]) -> Self {
        if costs.iter().all(|&cost| cost == 1) {
            return Self::new(nodes, links);
        }
        assert_eq!(links.len(), costs.len());
        let ends = links.iter().enumerate().flat_map(|(index, link)| link.map(|end| (end as Node, index)));
        let links_at = AdjacencyLists::grouping(nodes, ends);
        let arcs = |node: Node| {
            let far_end = |index: usize| (links[index][0] ^ links[index][1]) as Node ^ node;
            let mut arcs: Vec<(Node, Cost)> =
                links_at.of(node).map(|index| (far_end(index), costs[index])).collect();
            arcs.retain(|&(next, _)| next != node);
            arcs.sort_unstable();
            arcs.dedup_by_key(|&mut (next, _)| next);
            arcs
        };
        // The links that cost more than 1 may all have been dropped, as self-loops or repeats.
        let has_costs = (0..nodes).flat_map(arcs).any(|(_, cost)| cost != 1);
        Self::from_adjacency(AdjacencyLists::from_costed(has_costs, (0..nodes).map(arcs)))
    }

    fn from_adjacency(adjacency: AdjacencyLists) -> Self {
        let components = Partition::connected(&adjacency, |_| true);
        Self { adjacency, components, twins: OnceLock::new(), hierarchy: None }
    }

    /// Gives the links their business relationships: see [`Hierarchy::new`].
    pub fn relate(&mut self, customers: &[[u32; 2]], names: &[String]) {
        self.hierarchy = Some(Arc::new(Hierarchy::new(self, customers, names)));
    }

    /// The links' business relationships, if they were given any. Whether routers use them is the scenario's choice.
    pub fn hierarchy(&self) -> Option<&Hierarchy> {
        self.hierarchy.as_deref()
    }

    /// Whether some link costs more than 1.
    pub fn has_costs(&self) -> bool {
        self.adjacency.has_costs()
    }

    pub fn total_cost(&self) -> u64 {
        self.costed_links().map(|(_, _, cost)| u64::from(cost)).sum()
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

    /// Each link with its cost, in the order of [`Self::links`].
    pub fn costed_links(&self) -> impl Iterator<Item = (Node, Node, Cost)> + '_ {
        self.nodes()
            .flat_map(|a| self.arcs(a).filter(move |&(b, _)| a < b).map(move |(b, cost)| (a, b, cost)))
    }

    /// Each neighbour in rising order, with the cost of the link to it.
    pub fn arcs(&self, node: Node) -> impl ExactSizeIterator<Item = (Node, Cost)> + Clone + '_ {
        self.adjacency.costed(node)
    }

    /// The cost of the link between two nodes, or `None` if there is no such link.
    pub fn cost(&self, a: Node, b: Node) -> Option<Cost> {
        self.adjacency.cost_of(a, b)
    }

    /// The neighbours of `node`, in node order.
    pub fn neighbours(&self, node: Node) -> impl ExactSizeIterator<Item = Node> + Clone + '_ {
        self.adjacency.of(node)
    }

    pub fn degree(&self, node: Node) -> usize {
        self.adjacency[node].len()
    }

    pub fn has_link(&self, a: Node, b: Node) -> bool {
        self.cost(a, b).is_some()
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

    /// Distances from `node` in links, whatever they cost.
    pub fn hop_counts(&self, node: Node) -> Vec<Distance> {
        hop_counts(&self.adjacency, [node], |_| true)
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
