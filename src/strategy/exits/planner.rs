//! What the plans for all targets share.

use super::{LOWEST_OFFER, PlanRules};
use crate::graph::{
    AdjacencyLists, Distance, Graph, Id, IdLists, IdVec, NearestFirst, Node, UNREACHABLE, shortest_paths,
};
use crate::routing::{ColluderIndex, Colluders, Group};

use crate::strategy::{MergedNode, ReducedGraph};

pub struct Planner<'a> {
    pub reduced: ReducedGraph<'a>,
    pub rules: PlanRules,
    pub(super) members: IdLists<Group, ColluderIndex>,
    /// Each group's honest neighbours. An entry's cost is the distance through honest nodes to the group's nearest
    /// member.
    pub(super) exits: IdLists<Group, MergedNode>,
    /// The groups that each merged node is beside, with the same costs as in `exits`.
    pub(super) groups_beside: IdLists<MergedNode, Group>,
    pub(super) colluders_beside: IdLists<MergedNode, ColluderIndex>,
    /// For each merged node, the least belief that any lie can offer it.
    pub(super) lowest_offers: IdVec<MergedNode, Distance>,
}

impl<'a> Planner<'a> {
    pub fn new(graph: &'a Graph, colluders: &'a Colluders, rules: PlanRules) -> Self {
        // Non-uniform lies can tell two twins beside a colluder different things, so those twins are not merged.
        let hear_alike =
            |node: Node| rules.is_uniform() || !graph.neighbours(node).any(|next| colluders.has(next));
        let reduced = ReducedGraph::merging(graph, colluders, hear_alike);
        let memberships =
            colluders.indexed().map(|(colluder, node)| (colluders.group_of(node).index(), colluder.index()));
        let members = AdjacencyLists::grouping(colluders.groups().len(), memberships).into();
        let (exits, lowest_offers) = if graph.has_costs() {
            (exits_by_distance(&reduced, &members), reduced.black_hole_offers())
        } else {
            (reduced.group_neighbours.clone(), reduced.for_each_merged(LOWEST_OFFER))
        };
        Self {
            groups_beside: exits.inverted(reduced.merged_count()),
            colluders_beside: reduced.colluder_neighbours.inverted(reduced.merged_count()),
            reduced,
            rules,
            members,
            exits,
            lowest_offers,
        }
    }

    /// The merged nodes beside a colluder.
    pub(super) fn neighbours(&self) -> impl Iterator<Item = MergedNode> + '_ {
        self.groups_beside.keys().filter(|&merged| self.groups_beside.degree(merged) > 0)
    }

    /// Whether the plan only has to deliver every message, with no margin to keep and no monitor to keep quiet.
    pub fn allows_any_admissible_lie(&self) -> bool {
        self.rules.margin == 0 && self.reduced.colluders.known_monitors().is_empty()
    }
}

impl ReducedGraph<'_> {
    /// What each merged node is offered when all colluders announce 1.
    pub fn black_hole_offers(&self) -> IdVec<MergedNode, Distance> {
        let arcs =
            self.colluder_neighbours.keys().flat_map(|colluder| self.colluder_neighbours.costed(colluder));
        let offers = arcs.map(|(neighbour, cost)| (neighbour.index(), 1 + cost));
        shortest_paths(self.links.untyped(), offers, |_| true).0.into()
    }
}

/// Each group's neighbours, with their distances to the group. A neighbour with a dear link to the group may have a
/// cheaper path through another neighbour. One search for each group finds such paths, and stops at the cost of the
/// dearest link.
fn exits_by_distance(
    reduced: &ReducedGraph,
    members: &IdLists<Group, ColluderIndex>,
) -> IdLists<Group, MergedNode> {
    let mut distance = reduced.for_each_merged(UNREACHABLE);
    let (mut queue, mut reached) = (NearestFirst::default(), Vec::new());
    let exits_of = |group: Group| {
        for (neighbour, cost) in
            members.of(group).flat_map(|member| reduced.colluder_neighbours.costed(member))
        {
            distance[neighbour] = distance[neighbour].min(cost);
        }
        let neighbours = reduced.group_neighbours.of(group);
        let radius = neighbours.clone().map(|neighbour| distance[neighbour]).max().unwrap_or(0);
        neighbours.clone().for_each(|neighbour| queue.push(distance[neighbour], neighbour));
        while let Some((settled, node)) = queue.pop() {
            reached.push(node);
            if settled == distance[node] && settled + 1 < radius {
                for (next, cost) in reduced.links.costed(node) {
                    if settled + cost < radius.min(distance[next]) {
                        distance[next] = settled + cost;
                        queue.push(settled + cost, next);
                    }
                }
            }
        }
        let exits: Vec<_> = neighbours.map(|neighbour| (neighbour, distance[neighbour])).collect();
        reached.drain(..).for_each(|node| distance[node] = UNREACHABLE);
        exits
    };
    IdLists::from_costed(true, members.keys().map(exits_of))
}
