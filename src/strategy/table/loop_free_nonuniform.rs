//! The best non-uniform exit plan with a margin, which is the best of all loop-free announcements.

use crate::strategy::{Definition, Guarantee, Order, PlanRules, Rule, Scope};

pub const DEFINITION: Definition = Definition {
    name: "loop-free-nonuniform",
    label: "Two-faced, no loops",
    term: "for real routers",
    help: "The most that can be taken if no message may visit a router twice, and each neighbour may be told something else.",
    help_with_costs: None,
    is_main: false,
    guarantee: Guarantee::LoopFree,
    rule: Rule::ExitPlan(PlanRules { order: Order::Best, scope: Scope::Neighbour, margin: 1 }),
};
