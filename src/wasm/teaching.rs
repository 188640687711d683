//! Jobs for stepping, sending and trying out lies.

use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::arrays::Uint32Array;
use super::viewing::TargetRequest;
use super::{Engine, Job};
use crate::graph::{Node, UNREACHABLE};
use crate::routing::Rounds;
use crate::scenario::Setup;
use crate::study::{Attack, Offer};

/// All rounds of synchronisation for one target.
#[derive(Serialize, Tsify)]
pub struct History {
    /// Each node whose belief fell and its new belief, in turn, round after round.
    changes: Uint32Array,
    /// Where in `changes` each round ends, from round 0, in which nothing has changed.
    ends: Uint32Array,
    /// For each round from round 1, one node whose belief fell, and why.
    examples: Vec<(Node, Offer)>,
}

#[derive(Deserialize, Tsify)]
pub struct NodeRequest {
    setup: Setup<Node>,
    node: Node,
    target: Node,
}

#[derive(Deserialize, Tsify)]
pub struct RoutesRequest {
    setup: Setup<Node>,
    node: Node,
    targets: Vec<Node>,
}

#[wasm_bindgen]
impl Engine {
    /// How beliefs about a target change, round by round.
    #[wasm_bindgen(unchecked_return_type = "JobOf<History>")]
    pub fn history(&self, request: Ts<TargetRequest>) -> Job {
        self.job(request, async |TargetRequest { setup, target }, tools| {
            let attack = Attack::new(&tools.graph, &setup);
            let announcements = attack.announcements(target);
            let (mut changes, mut ends, mut examples) = (Vec::new(), vec![0], Vec::new());
            let mut beliefs = vec![UNREACHABLE; attack.graph.node_count()];
            beliefs[target] = 0;
            for round in Rounds::new(attack.graph, &attack.colluders, &announcements) {
                examples.extend(attack.example_of_round(&announcements, &beliefs, &round));
                for (node, belief) in round {
                    beliefs[node] = belief;
                    changes.extend([node as u32, belief]);
                }
                ends.push(changes.len() as u32);
                tools.progress.pause().await;
            }
            Ok(History { changes: Uint32Array(changes), ends: Uint32Array(ends), examples })
        })
    }

    /// One message from the node to the target.
    #[wasm_bindgen(unchecked_return_type = "JobOf<Trip>")]
    pub fn trip(&self, request: Ts<NodeRequest>) -> Job {
        self.job(request, async |NodeRequest { setup, node, target }, tools| {
            Ok(Attack::new(&tools.graph, &setup).trip(node, target, &tools.progress).await)
        })
    }

    /// Some rows of a node's routing table.
    #[wasm_bindgen(unchecked_return_type = "JobOf<Route[]>")]
    pub fn routes(&self, request: Ts<RoutesRequest>) -> Job {
        self.job(request, async |RoutesRequest { setup, node, targets }, tools| {
            Ok(Attack::new(&tools.graph, &setup).routes(node, &targets, &tools.progress).await)
        })
    }

    /// What each announcement of the colluding node would bring.
    #[wasm_bindgen(unchecked_return_type = "JobOf<Prospect[]>")]
    pub fn prospects(&self, request: Ts<NodeRequest>) -> Job {
        self.job(request, async |NodeRequest { setup, node, target }, tools| {
            Ok(Attack::new(&tools.graph, &setup).prospects(node, target, &tools.progress).await)
        })
    }
}
