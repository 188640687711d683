//! A scenario in other tools' formats. Any printable name reads back as it was.

mod markup;
mod tables;

use serde::Deserialize;
use tsify::Tsify;

use super::scenario_file::{self, Spacing};
use crate::graph::Node;
use crate::interception::{PairCounts, fraction};
use crate::scenario::Scenario;

pub(super) use tables::EDGE_LIST_MARK;

#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Tsify)]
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

    pub fn write(self, scenario: &Scenario, tally: Option<&PairCounts>) -> String {
        let mut colludes = vec![false; scenario.network.names.len()];
        scenario.setup.colluders.iter().for_each(|&node| colludes[node] = true);
        let facts = Facts { scenario, colludes, tally };
        match self {
            Self::Scenario => scenario_file::write(scenario, Spacing::Lines),
            Self::EdgeList => tables::edge_list(&scenario.network),
            Self::Graphml => markup::graphml(&facts),
            Self::Gml => markup::gml(&facts),
            Self::Dot => markup::dot(&facts),
            Self::Results => tables::results(&facts),
        }
    }
}

/// The fractions of what a node sends, and of what it receives, that are intercepted.
const RESULTS: [&str; 2] = ["intercepted_from", "intercepted_to"];

struct Facts<'a> {
    scenario: &'a Scenario,
    colludes: Vec<bool>,
    tally: Option<&'a PairCounts>,
}

impl Facts<'_> {
    fn results(&self, node: Node) -> impl Iterator<Item = (&'static str, String)> {
        let reach = self.scenario.network.graph.peer_count(node) as u64;
        let escaping = self
            .tally
            .into_iter()
            .flat_map(move |tally| [tally.escaping_from[node], tally.escaping_to[node]]);
        RESULTS.into_iter().zip(escaping.map(move |count| real(fraction(reach - u64::from(count), reach))))
    }
}

/// Always with a point and never with an exponent, which all of these formats accept.
fn real(number: f64) -> String {
    if number.fract() == 0.0 { format!("{number}.0") } else { number.to_string() }
}
