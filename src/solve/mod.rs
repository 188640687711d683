//! Solving an attack: finding what its colluders announce, and counting what they intercept.
//!
//! Every other question about an attack starts from a [`Solution`], which is the only source of announcements. So
//! routes, rounds, measures and labs all show the plan that was counted. Under routing policy, [`by_policy`] takes
//! its place.

mod chosen;
mod count;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod optimum_tests;
mod policy;
mod solution;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

pub use chosen::ChosenPairs;
pub use count::{SMALL_BUDGET, count, count_share, solve, solve_and_count};
pub use policy::{by_policy, pairs};
pub use solution::Solution;
