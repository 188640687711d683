//! The honest part of a graph, with interchangeable nodes merged.

use crate::graph::{AdjacencyLists, Distance, Graph, Node};
use crate::routing::Colluders;

/// One or more honest nodes that share their fate: twins, or a node with its leaves.
pub type MergedNode = usize;

const NOWHERE: u32 = u32::MAX;

/// What searches from a target walk on. A *door* is a spot beside a colluder.
pub struct ReducedGraph<'a> {
    pub graph: &'a Graph,
    pub colluders: &'a Colluders,
    /// The first node of each spot, not counting leaves.
    pub node: Vec<Node>,
    /// How many nodes each spot stands for.
    pub weight: Vec<u32>,
    pub links: AdjacencyLists,
    /// The doors of each colluder, in the order of [`Colluders::nodes`].
    pub colluder_doors: AdjacencyLists,
    pub group_doors: AdjacencyLists,
    spot: Vec<u32>,
}

impl<'a> ReducedGraph<'a> {
    /// O(links), once the graph's twins are known.
    pub fn new(graph: &'a Graph, colluders: &'a Colluders) -> Self {
        Self::merging(graph, colluders, |_| true)
    }

    /// Merges only the classes of twins whose first node is `alike` to the others.
    pub(super) fn merging(graph: &'a Graph, colluders: &'a Colluders, alike: impl Fn(Node) -> bool) -> Self {
        let classes = &graph.twins().classes;
        let mut spot = vec![NOWHERE; graph.node_count()];
        // The same, but only for the first node of each spot, so that no link is listed twice.
        let mut led = spot.clone();
        let (mut node, mut weight, mut leaf_classes) = (Vec::new(), Vec::new(), Vec::new());
        let honest = |class: usize| classes.of(class).filter(|&member| !colluders.has(member));
        for class in 0..classes.len() {
            let Some(first) = honest(class).next() else { continue };
            if let Some(parent) = honest_parent(graph, colluders, first) {
                leaf_classes.push((class, parent));
                continue;
            }
            let merges = alike(first);
            for member in honest(class) {
                if member == first || !merges {
                    led[member] = node.len() as u32;
                    node.push(member);
                    weight.push(0);
                }
                spot[member] = node.len() as u32 - 1;
                weight[node.len() - 1] += 1;
            }
        }
        for (class, parent) in leaf_classes {
            for leaf in honest(class) {
                spot[leaf] = spot[parent];
                weight[spot[parent] as usize] += 1;
            }
        }
        let spots_beside = |node: &Node| {
            graph
                .neighbours(*node)
                .map(|next| led[next])
                .filter(|&spot| spot != NOWHERE)
                .map(|spot| spot as MergedNode)
        };
        let groups = &colluders.groups().members;
        let doors_of_group = |group: usize| {
            let mut doors: Vec<MergedNode> =
                groups.of(group).flat_map(|member| spots_beside(&member)).collect();
            doors.sort_unstable();
            doors.dedup();
            doors
        };
        let links = node.iter().map(spots_beside).collect();
        let colluder_doors = colluders.nodes().iter().map(spots_beside).collect();
        let group_doors = (0..groups.len()).map(doors_of_group).collect();
        Self { graph, colluders, node, weight, links, colluder_doors, group_doors, spot }
    }

    pub fn spots(&self) -> usize {
        self.node.len()
    }

    /// `None` for colluders and for nodes without links.
    pub fn spot_of(&self, node: Node) -> Option<MergedNode> {
        Some(self.spot[node]).filter(|&spot| spot != NOWHERE).map(|spot| spot as MergedNode)
    }

    /// Where a search from the honest, linked node `target` enters the terrain, and that spot's belief.
    pub fn start(&self, target: Node) -> (MergedNode, Distance) {
        (
            self.spot[target] as MergedNode,
            Distance::from(honest_parent(self.graph, self.colluders, target).is_some()),
        )
    }

    /// How many nodes of the target's own spot do not escape to it: itself, and also its twins if
    /// only colluders join them.
    pub fn stranded_with(&self, target: Node) -> u32 {
        if self.has_honest_neighbour(target) { 1 } else { self.weight[self.spot[target] as MergedNode] }
    }

    pub fn has_honest_neighbour(&self, node: Node) -> bool {
        self.graph.neighbours(node).any(|next| !self.colluders.has(next))
    }

    /// The honest members of a class of twins. As targets they all have the same count.
    pub fn honest_twins(&self, class: usize) -> impl Iterator<Item = Node> + '_ {
        self.graph.twins().classes.of(class).filter(|&member| !self.colluders.has(member))
    }

    /// The first honest node with the same neighbours as the honest, linked `node`.
    pub(super) fn first_twin(&self, node: Node) -> Node {
        let adjacency = self.graph.adjacency();
        let mut candidates = adjacency.of(adjacency[node][0] as Node);
        candidates
            .find(|&other| !self.colluders.has(other) && adjacency[other] == adjacency[node])
            .unwrap_or(node)
    }

    /// The links with the colluders put back, numbered after the spots.
    pub fn links_with_colluders(&self) -> AdjacencyLists {
        let nodes = self.colluders.nodes();
        let after_spots = |index: usize| self.spots() + index;
        let beside = self.colluder_doors.inverted(self.spots());
        let mut links: AdjacencyLists = (0..self.spots())
            .map(|spot| self.links.of(spot).chain(beside.of(spot).map(after_spots)))
            .collect();
        for (index, &colluder) in nodes.iter().enumerate() {
            let fellows = self.graph.neighbours(colluder).filter(|&next| self.colluders.has(next));
            let fellows = fellows.filter_map(|next| nodes.binary_search(&next).ok());
            links.push(self.colluder_doors.of(index).chain(fellows.map(after_spots)));
        }
        links
    }
}

/// The honest node that `node` hangs from, if it is a leaf. Such a leaf escapes exactly when its parent does.
fn honest_parent(graph: &Graph, colluders: &Colluders, node: Node) -> Option<Node> {
    let parent = graph.neighbours(node).next()?;
    (graph.degree(node) == 1 && graph.degree(parent) > 1 && !colluders.has(parent)).then_some(parent)
}
