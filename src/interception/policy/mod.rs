//! Counts under routing policy, for 64 targets at a time. `docs/policy.md` describes the method.

mod count;
mod fates;
mod kernel;
mod reach;
mod routes;
mod row;
mod tables;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
mod upstream;
mod volume;

pub use count::{count, count_pairs};
pub use kernel::PolicyAttack;
pub use reach::reach;
pub use routes::{Outcome, PolicyRoutes};
pub use volume::{weigh_demands, weigh_products};
