//! The best non-uniform exit plan, which is the best of all admissible announcements.

use crate::strategy::{Definition, Guarantee, Order, PlanRules, Rule, Scope};

pub const DEFINITION: Definition = Definition {
    name: "optimal-nonuniform",
    label: "Best two-faced",
    term: "non-uniform",
    help: "The most that can be taken with nothing lost, if each neighbour may be told something else.",
    help_with_costs: None,
    is_main: false,
    guarantee: Guarantee::Admissible,
    rule: Rule::ExitPlan(PlanRules { order: Order::Best, scope: Scope::Neighbour, margin: 0 }),
};
