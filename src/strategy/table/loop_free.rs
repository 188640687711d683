//! A group repeats the least belief among its honest neighbours, so no tie leads back into it.

use crate::strategy::{Definition, Guarantee, Order, PlanRules, Rule, Scope};

pub const DEFINITION: Definition = Definition {
    name: "loop-free",
    label: "Lie with no loops",
    term: "loop-free",
    help: "Colluders lie only so far that no message can ever visit a router twice.",
    help_with_costs: None,
    is_main: false,
    guarantee: Guarantee::LoopFree,
    rule: Rule::ExitPlan(PlanRules { order: Order::Greedy, scope: Scope::Group, margin: 1 }),
};
