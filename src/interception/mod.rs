//! All-pairs counts, with no table of all pairs.

mod chosen;
mod estimate;
mod kernel;
mod lanes;
mod lattice;
mod ledger;
mod losses;
pub mod planned;
mod poll;
mod precision;
mod quick;
mod tally;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
mod timetable;
mod watch;
mod wave;

pub use chosen::{Escapes, for_each_batch};
pub use estimate::count_with_estimates;
pub use planned::DEFAULT_BUDGET;
pub use precision::{Counted, Precision, reaches};
pub use quick::{TargetShare, count};
pub use tally::{PairCounts, fraction};
pub use watch::{Estimate, Observer};
