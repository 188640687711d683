//! The honest part of a graph, with interchangeable nodes merged.

use crate::graph::{
    AdjacencyLists, Cost, Distance, Graph, Id, IdLists, IdVec, Node, id_type, without_needless_links,
};
use crate::routing::{ColluderIndex, Colluders, Group};

id_type! {
    /// One or more honest nodes that always escape together: twins, or a node with its leaves.
    MergedNode
}

const NOT_MERGED: u32 = u32::MAX;

/// A smaller graph on which a search from a target gives the same beliefs. Nodes with the same neighbours (twins) are
/// merged into one, and so is a node with its leaves. Colluders are left out, and are known by their neighbours.
pub struct ReducedGraph<'a> {
    pub graph: &'a Graph,
    pub colluders: &'a Colluders,
    /// The first of the twins that each merged node stands for.
    pub representative: IdVec<MergedNode, Node>,
    /// How many nodes each merged node stands for.
    pub weight: IdVec<MergedNode, u32>,
    /// The links among merged nodes. With costs, a link is left out if no shortest path needs it.
    pub links: IdLists<MergedNode, MergedNode>,
    /// The honest neighbours of each colluder.
    pub colluder_neighbours: IdLists<ColluderIndex, MergedNode>,
    /// The honest neighbours of each group.
    pub group_neighbours: IdLists<Group, MergedNode>,
    /// For each node, the number of the merged node that stands for it.
    merged: Vec<u32>,
}

impl<'a> ReducedGraph<'a> {
    /// This takes O(links), once the graph's twins are known.
    pub fn new(graph: &'a Graph, colluders: &'a Colluders) -> Self {
        Self::merging(graph, colluders, |_| true)
    }

    /// Like [`Self::new`], but a class of twins is merged only if `alike` holds for its first honest node.
    pub(super) fn merging(graph: &'a Graph, colluders: &'a Colluders, alike: impl Fn(Node) -> bool) -> Self {
        let classes = &graph.twins().classes;
        let mut merged = vec![NOT_MERGED; graph.node_count()];
        // `represented` is like `merged`, but has only the representatives, so that no link is listed twice.
        let mut represented = merged.clone();
        let (mut node, mut weight, mut leaf_classes) = (Vec::new(), Vec::new(), Vec::new());
        let honest = |class: usize| classes.of(class).filter(|&member| !colluders.has(member));
        for class in 0..classes.len() {
            let Some(first) = honest(class).next() else { continue };
            if let Some((parent, _)) = honest_parent(graph, colluders, first) {
                leaf_classes.push((class, parent));
                continue;
            }
            let merges = alike(first);
            for member in honest(class) {
                if member == first || !merges {
                    represented[member] = node.len() as u32;
                    node.push(member);
                    weight.push(0);
                }
                merged[member] = node.len() as u32 - 1;
                weight[node.len() - 1] += 1;
            }
        }
        for (class, parent) in leaf_classes {
            for leaf in honest(class) {
                merged[leaf] = merged[parent];
                weight[merged[parent] as usize] += 1;
            }
        }
        let arcs = |node: &Node| {
            let to_merged = graph.arcs(*node).map(|(next, cost)| (represented[next], cost));
            to_merged
                .filter(|&(merged, _)| merged != NOT_MERGED)
                .map(|(merged, cost)| (merged as usize, cost))
        };

        let neighbours_of_group = |group: Group| {
            let mut neighbours: Vec<usize> =
                colluders.members(group).flat_map(|member| arcs(&member).map(|(merged, _)| merged)).collect();
            neighbours.sort_unstable();
            neighbours.dedup();
            neighbours
        };
        let links = AdjacencyLists::from_costed(graph.has_costs(), node.iter().map(arcs));
        let links = if graph.has_costs() { without_needless_links(&links) } else { links };
        let colluder_neighbours =
            AdjacencyLists::from_costed(graph.has_costs(), colluders.nodes().iter().map(arcs));
        let group_neighbours: AdjacencyLists = colluders.groups().map(neighbours_of_group).collect();
        Self {
            graph,
            colluders,
            representative: node.into(),
            weight: weight.into(),
            links: links.into(),
            colluder_neighbours: colluder_neighbours.into(),
            group_neighbours: group_neighbours.into(),
            merged,
        }
    }

    pub fn merged_count(&self) -> usize {
        self.representative.len()
    }

    /// A copy of `value` for each merged node.
    pub fn for_each_merged<T: Clone>(&self, value: T) -> IdVec<MergedNode, T> {
        vec![value; self.merged_count()].into()
    }

    /// The merged node that stands for `node`. `None` for colluders and for nodes without links.
    pub fn merged_of(&self, node: Node) -> Option<MergedNode> {
        Some(self.merged[node])
            .filter(|&merged| merged != NOT_MERGED)
            .map(|merged| MergedNode::new(merged as usize))
    }

    /// The merged node at which a search from `target` begins, and that node's distance to the target. The distance is
    /// 0 unless the target is a leaf, which is merged into its parent. The target must be honest and have a link.
    pub fn start(&self, target: Node) -> (MergedNode, Distance) {
        (
            MergedNode::new(self.merged[target] as usize),
            honest_parent(self.graph, self.colluders, target).map_or(0, |(_, cost)| cost),
        )
    }

    /// How many sources escape to `target`, given the total `weight` of the merged nodes that do. That weight includes
    /// the target, which is no source. It also includes the target's twins, which cannot reach it honestly if only
    /// colluders join them. The weight is 0 if the target is a leaf and a lie wins its parent.
    pub fn escaping_sources(&self, target: Node, weight: u32) -> u32 {
        let own = if self.has_honest_neighbour(target) {
            1
        } else {
            self.weight[MergedNode::new(self.merged[target] as usize)]
        };
        weight.saturating_sub(own)
    }

    pub fn has_honest_neighbour(&self, node: Node) -> bool {
        self.graph.neighbours(node).any(|next| !self.colluders.has(next))
    }

    /// The honest members of a class of twins. The same number of sources escape to each of them.
    pub fn honest_twins(&self, class: usize) -> impl Iterator<Item = Node> + '_ {
        self.graph.twins().classes.of(class).filter(|&member| !self.colluders.has(member))
    }

    /// The first honest twin of the honest, linked `node`, which may be that node itself.
    pub(super) fn first_twin(&self, node: Node) -> Node {
        let Some(key @ (neighbours, _)) = self.graph.twin_key(node) else { return node };
        let mut candidates = self.graph.neighbours(neighbours[0] as Node);
        candidates
            .find(|&other| !self.colluders.has(other) && self.graph.twin_key(other) == Some(key))
            .unwrap_or(node)
    }

    /// The links with the colluders put back. Here the merged nodes keep their numbers, and the colluders follow them.
    pub fn links_with_colluders(&self) -> AdjacencyLists {
        let nodes = self.colluders.nodes();
        let after_merged = |(index, cost): (usize, Cost)| (self.merged_count() + index, cost);
        let colluder_neighbours = self.colluder_neighbours.untyped();
        let beside = colluder_neighbours.inverted(self.merged_count());
        let arcs = |merged: usize| {
            self.links.untyped().costed(merged).chain(beside.costed(merged).map(after_merged))
        };
        let mut links =
            AdjacencyLists::from_costed(self.graph.has_costs(), (0..self.merged_count()).map(arcs));
        for (index, &colluder) in nodes.iter().enumerate() {
            let fellows = self.graph.arcs(colluder).filter(|&(next, _)| self.colluders.has(next));
            let fellows = fellows.filter_map(|(next, cost)| Some((nodes.binary_search(&next).ok()?, cost)));
            links.push_costed(colluder_neighbours.costed(index).chain(fellows.map(after_merged)));
        }
        links
    }
}

/// The honest node that `node` hangs from, if it is a leaf. Such a leaf escapes exactly when its parent does.
fn honest_parent(graph: &Graph, colluders: &Colluders, node: Node) -> Option<(Node, Cost)> {
    let (parent, cost) = graph.arcs(node).next()?;
    (graph.degree(node) == 1 && graph.degree(parent) > 1 && !colluders.has(parent)).then_some((parent, cost))
}
