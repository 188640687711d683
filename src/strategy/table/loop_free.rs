//! A group repeats the least belief among its honest neighbours, so no tie leads back into it.

use crate::strategy::{Definition, DirectRule, Guarantee, Method, Scope};

pub const DEFINITION: Definition = Definition {
    name: "loop-free",
    label: "Lie with no loops",
    term: "loop-free",
    help: "Colluders lie only so far that no message can ever visit a router twice.",
    help_with_costs: None,
    is_main: false,
    guarantee: Guarantee::LoopFree,
    method: Method::Direct(DirectRule::Greedy { scope: Scope::Group, margin: 1 }),
};
