//! Long work without threads of its own: progress, pauses, and spreading over cores.
//!
//! A long job is an `async fn` that awaits [`Pace::reach`] between slices. No runtime is involved:
//! the browser's worker polls the job a few milliseconds at a time, and cancels it by dropping it.

mod pace;
mod spread;

pub use pace::{Pace, finish};
pub use spread::spread;
