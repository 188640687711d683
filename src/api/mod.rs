//! The public Rust interface. It refers to nodes by name, and keeps the core's own types private.

mod attack;
mod error;
mod network;
mod play;
mod studies;

pub use attack::{Attack, Routes, analyze};
pub use error::Error;
pub use network::{Network, NetworkBuilder};
pub use play::{Played, Tables};
pub use studies::Sweep;
