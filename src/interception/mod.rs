//! All-pairs counts, with no table of all pairs.

mod alarms;
mod all_pairs;
mod announcers;
mod batch_search;
mod cell;
mod colluder_distances;
mod cost_kernel;
mod count;
mod counted;
mod estimate;
mod kernel;
mod lanes;
mod lattice;
mod level_kernel;
mod losses;
mod observer;
mod pair_counts;
mod plan_sample;
pub mod planned;
pub mod policy;
mod precision;
mod relays;
mod targets;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
mod totals;

pub use alarms::alarms_by_target;
pub use all_pairs::{TargetShare, count};
pub use count::{Count, Verdict, reaches};
pub use counted::{Counted, Effort};
pub use estimate::count_with_estimates;
pub use observer::{Estimate, Observer};
pub use pair_counts::{PairCounts, fraction};
pub use planned::DEFAULT_BUDGET;
pub use precision::Precision;
pub use targets::{Escapes, for_each_batch};
