//! Our form of the paper's strategy for adjacent colluders: the greedy exit plan.

use crate::strategy::{Definition, Guarantee, Order, PlanRules, Rule, Scope};

pub const DEFINITION: Definition = Definition {
    name: "exit-node",
    label: "Nearest exit",
    term: "exit node",
    help: "Adjacent colluders protect only their nearest exit, so the others among them can lie more.",
    help_with_costs: Some(
        "Each group protects one exit, and each of its members says as little as that allows.",
    ),
    is_main: false,
    guarantee: Guarantee::Admissible,
    rule: Rule::ExitPlan(PlanRules { order: Order::Greedy, scope: Scope::Member, margin: 0 }),
};
