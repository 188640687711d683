//! All-pairs counts, with no table of all pairs.

mod chosen;
mod kernel;
mod lanes;
mod ledger;
mod losses;
pub mod planned;
mod quick;
mod tally;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
mod wave;

pub use chosen::{Escapes, for_each_batch};
pub use planned::DEFAULT_BUDGET;
pub use quick::{Share, count};
pub use tally::{Bounded, Tally, fraction};
