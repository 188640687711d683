//! One target under routing policy, in detail: its rounds, a router's offers, and a message on its way.

mod history;
mod playback;
mod table;
mod trip;

pub use history::PathHistory;
pub use playback::PathPlayback;
pub use table::{RankedOffer, Standing, path_table};
pub use trip::path_trip;
