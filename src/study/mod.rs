//! The questions that users ask of a scenario.

mod alarms;
mod attack;
mod choose;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod construction_tests;
mod constructions;
mod coverage;
pub mod default_recipes;
mod defend;
mod error;
mod exercise;
mod export;
mod history;
mod inspect;
mod interval;
mod local_search;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod measure_tests;
mod measures;
mod objective;
mod size;
mod sweep;
mod sweep_csv;
mod tables;
mod tables_csv;
mod teach;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
mod timeline;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod timeline_tests;
mod volume;

pub use alarms::Alarm;
pub use attack::Attack;
pub use choose::{Attacker, Choice, SelectionGoal, choose, rank};
pub use constructions::{quotient, reduction};
pub use coverage::greedy_cover;
pub use defend::{
    Adversary, Defence, DefencePoint, Defender, Outcome, Placement, best_defence, best_reply, sweep_monitors,
};
pub use error::StudyError;
pub use exercise::exercise;
pub use export::{Exported, export};
pub use history::{Example, History, Phase};
pub use inspect::{ColluderView, Fate, Inspection};
pub use measures::Measures;
pub use size::{SizeError, check_counts, check_size, check_total_cost};
pub use sweep::{Draw, PAPER_GRAPHS, SMALL_BUDGET, SweepPoint, Trial};
pub use sweep_csv::{TitledPoints, sweep_csv};
pub use tables::Route;
pub use tables_csv::tables_csv;
pub use timeline::{Moment, Timeline};
pub use volume::Volume;
