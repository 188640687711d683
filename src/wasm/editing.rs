//! Jobs that change the open network.

use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::arrays::Float64Array;
use super::documents::Doc;
use super::problem::Problem;
use super::{Engine, Job};
use crate::construct;
use crate::formats::size::{SizeError, check_size};
use crate::formats::typed;
use crate::graph::{CostRule, Node, Random, layout};
use crate::scenario::{Scenario, Setup};

#[derive(Deserialize, Tsify)]
pub struct TypedRequest {
    doc: Doc,
    text: String,
}

#[derive(Deserialize, Tsify)]
pub struct CostsRequest {
    doc: Doc,
    rule: CostRule,
}

#[derive(Serialize, Tsify)]
pub struct Retyped {
    /// With nothing set up.
    doc: Doc,
    /// For each node of the old network, its number in the new one.
    places: Vec<Option<Node>>,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Constructed {
    doc: Doc,
    old_pairs: u64,
    new_pairs: u64,
}

impl Engine {
    fn construct(&self, request: Ts<Doc>, construction: fn(Scenario) -> Result<Scenario, SizeError>) -> Job {
        self.job(request, async move |doc, tools| {
            let old = doc.into_scenario();
            let old_pairs = old.network.graph.pairs();
            let new = construction(old).map_err(|error| Problem::new(error.to_string()))?;
            Ok(Constructed {
                old_pairs,
                new_pairs: new.network.graph.pairs(),
                doc: Doc::laid_out(new, &tools.progress).await,
            })
        })
    }
}

#[wasm_bindgen]
impl Engine {
    /// The reduction from non-uniform lies to uniform ones.
    #[wasm_bindgen(unchecked_return_type = "JobOf<Constructed>")]
    pub fn reduction(&self, request: Ts<Doc>) -> Job {
        self.construct(request, construct::reduction)
    }

    /// The network with each group contracted.
    #[wasm_bindgen(unchecked_return_type = "JobOf<Constructed>")]
    pub fn quotient(&self, request: Ts<Doc>) -> Job {
        self.construct(request, construct::quotient)
    }

    /// New positions for all nodes, different each time.
    #[wasm_bindgen(unchecked_return_type = "JobOf<Float64Array>")]
    pub fn arrange(&self, request: Ts<Doc>) -> Job {
        self.job(request, async |doc, tools| {
            let mut network = doc.into_scenario().network;
            network.positions.fill(None);
            let seed = Random::fresh().below(1 << 30) as u64;
            Ok(Float64Array(layout::complete(&network, seed, &tools.progress).await.into_flattened()))
        })
    }

    /// The network with new costs on all links.
    #[wasm_bindgen(js_name = assignCosts, unchecked_return_type = "JobOf<Doc>")]
    pub fn assign_costs(&self, request: Ts<CostsRequest>) -> Job {
        self.job(request, async |CostsRequest { doc, rule }, tools| {
            let mut scenario = doc.into_scenario();
            scenario.network.graph = rule.apply(&scenario.network);
            check_size(&scenario).map_err(|error| Problem::new(error.to_string()))?;
            Ok(Doc::laid_out(scenario, &tools.progress).await)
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

    /// The links as the text pane shows them.
    #[wasm_bindgen(unchecked_return_type = "JobOf<string>")]
    pub fn listing(&self, request: Ts<Doc>) -> Job {
        self.job(request, async |doc, _| Ok(typed::write(&doc.into_scenario().network)))
    }

    /// The network that the text pane now describes. Nodes keep their places, also under a new name.
    #[wasm_bindgen(unchecked_return_type = "JobOf<Retyped>")]
    pub fn retype(&self, request: Ts<TypedRequest>) -> Job {
        self.job(request, async |TypedRequest { doc, text }, tools| {
            let (network, places) = typed::reread(&text, &doc.into_scenario().network)?;
            let retyped = Scenario { network, setup: Setup::default() };
            check_size(&retyped).map_err(|error| Problem::new(error.to_string()))?;
            Ok(Retyped { doc: Doc::laid_out(retyped, &tools.progress).await, places })
        })
    }
}
