//! A group repeats the least belief among its honest neighbours, so no tie leads back into it.

use crate::strategy::{Definition, DirectRule, Guarantee, Method};

pub const DEFINITION: Definition = Definition {
    name: "loop-free",
    label: "Lie with no loops",
    term: "loop-free",
    help: "Colluders lie only so far that no message can ever visit a router twice.",
    is_main: false,
    guarantee: Guarantee::LoopFree,
    method: Method::Direct(DirectRule::LoopFree),
};
