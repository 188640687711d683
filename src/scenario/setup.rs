//! Everything in a scenario but the network.

use serde::{Deserialize, Serialize};
use tsify::Tsify;

use super::{Attack, Experiment, Game, Script, Timeline, Traffic, View};

/// A set-up has several parts, so that each function takes only the part that it depends on. Files, links and the
/// browser's storage hold the parts' fields side by side, in one object.
///
/// `N` is how a node is referred to: by name in a file, and by index in memory.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, Tsify)]
pub struct Setup<N> {
    #[serde(flatten)]
    pub view: View<N>,
    #[serde(flatten)]
    pub attack: Attack<N>,
    #[serde(flatten)]
    pub timeline: Timeline<N>,
    #[serde(flatten)]
    pub script: Script<N>,
    #[serde(flatten)]
    pub studies: Studies<N>,
}

/// The inputs of questions that go beyond the count.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, Tsify)]
pub struct Studies<N> {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub traffic: Option<Traffic<N>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub experiment: Option<Experiment>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub game: Option<Game>,
}

impl<N> Setup<N> {
    /// The same set-up, with each reference to a node converted. The result has another type, so the compiler
    /// insists that every field is carried over.
    pub fn convert<M, E>(self, node: impl Fn(N) -> Result<M, E>) -> Result<Setup<M>, E> {
        let Studies { traffic, experiment, game } = self.studies;
        Ok(Setup {
            attack: self.attack.convert(&node)?,
            view: self.view.convert(&node)?,
            timeline: self.timeline.convert(&node)?,
            script: self.script.convert(&node)?,
            studies: Studies {
                traffic: traffic.map(|traffic| traffic.convert(&node)).transpose()?,
                experiment,
                game,
            },
        })
    }
}
