//! Exit plans, which give the true optimum for any colluders. `docs/optimum.md` has the method and its proof.

mod field;
mod moves;
mod search;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

pub use field::Field;

use super::together::forward_to_exit;
use super::{MergedNode, ReducedGraph};
use crate::graph::{AdjacencyLists, Graph, Node};
use crate::routing::{Announcements, Colluders};
use crate::work::{Progress, block_on};

/// Which plan is wanted.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Goal {
    /// Always the unopened group and exit of least belief.
    Nearest,
    BestUniform,
    BestNonuniform,
}

/// One step of a plan: a group opens, and forwards to this exit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Opening {
    group: usize,
    exit: MergedNode,
}

/// What the searches for all targets share.
pub struct Planner<'a> {
    pub terrain: ReducedGraph<'a>,
    pub goal: Goal,
    groups_beside: AdjacencyLists,
    /// Each group's members, as indices into the colluders.
    members: AdjacencyLists,
    colluders_beside: AdjacencyLists,
}

impl<'a> Planner<'a> {
    pub fn new(graph: &'a Graph, colluders: &'a Colluders, goal: Goal) -> Self {
        // Twins that can be told different things are twins no longer.
        let hear_alike = |node: Node| {
            goal != Goal::BestNonuniform || !graph.neighbours(node).any(|next| colluders.has(next))
        };
        let terrain = ReducedGraph::merging(graph, colluders, hear_alike);
        let groups = colluders.groups();
        let memberships =
            colluders.nodes().iter().enumerate().map(|(index, &node)| (groups.part_of(node), index));
        Self {
            goal,
            groups_beside: terrain.group_doors.inverted(terrain.spots()),
            members: AdjacencyLists::grouping(groups.count(), memberships),
            colluders_beside: terrain.colluder_doors.inverted(terrain.spots()),
            terrain,
        }
    }

    /// The best plan for the honest node `target` that `effort` steps of search find, as announcements.
    pub fn announcements(&self, target: Node, effort: u64) -> Announcements {
        let ReducedGraph { graph, colluders, .. } = self.terrain;
        let mut announcements = Announcements::silent(graph, target);
        let Some(own_spot) = self.terrain.spot_of(target) else { return announcements };
        // Counts search once for each class of twins. Its other members get the mirror image of that plan.
        let twin = self.terrain.first_twin(target);
        let twin_spot = self.terrain.start(twin).0;
        let mirrored = |spot: MergedNode| {
            [(twin_spot, own_spot), (own_spot, twin_spot)]
                .iter()
                .find(|swap| swap.0 == spot)
                .map_or(spot, |swap| swap.1)
        };
        let mut field = Field::new(self);
        block_on(field.solve(twin, effort, &Progress::silent()));
        let plan = field.plan().to_vec();
        field.start(target);
        for Opening { group, exit } in plan {
            let exit = mirrored(exit);
            field.open(Opening { group, exit });
            let exit = if self.terrain.start(target) == (exit, 0) { target } else { self.terrain.node[exit] };
            forward_to_exit(graph, colluders, &mut announcements, group, exit);
            for member in colluders.groups().members.of(group) {
                let listeners = graph
                    .neighbours(member)
                    .filter_map(|next| Some((next, field.least_safe(self.terrain.spot_of(next)?))));
                let claims = listeners.clone().map(|(_, says)| says);
                let is_uniform = self.goal != Goal::BestNonuniform;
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
