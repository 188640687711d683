//! The user's lies are laid over a base strategy. The rule here is that of the default base.

use crate::strategy::{Definition, Guarantee, Rule};

pub const DEFINITION: Definition = Definition {
    name: "custom",
    label: "Your own lie",
    term: "custom",
    help: "What you wrote under Inspect. Elsewhere, colluders follow the strategy that you started from.",
    help_with_costs: None,
    is_main: false,
    guarantee: Guarantee::None,
    rule: Rule::Honest,
};
