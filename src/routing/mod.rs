//! The distance-vector protocol, for one target and any announcements.
//!
//! [`Simulator`] plays it literally, round by round, and records each round as a [`Step`]. It is the slow, obvious
//! implementation, and every faster one is tested against it. [`ForwardingState`] says where messages then go.
//! [`MessageSimulator`] is the same for the protocol in which routers speak one at a time.

mod announcements;
mod chance;
mod changes;
mod colluders;
mod forwarding;
mod messages;
pub mod policy;
mod protocol;
mod record;
mod send;
mod simulator;
mod state;

pub use announcements::Announcements;
pub use changes::{Change, InfiniteDistance, NewCost, total_costs};
pub use colluders::{ColluderIndex, Colluders, Group};
pub use forwarding::{forward_as_well_as_possible, true_next_hops};
pub use messages::{
    Entry, Horizon, MessageRules, MessageSimulator, ScriptedEvent, Senders, Timeout, first_failure_of_no_link,
};
pub use protocol::Protocol;
pub use record::{Event, Message, Offer, Reception, Route, Step, Update, Watch};
pub use send::Ending;
pub use simulator::{RoundRules, Simulator};
pub use state::{ForwardingState, settled_beliefs};
