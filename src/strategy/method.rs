//! The one place that picks the code which computes a strategy.

use super::{Order, PlanRules, Rule, Scope};
use crate::graph::Graph;
use crate::routing::Colluders;

/// The quickest way to work out a [`Rule`] for one graph and one set of colluders.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Method {
    /// The kernel counts many targets at once.
    Kernel(KernelRule),
    /// Each target gets an exit plan of its own. For [`Order::Best`] that takes a search.
    Plans(PlanRules),
}

/// The announcements that the kernel can work out for many targets at once.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum KernelRule {
    Honest,
    Independent,
    BlackHole,
    /// The greedy plan, found by one breadth-first search outward from the target. This needs unit costs, and one
    /// announcement for each group.
    Outward(PlanRules),
    /// The greedy uniform plan with link costs, found in a table of distances around the colluders. A search outward
    /// would not do, because a lie over a cheap link can undercut nodes that the search has passed.
    GreedyTable(PlanRules),
}

impl Method {
    pub fn choose(rule: Rule, graph: &Graph, colluders: &Colluders) -> Self {
        let plan = match rule {
            Rule::Path(_) => unreachable!("distance vectors carry no paths"),
            _ if colluders.nodes().is_empty() => return Self::Kernel(KernelRule::Honest),
            Rule::Honest => return Self::Kernel(KernelRule::Honest),
            Rule::Independent => return Self::Kernel(KernelRule::Independent),
            Rule::BlackHole => return Self::Kernel(KernelRule::BlackHole),
            Rule::ExitPlan(plan) => plan,
        };
        let greedy_by_group = PlanRules { order: Order::Greedy, scope: Scope::Group, ..plan };
        // The paper's theorem: with unit costs and separated colluders, no uniform plan beats the greedy one.
        let is_like_greedy_by_group =
            plan == greedy_by_group || plan.is_uniform() && colluders.are_separated();
        match graph.has_costs() {
            false if is_like_greedy_by_group => Self::Kernel(KernelRule::Outward(greedy_by_group)),
            true if plan.order == Order::Greedy && plan.is_uniform() => {
                Self::Kernel(KernelRule::GreedyTable(plan))
            }
            _ => Self::Plans(plan),
        }
    }

    /// Whether the announcements depend on how long a search for the best plan may run.
    pub fn needs_search(self) -> bool {
        matches!(self, Self::Plans(PlanRules { order: Order::Best, .. }))
    }

    /// Whether [`Self::choose`] gives `rule` to the kernel on every graph, whoever colludes. Policy has a kernel of
    /// its own, which takes all its rules.
    pub fn is_always_kernel(rule: Rule) -> bool {
        match rule {
            Rule::Honest | Rule::Independent | Rule::BlackHole | Rule::Path(_) => true,
            Rule::ExitPlan(plan) => plan.order == Order::Greedy && plan.scope == Scope::Group,
        }
    }
}

impl KernelRule {
    /// Whether these announcements give way to the monitors that the colluders know.
    pub fn heeds_monitors(self) -> bool {
        !matches!(self, Self::Honest | Self::BlackHole)
    }
}
