//! What the jobs do under routing policy, and the jobs that only it has.

use std::rc::Rc;

use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::documents::customers_of;
use super::problem::Problem;
use super::solved::Solved;
use super::{Engine, Job};
use crate::graph::Node;
use crate::interception::policy::PolicyRoutes;
use crate::simulate::policy::path_table;

#[derive(Deserialize, Tsify)]
pub struct OffersRequest {
    solved: Solved,
    router: Node,
    target: Node,
    /// By default, once the network has settled.
    #[serde(default)]
    round: Option<usize>,
}

/// One cycle of providers, or no nodes.
#[derive(Serialize, Tsify)]
pub struct ProviderCycle {
    nodes: Vec<Node>,
}

#[derive(Deserialize, Tsify)]
pub struct NoRequest {}

#[wasm_bindgen]
impl Engine {
    /// Makes the graph one that routes by policy. `links` and `relationships` are those of a `Doc`. The names decide ties.
    pub fn relate(&mut self, links: &[u32], relationships: Option<Vec<u8>>, names: Vec<String>) {
        Rc::make_mut(&mut self.graph)
            .relate(&customers_of(links, &relationships.unwrap_or_default()), &names);
    }

    /// What a router is offered for one target, and why one offer wins.
    #[wasm_bindgen(unchecked_return_type = "JobOf<PrefixTable[]>")]
    pub fn offers(&self, request: Ts<OffersRequest>) -> Job {
        self.job(request, async |OffersRequest { solved, router, target, round }, tools| {
            let attack =
                solved.by_policy(tools).ok_or(Problem::new("only routing by policy has paths to offer"))?;
            let routes = PolicyRoutes::new(&attack, target, &tools.progress).await;
            Ok(path_table(&attack, &routes, router, round, &tools.progress).await)
        })
    }

    /// A cycle of providers. Its links route as peer links.
    #[wasm_bindgen(js_name = providerCycle, unchecked_return_type = "JobOf<ProviderCycle>")]
    pub fn provider_cycle(&self, request: Ts<NoRequest>) -> Job {
        self.job(request, async |_, tools| {
            let cycle = tools.graph.hierarchy().and_then(|hierarchy| hierarchy.cycle());
            Ok(ProviderCycle { nodes: cycle.unwrap_or_default().to_vec() })
        })
    }
}
