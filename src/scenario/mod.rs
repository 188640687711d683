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
use crate::routing::Protocol;
use crate::routing::policy::Check;
use crate::strategy::Strategy;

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
        let has_customers =
            self.network.graph.hierarchy().is_some_and(|given| given.given_customers().next().is_some());
        let has_validators = !attack.validators.is_empty() || attack.check != Check::default();
        let has_monitors = !attack.monitors.is_empty() || attack.monitors_hidden;
        if script.is_in_use() || attack.is_by_policy() || has_customers || has_validators {
            3
        } else if self.network.graph.has_costs() || has_monitors || *timeline != Timeline::default() {
            2
        } else {
            1
        }
    }

    pub fn generated(recipe: Recipe, seed: u64) -> Result<Self, String> {
        let view = View { title: recipe.title(), ..View::default() };
        let mut scenario =
            Self { network: recipe.generate(seed)?, setup: Setup { view, ..Setup::default() } };
        if scenario.network.graph.hierarchy().is_some() {
            scenario.turn_to_policy();
        }
        Ok(scenario)
    }

    /// Lets the routers choose by policy. Links with no relationship join peers, and a strategy of distance vectors gives
    /// way to policy's default.
    pub fn turn_to_policy(&mut self) {
        let (Network { graph, names, .. }, attack) = (&mut self.network, &mut self.setup.attack);
        if graph.hierarchy().is_none() {
            graph.relate(&[], names);
        }
        attack.protocol = Protocol::Policy;
        if !attack.strategy.runs_under(Protocol::Policy) {
            attack.strategy = Strategy::default_under(Protocol::Policy);
        }
    }
}
