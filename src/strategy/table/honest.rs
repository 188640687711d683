//! The baseline. A strategy that intercepts more is *beneficial*.

use crate::strategy::{Definition, Guarantee, Rule};

pub const DEFINITION: Definition = Definition {
    name: "honest",
    label: "Tell the truth",
    term: "honest",
    help: "Colluders announce their true distances, and see only what passes them anyway.",
    help_with_costs: None,
    is_main: true,
    guarantee: Guarantee::LoopFree,
    rule: Rule::Honest,
};
