//! The document that users save and share: a network, and what is set up on it.

mod experiment;
mod setup;
mod traffic;

pub use experiment::{Experiment, FourthGraph, Game, Pick};
pub use setup::Setup;
pub use traffic::{Amount, Traffic};

use crate::graph::{Network, Node, Recipe};

/// A network with its colluders and their strategy.
#[derive(Clone, Debug)]
pub struct Scenario {
    pub network: Network,
    pub setup: Setup<Node>,
}

impl Scenario {
    /// The first version of the file format that can hold it. An older release then refuses exactly
    /// the scenarios that it would miscount.
    pub fn oldest_version(&self) -> u32 {
        let Setup { changes, infinity, poison_reverse, monitors, monitors_hidden, .. } = &self.setup;
        let has_timeline = !changes.is_empty() || infinity.is_some() || *poison_reverse;
        if self.network.graph.has_costs() || has_timeline || !monitors.is_empty() || *monitors_hidden {
            2
        } else {
            1
        }
    }

    pub fn generated(recipe: Recipe, seed: u64) -> Result<Self, String> {
        Ok(Self {
            network: recipe.generate(seed)?,
            setup: Setup { title: recipe.title(), ..Setup::default() },
        })
    }
}
