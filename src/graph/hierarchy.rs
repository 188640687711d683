//! Who pays whom: each link joins a provider and its customer, or two peers.

use std::collections::VecDeque;
use std::sync::OnceLock;

use foldhash::HashMap;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

use super::{AdjacencyLists, Graph, Node, arcs_on_cycles};

/// What a neighbour is to a node. A node prefers routes from its neighbours in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "kebab-case")]
pub enum Relationship {
    /// The neighbour pays the node.
    Customer,
    /// Neither pays the other.
    Peer,
    /// The node pays the neighbour.
    Provider,
}

impl Relationship {
    /// In the order of their discriminants.
    pub(crate) const ALL: [Self; 3] = [Self::Customer, Self::Peer, Self::Provider];

    /// What the node is to that neighbour.
    pub(crate) fn reversed(self) -> Self {
        Self::ALL[2 - self as usize]
    }

    pub(crate) fn name(self) -> &'static str {
        ["customer", "peer", "provider"][self as usize]
    }
}

/// A graph's links by their relationships. Every list of neighbours is in *tie order*, the order in which a node
/// prefers equally good routes: by value if all names are whole numbers, and otherwise by node order.
#[derive(Debug)]
pub struct Hierarchy {
    pub customers: AdjacencyLists,
    pub peers: AdjacencyLists,
    pub providers: AdjacencyLists,
    /// Each node's place in the tie order.
    pub rank: Vec<u32>,
    /// For each node, the most links on a chain of providers above it.
    pub depth: Vec<u32>,
    /// All nodes, each after its providers.
    pub top_down: Vec<Node>,
    /// Each node's customers as they were given, in node order. A link on a cycle of providers is still listed here,
    /// so that it is saved as the user gave it, but it routes as a peer link.
    given: AdjacencyLists,
    cycle: Option<Vec<Node>>,
    twin: OnceLock<Vec<u32>>,
    /// For each node, how many others it has a route to. The first count works this out.
    pub reach: OnceLock<Vec<u32>>,
}

impl Hierarchy {
    /// `customers` holds `[provider, customer]` for some of the graph's links, and the other links join peers. A pair
    /// that is no link is dropped.
    pub fn new(graph: &Graph, customers: &[[u32; 2]], names: &[String]) -> Self {
        let count = graph.node_count();
        let mut pairs: Vec<(Node, Node)> = customers.iter().map(|&[a, b]| (a as Node, b as Node)).collect();
        pairs.retain(|&(provider, customer)| graph.has_link(provider, customer));
        pairs.sort_unstable();
        pairs.dedup();
        let given = AdjacencyLists::grouping(count, pairs.iter().copied());
        let mut on_cycles = arcs_on_cycles(count, &Vec::from_iter(graph.nodes()), |node| &given[node]);
        on_cycles.sort_unstable();
        let below =
            given.filtered(|provider, customer, _| on_cycles.binary_search(&(provider, customer)).is_err());
        let above = below.inverted(count);

        let order = tie_order(names);
        let mut rank = vec![0; count];
        order.iter().zip(0..).for_each(|(&node, place)| rank[node] = place);
        let mut paid = vec![Node::MAX; count];
        let peers_of = |node: Node| {
            below.of(node).chain(above.of(node)).for_each(|other| paid[other] = node);
            graph.neighbours(node).filter(|&other| paid[other] != node).collect::<Vec<_>>()
        };
        let beside: AdjacencyLists = graph.nodes().map(peers_of).collect();
        // Turning lists around while reading them in tie order leaves the new lists in that order.
        let inverted = |lists: &AdjacencyLists| {
            let entries = order.iter().flat_map(|&node| lists.of(node).map(move |other| (other, node)));
            AdjacencyLists::grouping(count, entries)
        };
        let (customers, peers, providers) = (inverted(&above), inverted(&beside), inverted(&below));

        let depth = depths(&customers, &providers);
        let mut top_down = Vec::from_iter(graph.nodes());
        // Nodes that take the same steps come together, which makes the kernel's branches predictable.
        top_down.sort_by_cached_key(|&node| {
            let level = if customers[node].is_empty() { u32::MAX } else { depth[node] };
            (level, peers[node].is_empty(), providers[node].len())
        });
        let (cycle, twin, reach) = (shortest_cycle(count, &on_cycles), OnceLock::new(), OnceLock::new());
        Self { customers, peers, providers, rank, depth, top_down, given, cycle, twin, reach }
    }

    pub fn node_count(&self) -> usize {
        self.rank.len()
    }

    /// Each node's customers, peers or providers.
    pub fn lists(&self, relationship: Relationship) -> &AdjacencyLists {
        [&self.customers, &self.peers, &self.providers][relationship as usize]
    }

    /// All neighbours of `node`: its customers, then its peers, then its providers.
    pub fn neighbours(&self, node: Node) -> impl Iterator<Item = (Node, Relationship)> + '_ {
        let of_kind = move |kind| self.lists(kind).of(node).map(move |other| (other, kind));
        Relationship::ALL.into_iter().flat_map(of_kind)
    }

    /// What `other` is to `node` when routes are chosen. `None` if they are not linked.
    pub fn relationship(&self, node: Node, other: Node) -> Option<Relationship> {
        let by_rank = |&listed: &u32| self.rank[listed as Node];
        let holds =
            |&kind: &_| self.lists(kind)[node].binary_search_by_key(&self.rank[other], by_rank).is_ok();
        Relationship::ALL.into_iter().find(holds)
    }

    /// What the neighbour `other` was said to be to `node`, even if their link lies on a cycle of providers.
    pub fn given_relationship(&self, node: Node, other: Node) -> Relationship {
        match [(node, other), (other, node)].map(|(a, b)| self.given.cost_of(a, b).is_some()) {
            [true, false] => Relationship::Customer,
            [false, true] => Relationship::Provider,
            _ => Relationship::Peer,
        }
    }

    /// `[provider, customer]` for each link that was given as such.
    pub fn given_customers(&self) -> impl Iterator<Item = [u32; 2]> + '_ {
        (0..self.node_count())
            .flat_map(|node| self.given[node].iter().map(move |&other| [node as u32, other]))
    }

    /// One cycle of providers, if there is any. Each node in it was given as the provider of the next.
    pub fn cycle(&self) -> Option<&[Node]> {
        self.cycle.as_deref()
    }

    /// For each node, the first of its *twins*: the nodes that have no customers, no peers, and the same providers.
    /// Any other node has only itself.
    pub fn first_twin(&self) -> &[u32] {
        self.twin.get_or_init(|| {
            let mut first_with: HashMap<&[u32], u32> = HashMap::default();
            let first = |node: Node| match self.customers[node].is_empty() && self.peers[node].is_empty() {
                true => *first_with.entry(&self.providers[node]).or_insert(node as u32),
                false => node as u32,
            };
            (0..self.node_count()).map(first).collect()
        })
    }

    /// All nodes, those with the most customers first. Ties go to more peers, and then by node order.
    pub fn by_customers(&self) -> Vec<Node> {
        let mut nodes = Vec::from_iter(0..self.node_count());
        nodes.sort_by_key(|&node| std::cmp::Reverse((self.customers[node].len(), self.peers[node].len())));
        nodes
    }
}

fn tie_order(names: &[String]) -> Vec<Node> {
    let mut order = Vec::from_iter(0..names.len());
    if names.iter().all(|name| name.bytes().all(|byte| byte.is_ascii_digit())) {
        // Numbers are compared as text, since a name may be longer than any integer type.
        let digits = |node: Node| names[node].trim_start_matches('0');
        order.sort_by_cached_key(|&node| (digits(node).len(), digits(node)));
    }
    order
}

fn depths(customers: &AdjacencyLists, providers: &AdjacencyLists) -> Vec<u32> {
    let mut waiting: Vec<usize> = (0..providers.len()).map(|node| providers[node].len()).collect();
    let mut ready: Vec<Node> = (0..waiting.len()).filter(|&node| waiting[node] == 0).collect();
    let mut depth = vec![0; waiting.len()];
    while let Some(provider) = ready.pop() {
        for customer in customers.of(provider) {
            depth[customer] = depth[customer].max(depth[provider] + 1);
            waiting[customer] -= 1;
            ready.extend((waiting[customer] == 0).then_some(customer));
        }
    }
    depth
}

/// The shortest cycle through the first of `arcs`, all of which lie on cycles.
fn shortest_cycle(nodes: usize, arcs: &[(Node, Node)]) -> Option<Vec<Node>> {
    let &(start, second) = arcs.first()?;
    let into = AdjacencyLists::grouping(nodes, arcs.iter().map(|&(from, to)| (to, from)));
    let (mut next, mut queue) = (vec![None; nodes], VecDeque::from([start]));
    while let Some(node) = queue.pop_front() {
        for earlier in into.of(node).filter(|&earlier| earlier != start) {
            if next[earlier].is_none() {
                next[earlier] = Some(node);
                queue.push_back(earlier);
            }
        }
    }
    let rest = std::iter::successors(Some(second), |&node| next[node]).take_while(|&node| node != start);
    Some([start].into_iter().chain(rest).collect())
}
