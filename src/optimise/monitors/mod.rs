//! Where to put monitors so that colluders who know of them intercept least.

mod defender;
mod game;
mod sweep;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

pub use defender::{Adversary, Defence, Defender, Outcome};
pub use game::{best_defence, best_reply};
pub use sweep::{DefencePoint, sweep_monitors};
