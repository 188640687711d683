//! The questions that users ask of a scenario.

mod case;
mod constructions;
mod inspect;
mod pick;
mod teach;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

pub use case::Case;
pub use constructions::{quotient, reduction};
pub use inspect::{ColluderView, Fate, Inspection};
pub use pick::Pick;
