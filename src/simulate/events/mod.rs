//! A scenario's events, played one message at a time.
//!
//! [`Player`] turns each event into steps of the record. The other files read those steps: as one target's
//! [`History`](super::History), as routing tables, and as a full account of one step.

mod account;
mod hidden_count;
mod history;
mod player;
mod tables;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
mod words;

pub use account::account_of;
pub use hidden_count::hidden_count;
pub use history::{history_of_events, trip_among_events};
pub use player::{MAX_ROUTERS, PlayError, Player};
pub use tables::{PlayedTables, play_setup, tables_among_events};
pub use words::{event_in_words, rules_in_words};
