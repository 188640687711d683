//! The strategies of routing by policy. Their guarantee is about the intercepted messages: validators can still cut
//! other sources off.

use crate::strategy::{ClaimedPath, Definition, Guarantee, PathRule, Rule};

pub const LEAK: Definition = Definition {
    name: "leak",
    label: "Leak the route",
    term: "route leak",
    help: "Colluders tell their true route to every neighbour, even to those that should not hear it.",
    help_with_costs: None,
    is_main: true,
    guarantee: Guarantee::LoopFree,
    rule: Rule::Path(PathRule { claims: ClaimedPath::WayOut, is_narrower: false }),
};

pub const CUT_PATH: Definition = Definition {
    name: "cut-path",
    label: "Shorten the path",
    term: "cut path",
    help: "Colluders claim as short a path as still leaves them a way to deliver.",
    help_with_costs: None,
    is_main: true,
    guarantee: Guarantee::LoopFree,
    rule: Rule::Path(PathRule { claims: ClaimedPath::ShortestThatDelivers, is_narrower: false }),
};

pub const MORE_SPECIFIC: Definition = Definition {
    name: "more-specific",
    label: "Narrow the prefix",
    term: "more specific",
    help: "Colluders announce their true route for a narrower prefix, which wins over any route for the whole.",
    help_with_costs: None,
    is_main: true,
    guarantee: Guarantee::LoopFree,
    rule: Rule::Path(PathRule { claims: ClaimedPath::WayOut, is_narrower: true }),
};

pub const FORGED_ORIGIN: Definition = Definition {
    name: "forged-origin",
    label: "Claim a direct link",
    term: "forged origin",
    help: "Colluders claim a link to the target. Messages are lost if no neighbour keeps a true route for them.",
    help_with_costs: None,
    is_main: false,
    guarantee: Guarantee::None,
    rule: Rule::Path(PathRule { claims: ClaimedPath::LinkToTarget, is_narrower: false }),
};

pub const HIJACK: Definition = Definition {
    name: "hijack",
    label: "Claim the addresses",
    term: "hijack",
    help: "Colluders announce the target's prefix as their own. Messages get lost.",
    help_with_costs: None,
    is_main: true,
    guarantee: Guarantee::None,
    rule: Rule::Path(PathRule { claims: ClaimedPath::Origin, is_narrower: false }),
};

pub const SUB_PREFIX_HIJACK: Definition = Definition {
    name: "sub-prefix-hijack",
    label: "Claim a sub-prefix",
    term: "sub-prefix hijack",
    help: "Colluders announce a narrower prefix as their own. It wins wherever it is heard, and messages get lost.",
    help_with_costs: None,
    is_main: false,
    guarantee: Guarantee::None,
    rule: Rule::Path(PathRule { claims: ClaimedPath::Origin, is_narrower: true }),
};
