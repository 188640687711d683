//! Jobs that read and write whole scenarios.

use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::arrays::{Float64Array, Uint8Array, Uint32Array, flattened};
use super::{Engine, Job};
use crate::formats::{self, Report, TableOptions};
use crate::graph::{Node, layout};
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

#[wasm_bindgen]
impl Engine {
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
