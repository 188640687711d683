//! Jobs that read and write whole scenarios.

use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::arrays::{Float64Array, Uint8Array, Uint32Array, flattened};
use super::{Engine, Job};
use crate::formats::{self, Export, Problem, Report, TableOptions, link};
use crate::graph::{Graph, Network, Node, layout};
use crate::scenario::{Scenario, Setup};
use crate::work::Pace;

/// So that a file looks the same to everyone who opens it.
const LAYOUT_SEED: u64 = 1;

/// A scenario with every node placed.
#[derive(Serialize, Deserialize, Tsify)]
pub struct Doc {
    names: Vec<String>,
    /// The two ends of each link in turn.
    links: Uint32Array,
    /// The x and y of each node in turn.
    positions: Float64Array,
    setup: Setup<Node>,
}

impl Doc {
    pub(super) fn into_scenario(self) -> Scenario {
        let graph = Graph::new(self.names.len(), self.links.0.as_chunks().0);
        let positions = self.positions.0.as_chunks().0.iter().copied().map(Some).collect();
        Scenario { network: Network { graph, names: self.names, positions }, setup: self.setup }
    }

    pub(super) async fn laid_out(Scenario { network, setup }: Scenario, pace: &Pace) -> Self {
        let positions = Float64Array(layout::complete(&network, LAYOUT_SEED, pace).await.into_flattened());
        Self { links: flattened(network.graph.links()), names: network.names, positions, setup }
    }
}

#[derive(Deserialize, Tsify)]
pub struct OpenRequest {
    bytes: Uint8Array,
    options: TableOptions,
}

#[derive(Serialize, Tsify)]
pub struct Opened {
    doc: Doc,
    report: Report,
}

#[derive(Deserialize, Tsify)]
pub struct TextRequest {
    text: String,
}

#[derive(Deserialize, Tsify)]
pub struct SaveRequest {
    doc: Doc,
    format: Export,
}

#[derive(Deserialize, Tsify)]
pub struct TypedRequest {
    pub(super) doc: Doc,
    pub(super) text: String,
}

#[wasm_bindgen]
impl Engine {
    /// The scenario as a file of this format.
    #[wasm_bindgen(unchecked_return_type = "JobOf<Uint8Array>")]
    pub fn save(&self, request: Ts<SaveRequest>) -> Job {
        self.job(request, async |SaveRequest { doc, format }, tools| {
            Ok(Uint8Array(crate::study::export(&doc.into_scenario(), format, &tools.pace).await.into_bytes()))
        })
    }

    /// The nodes in a typed list of names.
    #[wasm_bindgen(unchecked_return_type = "JobOf<Node[]>")]
    pub fn find(&self, request: Ts<TypedRequest>) -> Job {
        self.job(request, async |TypedRequest { doc, text }, _| {
            doc.into_scenario()
                .network
                .find_listed(&text)
                .map_err(|unknown| Problem::new(unknown.to_string()))
        })
    }

    /// The scenario as it stands in a link.
    #[wasm_bindgen(unchecked_return_type = "JobOf<string>")]
    pub fn encode(&self, request: Ts<Doc>) -> Job {
        self.job(request, async |doc, _| Ok(link::encode(&doc.into_scenario())))
    }

    /// The scenario in a link.
    #[wasm_bindgen(unchecked_return_type = "JobOf<Doc>")]
    pub fn decode(&self, request: Ts<TextRequest>) -> Job {
        self.job(request, async |TextRequest { text }, tools| {
            Ok(Doc::laid_out(link::decode(&text)?, &tools.pace).await)
        })
    }

    /// Reads a file and lays it out.
    #[wasm_bindgen(unchecked_return_type = "JobOf<Opened>")]
    pub fn open(&self, request: Ts<OpenRequest>) -> Job {
        self.job(request, async |OpenRequest { bytes, options }, tools| {
            let (scenario, report) = formats::read(&bytes.0, &options)?;
            drop(bytes);
            Ok(Opened { doc: Doc::laid_out(scenario, &tools.pace).await, report })
        })
    }
}
