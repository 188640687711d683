//! Material for a class: exercises, and homework from setting it to its gradebook.
//!
//! An [`Assignment`] and a student's name give that student's version: a scenario for each question. A question's
//! [`Kind`] makes a [`Sheet`] of the scenario, and marks the answers on it. Students hand in only their answers, so
//! [`mark_class`] draws each version again.

mod assignment;
mod class;
mod class_list;
mod collecting;
mod exercise;
mod hand_in;
mod kinds;
mod networks;
mod sheet;
mod student;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

pub use assignment::{Assignment, CourseError, Question};
pub use class::mark_class;
pub use collecting::NamedFile;
pub use exercise::exercise;
pub use hand_in::HandIn;
pub use kinds::{Kind, KindInfo, phases};
pub use networks::{HIGHEST_COSTS, ROUTERS};
pub use sheet::{Cell, Sheet};
pub use student::student_key;
