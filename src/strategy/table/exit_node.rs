//! Our form of the paper's strategy for adjacent colluders: the greedy exit plan.

use crate::strategy::{Definition, Guarantee, Method, Order, PlanRules};

pub const DEFINITION: Definition = Definition {
    name: "exit-node",
    label: "Nearest exit",
    term: "exit node",
    help: "Adjacent colluders protect only their nearest exit, so the others among them can lie more.",
    is_main: false,
    guarantee: Guarantee::Admissible,
    method: Method::Planned(PlanRules { order: Order::Greedy, is_uniform: true }),
};
