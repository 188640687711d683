//! Every colluder announces 1. No strategy intercepts more.

use crate::strategy::{Definition, Guarantee, Rule};

pub const DEFINITION: Definition = Definition {
    name: "black-hole",
    label: "Lie without limit",
    term: "black hole",
    help: "Every colluder claims to be one hop away. Nothing attracts more, but messages get lost.",
    help_with_costs: Some(
        "Every colluder claims a distance of 1. Nothing attracts more, but messages get lost.",
    ),
    is_main: true,
    guarantee: Guarantee::None,
    rule: Rule::BlackHole,
};
