//! The record that a simulator keeps: for each step, what was sent, what was heard, and what changed.
//!
//! On the line t — a — b, the second round is one [`Step`]. It has a [`Message`] from a to b that says 1, and an
//! [`Update`] in which b goes from no route to the distance 2 through a.
//!
//! Nothing in these types assumes rounds. Messages and updates name their target, so one step can carry a whole
//! vector, and a protocol whose routes are not distances supplies its own types for `O` and `R`.

use serde::Serialize;
use tsify::Tsify;

use crate::graph::{Cost, Distance, Node, UNREACHABLE};

/// One event, and all that followed from it. `O` is an offer of a route, and `R` is a route in a router's table.
#[derive(Debug)]
pub struct Step<O = Offer, R = Route> {
    pub event: Event,
    /// The messages that the [`Watch`] asked for, by receiver, then by target, then by sender. In rounds, a message that
    /// repeats the last one on its link is left out, unless its receiver now takes it up.
    pub messages: Vec<Message<O>>,
    /// Every route that changed, by router and then by target.
    pub updates: Vec<Update<O, R>>,
}

/// What sets off a step.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify)]
#[serde(tag = "kind", content = "router", rename_all = "kebab-case")]
pub enum Event {
    /// The routers are switched on. The updates are the routes that they know without being told.
    Start,
    /// All routers speak at once.
    Round,
    /// In rounds: all routers speak at once, and no route changes.
    Settled,
    /// A link fails, comes up, or gets a new cost.
    LinkChange,
    /// One router sends its vector.
    Send(Node),
    /// One router sends its vector because its table has changed.
    Triggered(Node),
    /// Routes that have had no news for too long are withdrawn.
    Timeout,
    Crash(Node),
    Restart(Node),
    /// Under policy, the colluders begin to lie. The updates are the paths that they claim.
    LiesBegin,
}

/// What one router told a neighbour about one target.
#[derive(Debug)]
pub struct Message<O = Offer> {
    pub to: Node,
    pub target: Node,
    pub offer: O,
    pub reception: Reception,
}

/// What the receiver of a message did with it.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "kebab-case")]
pub enum Reception {
    /// The receiver's route changed by this message.
    Taken,
    /// The receiver compared the offer with its others, and got no new route from it.
    Heard,
    /// The receiver is a liar, which keeps to its plan whatever it hears. Under policy, it may also have refused the path.
    Ignored,
    /// The message did not arrive, or its receiver was down.
    Lost,
}

impl Reception {
    /// In the order of their discriminants.
    pub const ALL: [Self; 4] = [Self::Taken, Self::Heard, Self::Ignored, Self::Lost];
}

/// A change of one router's route to one target.
#[derive(Debug)]
pub struct Update<O = Offer, R = Route> {
    pub node: Node,
    pub target: Node,
    pub before: R,
    pub after: R,
    /// The offer that decided the new route. `None` if no one offer did.
    pub cause: Option<O>,
}

/// A neighbour's announcement, with the sum that the listener makes of it.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Offer {
    pub from: Node,
    /// The distance that the neighbour announces. [`UNREACHABLE`] if it has no route, or poisons it.
    pub says: Distance,
    /// The cost of the link to that neighbour.
    pub cost: Cost,
    /// `says` plus `cost`, or [`UNREACHABLE`] if that sum is infinity or more.
    pub total: Distance,
    /// Whether the neighbour announces infinity because the listener is its next hop.
    pub is_poisoned: bool,
}

impl Offer {
    pub fn new(from: Node, says: Distance, cost: Cost, infinity: Distance) -> Self {
        let total = Some(says.saturating_add(cost)).filter(|&total| total < infinity);
        Self { from, says, cost, total: total.unwrap_or(UNREACHABLE), is_poisoned: false }
    }
}

/// One row of a router's table.
#[derive(Clone, Debug, PartialEq)]
pub struct Route {
    /// The distance that an honest router believes, or the least that a liar announces.
    pub belief: Distance,
    /// In node order.
    pub next_hops: Vec<u32>,
}

impl Route {
    pub const NONE: Self = Self { belief: UNREACHABLE, next_hops: Vec::new() };
}

/// Which messages a step is to list. One round on a large network sends millions.
#[derive(Clone, Copy)]
pub enum Watch<'a> {
    Nothing,
    /// All messages to these routers, which are in node order.
    Routers(&'a [Node]),
    /// Up to this many messages, to any router.
    AtMost(usize),
    /// Up to this many messages about this target.
    Target(Node, usize),
}

impl Watch<'_> {
    /// Whether a step that has `listed` messages already wants one more, to `receiver` and about `target`.
    pub fn wants(self, receiver: Node, target: Node, listed: usize) -> bool {
        match self {
            Self::Nothing => false,
            Self::Routers(routers) => routers.binary_search(&receiver).is_ok(),
            Self::AtMost(most) => listed < most,
            Self::Target(wanted, most) => target == wanted && listed < most,
        }
    }
}
