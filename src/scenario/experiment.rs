//! The settings of a sweep or a game, which travel with a scenario.

use serde::{Deserialize, Serialize};
use tsify::Tsify;

use crate::strategy::Strategy;

/// The paper's two ways to pick colluders.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "kebab-case")]
pub enum Pick {
    Random,
    Degree,
}

/// A sweep, which counts each strategy with each number of colluders, picked in each way.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Tsify)]
pub struct Experiment {
    pub picks: Vec<Pick>,
    pub sizes: Vec<usize>,
    pub strategies: Vec<Strategy>,
    /// How many times colluders are drawn at random.
    pub trials: u32,
    pub seed: u64,
    /// Whether the plot's number of colluders has a logarithmic axis.
    #[serde(default)]
    pub log: bool,
    /// Set when the sweep is the paper's figure, whose own sizes and strategies then apply.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub paper: Option<FourthGraph>,
}

/// The student places this many monitors, and the engine answers with this many colluders.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, Tsify)]
pub struct Game {
    pub monitors: usize,
    pub colluders: usize,
}

/// What stands in for the paper's graph of the United States.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "kebab-case")]
pub enum FourthGraph {
    Synthetic,
    Open,
}
