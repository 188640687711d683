//! One target of one attack, in detail: its rounds, its routing tables, and a message on its way.
//!
//! [`Playback`] takes the simulator through the scenario's timeline. [`History`] and [`tables`] read the steps that
//! it records. [`Inspection`], [`trip`] and [`prospects`] look at the network as drawn, once it has settled.
//! A [`Player`] takes the place of the playback in a scenario that runs message by message.

mod events;
mod history;
mod inspect;
mod playback;
pub mod policy;
mod prospects;
mod tables;
mod tables_csv;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod timeline_tests;
mod trip;
mod ways;

pub use events::{
    MAX_ROUTERS, PlayError, PlayedTables, Player, account_of, event_in_words, hidden_count,
    history_of_events, play_setup, rules_in_words, tables_among_events, trip_among_events,
};
pub use history::{Example, History, HistoryLimits, Phase};
pub use inspect::{ColluderView, Fate, Inspection};
pub use playback::{ChangeTooCostly, Moment, Playback};
pub use prospects::prospects;
pub use tables::{TableRow, tables};
pub use tables_csv::tables_csv;
pub use trip::{trip, trip_at};
pub use ways::{Ways, outcome_by_distance, ways};
