//! Exit plans, which give the true optimum for any colluders. `docs/optimum.md` has the method and its proof.

mod partial_plan;
mod pruning;
mod search;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

pub use partial_plan::PartialPlan;

use super::together::forward_to_exit;
use super::{MergedNode, ReducedGraph};
use crate::graph::{AdjacencyLists, Graph, Node};
use crate::routing::{Announcements, Colluders};
use crate::work::{Progress, block_on};

/// Which exit plan a strategy plays.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PlanRules {
    pub order: Order,
    /// Whether a colluder tells all its neighbours the same.
    pub is_uniform: bool,
}

/// How the next group and its exit are picked.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Order {
    /// Always the unopened group and exit of least belief.
    Greedy,
    /// By a search for the plan that intercepts the most.
    Best,
}

/// One step of a plan: a group opens, and forwards to this exit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Opening {
    group: usize,
    exit: MergedNode,
}

/// What the searches for all targets share.
pub struct Planner<'a> {
    pub reduced: ReducedGraph<'a>,
    pub rules: PlanRules,
    groups_beside: AdjacencyLists,
    /// Each group's members, as indices into the colluders.
    members: AdjacencyLists,
    colluders_beside: AdjacencyLists,
}

impl<'a> Planner<'a> {
    pub fn new(graph: &'a Graph, colluders: &'a Colluders, rules: PlanRules) -> Self {
        // Non-uniform lies can tell twins beside a colluder apart, so those are not merged.
        let hear_alike =
            |node: Node| rules.is_uniform || !graph.neighbours(node).any(|next| colluders.has(next));
        let reduced = ReducedGraph::merging(graph, colluders, hear_alike);
        let groups = colluders.groups();
        let memberships =
            colluders.nodes().iter().enumerate().map(|(index, &node)| (groups.part_of(node), index));
        Self {
            rules,
            groups_beside: reduced.group_neighbours.inverted(reduced.merged_count()),
            members: AdjacencyLists::grouping(groups.count(), memberships),
            colluders_beside: reduced.colluder_neighbours.inverted(reduced.merged_count()),
            reduced,
        }
    }

    /// The best plan for the honest node `target` that `effort` steps of search find, as announcements.
    pub fn announcements(&self, target: Node, effort: u64) -> Announcements {
        let ReducedGraph { graph, colluders, .. } = self.reduced;
        let mut announcements = Announcements::silent(graph, target);
        let Some(own_merged) = self.reduced.merged_of(target) else { return announcements };
        // Counts search once for each class of twins. Its other members get the mirror image of that plan.
        let twin = self.reduced.first_twin(target);
        let twin_merged = self.reduced.start(twin).0;
        let mirrored = |merged: MergedNode| {
            [(twin_merged, own_merged), (own_merged, twin_merged)]
                .iter()
                .find(|swap| swap.0 == merged)
                .map_or(merged, |swap| swap.1)
        };
        let mut plan = PartialPlan::new(self);
        block_on(plan.solve(twin, effort, &Progress::silent()));
        let openings = plan.openings().to_vec();
        plan.start(target);
        for Opening { group, exit } in openings {
            let exit = mirrored(exit);
            plan.open(Opening { group, exit });
            let exit = if self.reduced.start(target) == (exit, 0) {
                target
            } else {
                self.reduced.representative[exit]
            };
            forward_to_exit(graph, colluders, &mut announcements, group, exit);
            for member in colluders.groups().members.of(group) {
                let listeners = graph
                    .neighbours(member)
                    .filter_map(|next| Some((next, plan.least_safe(self.reduced.merged_of(next)?))));
                let claims = listeners.clone().map(|(_, says)| says);
                let is_uniform = self.rules.is_uniform;
                let says = if is_uniform { claims.max() } else { claims.min() }.unwrap_or(1);
                announcements.says[member] = says;
                announcements.says_to.extend(
                    listeners.filter(|&(_, own)| own > says).map(|(next, own)| ((member, next), own)),
                );
            }
        }
        announcements
    }
}
