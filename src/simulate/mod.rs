//! One target of one attack, in detail: its rounds, its routing tables, and a message on its way.
//!
//! [`Playback`] takes the simulator through the scenario's timeline. [`History`] and [`tables`] read the steps that
//! it records. [`Inspection`], [`trip`] and [`prospects`] look at the network as drawn, once it has settled.

mod history;
mod inspect;
mod playback;
mod prospects;
mod tables;
mod tables_csv;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod timeline_tests;
mod trip;

pub use history::{Example, History, HistoryLimits, Phase};
pub use inspect::{ColluderView, Fate, Inspection};
pub use playback::{ChangeTooCostly, Moment, Playback};
pub use prospects::prospects;
pub use tables::{TableRow, tables};
pub use tables_csv::tables_csv;
pub use trip::{trip, trip_at};
