//! Who colludes.

use crate::graph::{Graph, Id, Node, Partition, id_type};

id_type! {
    /// A colluder's position in [`Colluders::nodes`].
    ColluderIndex
}

id_type! {
    /// A connected set of colluders. Groups are numbered in the order of their first nodes.
    Group
}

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

    /// Those of `nodes` that do not collude, in node order and each once.
    pub fn honest_among(&self, nodes: &[Node]) -> Vec<Node> {
        let mut honest: Vec<Node> = nodes.iter().copied().filter(|&node| !self.has(node)).collect();
        honest.sort_unstable();
        honest.dedup();
        honest
    }

    /// The honest monitors that the colluders know of, in node order.
    pub fn known_monitors(&self) -> &[Node] {
        &self.known_monitors
    }

    #[inline]
    pub fn has(&self, node: Node) -> bool {
        self.colludes[node]
    }

    /// The colluders, in node order.
    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    /// Each colluder, with its position among them.
    pub fn indexed(&self) -> impl Iterator<Item = (ColluderIndex, Node)> + Clone {
        ColluderIndex::up_to(self.nodes.len()).zip(self.nodes.iter().copied())
    }

    pub fn node(&self, colluder: ColluderIndex) -> Node {
        self.nodes[colluder.index()]
    }

    pub fn groups(&self) -> impl ExactSizeIterator<Item = Group> + Clone + use<> {
        Group::up_to(self.groups.count())
    }

    pub fn group_of(&self, colluder: Node) -> Group {
        Group::new(self.groups.part_of(colluder))
    }

    pub fn members(&self, group: Group) -> impl ExactSizeIterator<Item = Node> + Clone {
        self.groups.members.of(group.index())
    }

    /// The members of the group that `colluder` belongs to, itself included.
    pub fn fellows(&self, colluder: Node) -> impl ExactSizeIterator<Item = Node> + Clone {
        self.members(self.group_of(colluder))
    }

    /// Whether no two colluders are adjacent.
    pub fn are_separated(&self) -> bool {
        self.groups.count() == self.nodes.len()
    }
}
