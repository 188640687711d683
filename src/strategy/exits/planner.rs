//! What the plans for all targets share, and a finished plan as announcements.

use super::{LOWEST_OFFER, Opening, PartialPlan, PlanRules, Scope};
use crate::graph::{AdjacencyLists, Distance, Graph, NearestFirst, Node, UNREACHABLE, shortest_paths};
use crate::routing::{Announcements, Colluders};
use crate::strategy::together::forward_to_exit;
use crate::strategy::{MergedNode, ReducedGraph};
use crate::work::{Progress, block_on};

pub struct Planner<'a> {
    pub reduced: ReducedGraph<'a>,
    pub rules: PlanRules,
    /// Each group's members, as indices into the colluders.
    pub(super) members: AdjacencyLists,
    /// Each group's honest neighbours. The cost is apart(neighbour, nearest member).
    pub(super) exits: AdjacencyLists,
    /// The inverse of `exits`.
    pub(super) groups_beside: AdjacencyLists,
    pub(super) colluders_beside: AdjacencyLists,
    /// For each merged node, no lie offers it less than this.
    pub(super) lowest_offers: Vec<Distance>,
}

impl<'a> Planner<'a> {
    pub fn new(graph: &'a Graph, colluders: &'a Colluders, rules: PlanRules) -> Self {
        // Non-uniform lies can tell twins beside a colluder apart, so those are not merged.
        let hear_alike =
            |node: Node| rules.is_uniform() || !graph.neighbours(node).any(|next| colluders.has(next));
        let reduced = ReducedGraph::merging(graph, colluders, hear_alike);
        let groups = colluders.groups();
        let memberships =
            colluders.nodes().iter().enumerate().map(|(index, &node)| (groups.part_of(node), index));
        let members = AdjacencyLists::grouping(groups.count(), memberships);
        let (exits, lowest_offers) = if graph.has_costs() {
            (exits_by_distance(&reduced, &members), reduced.black_hole_offers())
        } else {
            (reduced.group_neighbours.clone(), vec![LOWEST_OFFER; reduced.merged_count()])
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
        (0..self.reduced.merged_count()).filter(|&merged| !self.groups_beside[merged].is_empty())
    }

    /// Whether delivery is all that the rules ask for.
    pub fn allows_any_admissible_lie(&self) -> bool {
        self.rules.margin == 0 && self.reduced.colluders.known_monitors().is_empty()
    }

    /// The best plan for the honest node `target` that `effort` steps of search find, as announcements.
    pub fn announcements(&self, target: Node, effort: u64) -> Announcements {
        let Self { reduced, rules, .. } = self;
        let ReducedGraph { graph, colluders, .. } = reduced;
        let mut announcements = Announcements::silent(graph, target);
        let Some(own) = reduced.merged_of(target) else { return announcements };
        // Counts search once for each class of twins. Its other members get the mirror image of that plan.
        let twin = reduced.first_twin(target);
        let twins = reduced.start(twin).0;
        let mirrored = |merged: MergedNode| {
            if merged == twins {
                own
            } else if merged == own {
                twins
            } else {
                merged
            }
        };
        let mut plan = PartialPlan::new(self);
        block_on(plan.solve(twin, effort, &Progress::silent()));
        let openings = plan.openings.clone();
        plan.start(target);
        for Opening { group, exit } in openings {
            let exit = mirrored(exit);
            plan.open(Opening { group, exit });
            let exit = if reduced.start(target) == (exit, 0) { target } else { reduced.representative[exit] };
            forward_to_exit(graph, colluders, &mut announcements, group, exit);
            let for_group = plan.least_for_group(group);
            for index in self.members.of(group) {
                let member = colluders.nodes()[index];
                let to_each = graph.arcs(member).filter_map(|(next, cost)| {
                    Some((next, plan.floors.least_safe(reduced.merged_of(next)?, cost)))
                });
                let says = match rules.scope {
                    Scope::Group => for_group,
                    Scope::Member => plan.least_for_member(index),
                    Scope::Neighbour => to_each.clone().map(|(_, says)| says).min().unwrap_or(1),
                };
                announcements.says[member] = says;
                let exceptions = to_each.filter(|&(_, own)| own > says);
                announcements.says_to.extend(exceptions.map(|(next, own)| ((member, next), own)));
            }
        }
        announcements
    }
}

impl ReducedGraph<'_> {
    /// What each merged node is offered when all colluders announce 1.
    pub fn black_hole_offers(&self) -> Vec<Distance> {
        let arcs =
            (0..self.colluder_neighbours.len()).flat_map(|index| self.colluder_neighbours.costed(index));
        shortest_paths(&self.links, arcs.map(|(neighbour, cost)| (neighbour, 1 + cost)), |_| true).0
    }
}

/// A neighbour with a dear link to its group may have a cheaper path to it, through another neighbour.
/// One search for each group finds those, and stops at the cost of the dearest link.
fn exits_by_distance(reduced: &ReducedGraph, members: &AdjacencyLists) -> AdjacencyLists {
    let mut distance = vec![UNREACHABLE; reduced.merged_count()];
    let (mut queue, mut reached) = (NearestFirst::default(), Vec::new());
    let exits_of = |group: usize| {
        for (neighbour, cost) in members.of(group).flat_map(|index| reduced.colluder_neighbours.costed(index))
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
    AdjacencyLists::from_costed(true, (0..members.len()).map(exits_of))
}
