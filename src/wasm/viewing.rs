//! Jobs about one target.

use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::arrays::{Uint8Array, Uint32Array, flattened};
use super::{Engine, Job};
use crate::graph::Node;
use crate::scenario::Setup;
use crate::study::{Alarm, Attack, ColluderView, Fate, Inspection};

#[derive(Deserialize, Tsify)]
pub struct TargetRequest {
    pub(super) setup: Setup<Node>,
    pub(super) target: Node,
}

/// In the arrays by node, the greatest number stands for "none".
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct TargetView {
    target: Node,
    belief: Uint32Array,
    distance: Uint32Array,
    /// By node, an index into `fate_counts`.
    fate: Uint8Array,
    fate_counts: Vec<(Fate, usize)>,
    /// Each node and one of its next hops, in turn, in node order.
    next_hops: Uint32Array,
    colluders: Vec<ColluderView>,
    /// A cycle that messages can travel: a trap if any are lost, otherwise one that a tie leaves.
    cycle: Option<Vec<Node>>,
    is_beneficial: bool,
    alarms: Vec<Alarm>,
    /// In the order in which they open, where the strategy has one.
    groups: Vec<GroupView>,
}

#[derive(Serialize, Tsify)]
pub struct GroupView {
    members: Vec<Node>,
    exit: Node,
}

impl TargetView {
    fn new(attack: &Attack, inspection: Inspection) -> Self {
        let colluders = inspection.colluders(attack);
        let members = &attack.colluders.groups().members;
        let Inspection { announcements, state, distance, fates, is_beneficial, .. } = inspection;
        Self {
            target: state.target,
            alarms: attack.alarms(&state.belief, &distance),
            distance: Uint32Array(distance),
            fate: fates.iter().map(|&fate| fate as u8).collect(),
            fate_counts: Fate::ALL
                .map(|kind| (kind, fates.iter().filter(|&&fate| fate == kind).count()))
                .into(),
            next_hops: flattened(
                attack.graph.nodes().flat_map(|node| state.next_hops.of(node).map(move |next| (node, next))),
            ),
            colluders,
            groups: announcements
                .exits
                .iter()
                .map(|&(group, exit)| GroupView { members: members.of(group).collect(), exit })
                .collect(),
            is_beneficial,
            cycle: state.find_loop(attack.graph),
            belief: Uint32Array(state.belief),
        }
    }
}

#[derive(Deserialize, Tsify)]
pub struct SetupRequest {
    pub(super) setup: Setup<Node>,
}

#[derive(Serialize, Tsify)]
pub struct LoopingTarget {
    target: Option<Node>,
}

#[wasm_bindgen]
impl Engine {
    /// A target on the way to which a message can loop.
    #[wasm_bindgen(js_name = loopingTarget, unchecked_return_type = "JobOf<LoopingTarget>")]
    pub fn looping_target(&self, request: Ts<SetupRequest>) -> Job {
        self.job(request, async |SetupRequest { setup }, tools| {
            Ok(LoopingTarget {
                target: Attack::new(&tools.graph, &setup).looping_target(&tools.progress).await,
            })
        })
    }

    /// Beliefs, next hops, lies and fates for one target.
    #[wasm_bindgen(unchecked_return_type = "JobOf<TargetView>")]
    pub fn view(&self, request: Ts<TargetRequest>) -> Job {
        self.job(request, async |TargetRequest { setup, target }, tools| {
            let attack = Attack::new(&tools.graph, &setup);
            Ok(TargetView::new(&attack, Inspection::new(&attack, attack.announcements(target))))
        })
    }
}
