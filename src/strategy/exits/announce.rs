//! A finished plan as announcements.

use super::{Opening, PartialPlan, Planner, Scope};
use crate::graph::Node;
use crate::routing::Announcements;
use crate::strategy::group_exit::forward_to_exit;
use crate::strategy::{MergedNode, ReducedGraph};
use crate::work::{Progress, block_on};

impl Planner<'_> {
    /// The best plan for the honest node `target` that `effort` steps of search find, as announcements.
    pub fn announcements(&self, target: Node, effort: u64) -> Announcements {
        let Self { reduced, rules, .. } = self;
        let ReducedGraph { graph, colluders, .. } = reduced;
        let mut announcements = Announcements::silent(graph, target);
        let Some(own) = reduced.merged_of(target) else { return announcements };
        // A count searches only for the first target of each class of twins. To show the plan that was counted, we
        // search for that twin too, and swap it with our target in the result.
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
            for colluder in self.members.of(group) {
                let member = colluders.node(colluder);
                let to_each = graph.arcs(member).filter_map(|(next, cost)| {
                    Some((next, plan.floors.least_safe(reduced.merged_of(next)?, cost)))
                });
                let says = match rules.scope {
                    Scope::Group => for_group,
                    Scope::Member => plan.least_for_member(colluder),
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
