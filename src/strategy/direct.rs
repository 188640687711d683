//! The strategies that follow a rule, with no search among plans.

use super::{MonitorFloors, Order, PlanRules, Planner, Scope, alone, together};
use crate::graph::{Distance, Graph, Node};
use crate::routing::{Announcements, Colluders, forward_as_well_as_possible};

/// A rule that the kernel can apply to many targets at once.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum DirectRule {
    Honest,
    Independent,
    /// The greedy exit plan with uniform announcements.
    Greedy {
        scope: Scope,
        margin: Distance,
    },
    BlackHole,
}

impl DirectRule {
    pub const RHO_STAR: Self = Self::Greedy { scope: Scope::Group, margin: 0 };

    /// The exit plan that this rule needs. With unit costs, a group's one number follows from a single
    /// search outward from the target; with others, a lie can undercut nodes that such a search has passed.
    pub fn plan_rules(self, graph: &Graph) -> Option<PlanRules> {
        match self {
            Self::Greedy { scope, margin } if graph.has_costs() || scope != Scope::Group => {
                Some(PlanRules { order: Order::Greedy, scope, margin })
            }
            Self::Honest | Self::Independent | Self::Greedy { .. } | Self::BlackHole => None,
        }
    }

    /// Whether its announcements give way to the monitors that the colluders know.
    pub fn heeds_monitors(self) -> bool {
        matches!(self, Self::Independent | Self::Greedy { .. })
    }

    /// What the colluders announce about `target`.
    pub fn announcements(self, graph: &Graph, colluders: &Colluders, target: Node) -> Announcements {
        // About a target that colludes, everyone tells the truth.
        match if colluders.has(target) { Self::Honest } else { self } {
            Self::Honest => alone::announcements(graph, colluders, target, |distance, _| distance),
            Self::Independent => {
                let mut announcements = alone::announcements(graph, colluders, target, alone::safe_alone);
                let floors = MonitorFloors::new(graph, colluders, target);
                for &colluder in colluders.nodes() {
                    announcements.says[colluder] = announcements.says[colluder].max(floors.least(colluder));
                }
                announcements
            }
            Self::Greedy { margin, .. } => match self.plan_rules(graph) {
                Some(rules) => Planner::new(graph, colluders, rules).announcements(target, 0),
                None => together::announcements(graph, colluders, target, 1 - margin),
            },
            Self::BlackHole => {
                let mut announcements = alone::announcements(graph, colluders, target, |_, _| 1);
                announcements.next_hop.fill(None);
                forward_as_well_as_possible(graph, colluders, &mut announcements);
                announcements
            }
        }
    }
}
