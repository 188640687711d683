//! A scenario in other tools' formats. Any printable name reads back as it was.

pub mod link;
mod markup;
mod node_data;
mod scenario_file;
mod tables;
pub mod typed;

use serde::{Deserialize, Serialize};
use tsify::Tsify;

use crate::interception::Counted;
use crate::scenario::Scenario;
use node_data::NodeData;
use scenario_file::Spacing;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "kebab-case")]
pub enum Export {
    Scenario,
    EdgeList,
    Graphml,
    Gml,
    Dot,
    /// A row for each node, as CSV.
    Results,
}

impl Export {
    pub fn holds_results(self) -> bool {
        !matches!(self, Self::Scenario | Self::EdgeList)
    }

    pub fn write(self, scenario: &Scenario, counted: Option<&Counted>) -> String {
        let nodes = NodeData::new(scenario, counted);
        match self {
            Self::Scenario => scenario_file::write(scenario, Spacing::Lines),
            Self::EdgeList => tables::edge_list(&scenario.network),
            Self::Graphml => markup::graphml(&nodes),
            Self::Gml => markup::gml(&nodes),
            Self::Dot => markup::dot(&nodes),
            Self::Results => tables::results(&nodes),
        }
    }
}
