//! The topologies of emulators and course simulators.

pub mod containerlab;
pub mod cs168;
pub mod gns3;
pub mod kathara;
pub mod netlab;
pub mod repetita;
mod wiring;

/// Each line that is neither blank nor a comment, trimmed, with its number.
fn statements(text: &str) -> impl Iterator<Item = (&str, usize)> + Clone {
    text.lines().map(str::trim).zip(1..).filter(|(line, _)| !line.is_empty() && !line.starts_with('#'))
}
