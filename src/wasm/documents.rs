//! A whole scenario as the page holds it, and the jobs that read our own formats.

use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::arrays::{Float64Array, Uint8Array, Uint32Array, flattened};
use super::problem::Problem;
use super::{Engine, Job};
use crate::formats::{ReadError, link, scenario_file};
use crate::graph::{Graph, Network, Node, Relationship};
use crate::scenario::{Scenario, Setup};
use crate::work::Progress;

/// A scenario with every node placed.
#[derive(Serialize, Deserialize, Tsify)]
pub struct Doc {
    names: Vec<String>,
    /// The two ends of each link in turn.
    links: Uint32Array,
    /// The cost of each link; nothing if all are 1.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    costs: Option<Uint32Array>,
    /// For each link: 0 for peers, 1 if its first end is the provider, and 2 if its second is. Nothing if all are 0.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    relationships: Option<Uint8Array>,
    /// The x and y of each node in turn.
    positions: Float64Array,
    setup: Setup<Node>,
}

/// `[provider, customer]` for each link of a [`Doc`] that is not between peers.
pub(super) fn customers_of(links: &[u32], relationships: &[u8]) -> Vec<[u32; 2]> {
    let related = links.as_chunks().0.iter().zip(relationships).filter(|(_, code)| **code != 0);
    related.map(|(&[a, b], &code)| if code == 1 { [a, b] } else { [b, a] }).collect()
}

impl Doc {
    pub(super) fn into_scenario(self) -> Scenario {
        let costs = self.costs.map(|costs| costs.0).unwrap_or_default();
        let mut graph = Graph::with_costs(self.names.len(), self.links.0.as_chunks().0, &costs);
        if self.relationships.is_some() || self.setup.attack.is_by_policy() {
            let relationships = self.relationships.map(|codes| codes.0).unwrap_or_default();
            graph.relate(&customers_of(&self.links.0, &relationships), &self.names);
        }
        let positions = self.positions.0.as_chunks().0.iter().copied().map(Some).collect();
        Scenario { network: Network { graph, names: self.names, positions }, setup: self.setup }
    }

    #[cfg(not(lean))]
    pub(super) async fn laid_out(scenario: Scenario, progress: &Progress) -> Self {
        /// The layout's seed is fixed, so that a file looks the same to everyone who opens it.
        const SEED: u64 = 1;
        let positions = crate::graph::layout::complete(&scenario.network, SEED, progress).await;
        Self::placed(scenario, positions)
    }

    #[cfg(not(lean))]
    async fn read(read: Result<Scenario, ReadError>, progress: &Progress) -> Result<Self, Problem> {
        Ok(Self::laid_out(read?, progress).await)
    }

    /// The lean engine has no layout, no policy, and no words for a fault. It leaves those files to the full one.
    #[cfg(lean)]
    async fn read(read: Result<Scenario, ReadError>, _: &Progress) -> Result<Self, Problem> {
        let scenario = read.ok().filter(|scenario| !scenario.setup.attack.is_by_policy());
        let scenario = scenario.ok_or_else(Problem::beyond_lean)?;
        let positions = scenario.network.positions.iter().copied().collect::<Option<_>>();
        Ok(Self::placed(scenario, positions.ok_or_else(Problem::beyond_lean)?))
    }

    fn placed(Scenario { network, setup }: Scenario, positions: Vec<[f64; 2]>) -> Self {
        let positions = Float64Array(positions.into_flattened());
        let graph = &network.graph;
        let costs = graph.has_costs().then(|| graph.costed_links().map(|(_, _, cost)| cost).collect());
        let relationships =
            graph.hierarchy().filter(|given| given.given_customers().next().is_some()).map(|given| {
                let code = |(a, b)| match given.given_relationship(a, b) {
                    Relationship::Peer => 0,
                    Relationship::Customer => 1,
                    Relationship::Provider => 2,
                };
                graph.links().map(code).collect()
            });
        Self { links: flattened(graph.links()), costs, relationships, names: network.names, positions, setup }
    }
}

#[derive(Deserialize, Tsify)]
pub struct TextRequest {
    text: String,
}

#[wasm_bindgen]
impl Engine {
    /// The scenario in the text of a scenario file.
    #[wasm_bindgen(unchecked_return_type = "JobOf<Doc>")]
    pub fn parse(&self, request: Ts<TextRequest>) -> Job {
        self.job(request, async |TextRequest { text }, tools| {
            Doc::read(scenario_file::parse(&text), &tools.progress).await
        })
    }

    /// The scenario in a link.
    #[wasm_bindgen(unchecked_return_type = "JobOf<Doc>")]
    pub fn decode(&self, request: Ts<TextRequest>) -> Job {
        self.job(request, async |TextRequest { text }, tools| {
            Doc::read(link::decode(&text), &tools.progress).await
        })
    }
}
