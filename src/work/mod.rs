//! Long work without threads of its own: progress, pauses, and spreading over cores.
//!
//! A long job is an `async fn` that awaits [`Progress::report`] between slices. No runtime is involved:
//! the browser's worker polls the job a few milliseconds at a time, and cancels it by dropping it.

mod parallel;
mod progress;

pub use parallel::fold_in_parallel;
pub use progress::{Progress, block_on};
