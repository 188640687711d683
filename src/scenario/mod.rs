//! The document that users save and share: a network, and what is set up on it.

mod setup;

pub use setup::Setup;

use crate::graph::{Network, Node};

/// A network with its colluders and their strategy.
#[derive(Clone, Debug)]
pub struct Scenario {
    pub network: Network,
    pub setup: Setup<Node>,
}
