//! All-pairs counts, with no table of all pairs.

mod kernel;
mod lanes;
mod ledger;
mod losses;
mod quick;
mod tally;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
mod wave;

pub use quick::{Share, count};
pub use tally::{Tally, fraction};
