//! What a strategy's file states about it.

use serde::Serialize;
use tsify::Tsify;

use super::Rule;

/// One row of the table of strategies.
pub struct Definition {
    /// The strategy's name in files and on the command line.
    pub name: &'static str,
    /// The strategy's name in the page, in plain words.
    pub label: &'static str,
    /// The paper's word, shown beside the label.
    pub term: &'static str,
    pub help: &'static str,
    /// The help to show on a network with link costs, if `help` is true only of unit costs.
    pub help_with_costs: Option<&'static str>,
    /// Whether the page shows its bar without being asked.
    pub is_main: bool,
    pub guarantee: Guarantee,
    pub rule: Rule,
}

/// What holds of a strategy on every network. A property test checks it for each row of the table.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "kebab-case")]
pub enum Guarantee {
    None,
    /// Every message has a forwarding path to its target.
    Admissible,
    /// Admissible, and no forwarding path revisits a node.
    LoopFree,
}
