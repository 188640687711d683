//! The best uniform exit plan, which is the best of all admissible uniform announcements.

use crate::strategy::{Definition, Guarantee, Order, PlanRules, Rule, Scope};

pub const DEFINITION: Definition = Definition {
    name: "optimal",
    label: "Best possible",
    term: "uniform",
    help: "The most that can be taken with nothing lost, if each colluder tells all neighbours the same.",
    help_with_costs: None,
    is_main: false,
    guarantee: Guarantee::Admissible,
    rule: Rule::ExitPlan(PlanRules { order: Order::Best, scope: Scope::Member, margin: 0 }),
};
