//! Material for a class.

mod exercise;

pub use exercise::exercise;
