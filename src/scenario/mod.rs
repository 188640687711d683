//! The document that users save and share: a network, and what is set up on it.

mod attack;
mod experiment;
mod fields;
mod script;
mod setup;
mod timeline;
mod traffic;
mod view;

pub use attack::Attack;
pub use experiment::{Experiment, FourthGraph, Game, Pick};
pub use script::Script;
pub use setup::{Setup, Studies};
pub use timeline::Timeline;
pub use traffic::{Amount, Traffic};
pub use view::View;

use crate::graph::{Network, Node, Recipe};

/// A network with its colluders and their strategy.
#[derive(Clone, Debug)]
pub struct Scenario {
    pub network: Network,
    pub setup: Setup<Node>,
}

impl Scenario {
    /// The oldest version of the file format that can hold this scenario. Writing that version makes an older release
    /// refuse exactly the scenarios that it would miscount.
    pub fn oldest_version(&self) -> u32 {
        let Setup { attack, timeline, script, .. } = &self.setup;
        let has_monitors = !attack.monitors.is_empty() || attack.monitors_hidden;
        if script.is_in_use() {
            3
        } else if self.network.graph.has_costs() || has_monitors || *timeline != Timeline::default() {
            2
        } else {
            1
        }
    }

    pub fn generated(recipe: Recipe, seed: u64) -> Result<Self, String> {
        let view = View { title: recipe.title(), ..View::default() };
        Ok(Self { network: recipe.generate(seed)?, setup: Setup { view, ..Setup::default() } })
    }
}
