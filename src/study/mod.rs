//! The questions that users ask of a scenario.

mod attack;
mod choose;
mod constructions;
mod coverage;
mod export;
mod inspect;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod measure_tests;
mod measures;
mod sweep;
mod teach;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
mod volume;

pub use attack::Attack;
pub use choose::{Aim, choose, rank};
pub use constructions::{quotient, reduction};
pub use coverage::greedy_cover;
pub use export::export;
pub use inspect::{ColluderView, Fate, Inspection};
pub use measures::Measures;
pub use sweep::{Draw, PAPER_GRAPHS, SMALL_BUDGET, SweepPoint, Trial};
pub use volume::Volume;
