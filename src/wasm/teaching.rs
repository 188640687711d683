//! Jobs for stepping, sending and trying out lies.

use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::arrays::Uint32Array;
use super::viewing::TargetRequest;
use super::{Engine, Job};
use crate::graph::{Distance, Node};
use crate::scenario::Setup;
use crate::study::{self, Attack, Example, Moment, Phase};

/// One target's timeline: see [`study::History`].
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct History {
    updates: Uint32Array,
    ends: Uint32Array,
    loops: Uint32Array,
    loop_ends: Uint32Array,
    examples: Vec<Option<Example>>,
    phases: Vec<Phase>,
    infinity: Distance,
}

#[derive(Deserialize, Tsify)]
pub struct NodeRequest {
    setup: Setup<Node>,
    node: Node,
    target: Node,
}

#[derive(Deserialize, Tsify)]
pub struct TripRequest {
    setup: Setup<Node>,
    source: Node,
    target: Node,
    /// Without one, the message travels the network as drawn, beside its honest route.
    #[serde(default)]
    moment: Option<Moment>,
}

#[wasm_bindgen]
impl Engine {
    /// How beliefs about a target change, round by round.
    #[wasm_bindgen(unchecked_return_type = "JobOf<History>")]
    pub fn history(&self, request: Ts<TargetRequest>) -> Job {
        self.job(request, async |TargetRequest { setup, target }, tools| {
            let attack = Attack::new(&tools.graph, &setup);
            let mut timeline = attack.timeline(attack.announcements(target), &tools.progress).await;
            let recorded = study::History::record(&mut timeline, &tools.progress).await;
            Ok(History {
                updates: Uint32Array(recorded.updates),
                ends: Uint32Array(recorded.ends),
                loops: Uint32Array(recorded.loops),
                loop_ends: Uint32Array(recorded.loop_ends),
                examples: recorded.examples,
                phases: recorded.phases,
                infinity: timeline.protocol.infinity,
            })
        })
    }

    /// One message from the source to the target.
    #[wasm_bindgen(unchecked_return_type = "JobOf<Trip>")]
    pub fn trip(&self, request: Ts<TripRequest>) -> Job {
        self.job(request, async |TripRequest { setup, source, target, moment }, tools| {
            let attack = Attack::new(&tools.graph, &setup);
            Ok(match moment {
                Some(moment) => attack.trip_at(source, target, moment, &tools.progress).await,
                None => attack.trip(source, target, &tools.progress).await,
            })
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
