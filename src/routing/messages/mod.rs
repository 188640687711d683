//! Distance vectors one message at a time, as in RIP. `docs/messages.md` has the model.
//!
//! In rounds, everyone speaks at once and keeps all tied next hops. Here a router keeps one route to each destination,
//! vectors come in some order and can be lost, and routes expire. Each event gives a [`Step`](super::Step) of the same
//! record that rounds fill.

mod entry;
mod events;
mod rules;
mod simulator;

pub use entry::Entry;
pub use events::{ScriptedEvent, first_failure_of_no_link};
pub use rules::{Horizon, MessageRules, Timeout};
pub use simulator::{MessageSimulator, Senders};
