//! Figures about one attack that go beyond the count.

mod alarms;
mod loops;
mod measures;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
mod volume;

pub use alarms::{Alarm, alarms_about, alarms_for_each_target, count_alarms};
pub use loops::looping_target;
pub use measures::{Measures, measures};
pub use volume::{Volume, policy_volume, volume};
