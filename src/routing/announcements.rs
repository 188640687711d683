//! Who colludes, and what they do about one target.

use std::collections::BTreeMap;

use crate::graph::{Distance, Graph, Node, Partition, UNREACHABLE};

/// A set of nodes that may lie.
#[derive(Clone, Debug)]
pub struct Colluders {
    nodes: Vec<Node>,
    colludes: Vec<bool>,
    groups: Partition,
    known_monitors: Vec<Node>,
}

impl Colluders {
    pub fn new(graph: &Graph, nodes: impl IntoIterator<Item = Node>) -> Self {
        let mut colludes = vec![false; graph.node_count()];
        nodes.into_iter().for_each(|node| colludes[node] = true);
        let groups = Partition::connected(graph.adjacency(), |node| colludes[node]);
        Self {
            nodes: graph.nodes().filter(|&node| colludes[node]).collect(),
            colludes,
            groups,
            known_monitors: Vec::new(),
        }
    }

    /// The same colluders, who know of these monitors and keep them quiet.
    pub fn knowing(self, monitors: &[Node]) -> Self {
        Self { known_monitors: self.honest_among(monitors), ..self }
    }

    /// Those of `nodes` that do not collude, in rising order and each once.
    pub fn honest_among(&self, nodes: &[Node]) -> Vec<Node> {
        let mut honest: Vec<Node> = nodes.iter().copied().filter(|&node| !self.has(node)).collect();
        honest.sort_unstable();
        honest.dedup();
        honest
    }

    /// In rising order.
    pub fn known_monitors(&self) -> &[Node] {
        &self.known_monitors
    }

    #[inline]
    pub fn has(&self, node: Node) -> bool {
        self.colludes[node]
    }

    /// In rising order.
    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    /// The connected sets of colluders.
    pub fn groups(&self) -> &Partition {
        &self.groups
    }

    /// Whether no two are adjacent.
    pub fn are_separated(&self) -> bool {
        self.groups.count() == self.nodes.len()
    }
}

/// What each colluder announces about one target, and where it forwards.
#[derive(Clone, Debug)]
pub struct Announcements {
    pub target: Node,
    /// By node; [`UNREACHABLE`] for silence. Honest nodes' entries are unused.
    pub says: Vec<Distance>,
    /// Exceptions to `says`, by colluder and neighbour.
    pub says_to: BTreeMap<(Node, Node), Distance>,
    /// By node; honest nodes' entries are unused.
    pub next_hop: Vec<Option<Node>>,
    /// Where the strategy has them: each group and the node that it forwards to, in the order of opening.
    pub exits: Vec<(usize, Node)>,
}

impl Announcements {
    /// Every colluder announces nothing and forwards nowhere.
    pub fn silent(graph: &Graph, target: Node) -> Self {
        let count = graph.node_count();
        Self {
            target,
            says: vec![UNREACHABLE; count],
            says_to: BTreeMap::new(),
            next_hop: vec![None; count],
            exits: Vec::new(),
        }
    }

    pub fn announcement(&self, colluder: Node, listener: Node) -> Distance {
        self.says_to.get(&(colluder, listener)).copied().unwrap_or(self.says[colluder])
    }

    /// The least that `colluder` tells an honest neighbour.
    pub fn least(&self, graph: &Graph, colluders: &Colluders, colluder: Node) -> Distance {
        let listeners = graph.neighbours(colluder).filter(|&next| !colluders.has(next));
        listeners.map(|listener| self.announcement(colluder, listener)).min().unwrap_or(self.says[colluder])
    }
}
