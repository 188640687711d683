//! What a strategy's file states about it.

use serde::Serialize;
use tsify::Tsify;

use super::{DirectRule, Order, PlanRules, Scope, Strategy};
use crate::graph::Graph;
use crate::routing::Colluders;

/// One row of the table of strategies.
pub struct Definition {
    /// In files and on the command line.
    pub name: &'static str,
    /// Plain words, for the page.
    pub label: &'static str,
    /// The paper's word, shown beside the label.
    pub term: &'static str,
    pub help: &'static str,
    /// Takes the place of `help` where that holds only for unit costs.
    pub help_with_costs: Option<&'static str>,
    /// Whether the page shows its bar without being asked.
    pub is_main: bool,
    pub guarantee: Guarantee,
    pub method: Method,
}

/// What holds of a strategy on every network. A property test checks it for each row of the table.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "kebab-case")]
pub enum Guarantee {
    None,
    /// Every message has a forwarding path to its target.
    Admissible,
    /// Admissible, and no forwarding path revisits a node.
    LoopFree,
}

/// How the announcements about one target are found.
#[derive(Clone, Copy, Debug)]
pub enum Method {
    /// By a rule that the kernel applies to many targets at once.
    Direct(DirectRule),
    /// By an exit plan for each target.
    Planned(PlanRules),
}

impl Strategy {
    /// `None` for a strategy that needs exit plans.
    pub(crate) fn direct_rule(self) -> Option<DirectRule> {
        match self.definition().method {
            Method::Direct(rule) => Some(rule),
            Method::Planned(_) => None,
        }
    }

    /// The quickest method that gives this strategy's announcements here.
    pub(crate) fn method(self, graph: &Graph, colluders: &Colluders) -> Method {
        let method = self.definition().method;
        let Method::Planned(rules @ PlanRules { order, scope, margin }) = method else { return method };
        if colluders.nodes().is_empty() {
            Method::Direct(DirectRule::Honest)
        } else if !rules.is_uniform() {
            method
        } else if !graph.has_costs() && colluders.are_separated() {
            // The paper's theorem: for separated colluders and unit costs, the greedy plan is the best.
            Method::Direct(DirectRule::Greedy { scope: Scope::Group, margin })
        } else if graph.has_costs() && order == Order::Greedy {
            Method::Direct(DirectRule::Greedy { scope, margin })
        } else {
            method
        }
    }

    /// Whether it stands for the best of a class of announcements, which a search may fail to prove.
    pub(crate) fn is_optimum(self) -> bool {
        matches!(self.definition().method, Method::Planned(PlanRules { order: Order::Best, .. }))
    }
}
