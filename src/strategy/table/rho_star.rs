//! The paper's ρ*: a group announces one less than the least belief among its honest neighbours.

use crate::strategy::{Definition, Guarantee, Order, PlanRules, Rule, Scope};

pub const DEFINITION: Definition = Definition {
    name: "rho-star",
    label: "Lie together",
    term: "ρ*",
    help: "Each lie builds on the lies nearer the target, and every message still arrives.",
    help_with_costs: Some(
        "Each lie builds on the lies before it, and every message still arrives. With costs, other lies may take more.",
    ),
    is_main: true,
    guarantee: Guarantee::Admissible,
    rule: Rule::ExitPlan(PlanRules { order: Order::Greedy, scope: Scope::Group, margin: 0 }),
};
