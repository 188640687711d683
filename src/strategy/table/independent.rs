//! The paper's best lie for a single colluder, told by each colluder on its own.

use crate::strategy::{Definition, Guarantee, Rule};

pub const DEFINITION: Definition = Definition {
    name: "independent",
    label: "Lie alone",
    term: "independent",
    help: "Each colluder claims to be two hops closer than it is, whatever the others do.",
    help_with_costs: Some(
        "Each colluder takes twice the cost of its next link off its true distance, whatever the others do.",
    ),
    is_main: true,
    guarantee: Guarantee::Admissible,
    rule: Rule::Independent,
};
