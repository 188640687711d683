//! Jobs about one target.

use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::arrays::{Uint8Array, Uint32Array, flattened};
use super::solved::Solved;
use super::{Engine, Job};
use crate::graph::Node;
use crate::measure::{Alarm, alarms_about, looping_target};
use crate::simulate::{ColluderView, Fate, Inspection};
use crate::solve::Solution;

#[derive(Deserialize, Tsify)]
pub struct TargetRequest {
    solved: Solved,
    target: Node,
}

/// The settled routes to one target. In `belief` and `distance`, the greatest 32-bit number stands for "none".
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct TargetView {
    target: Node,
    belief: Uint32Array,
    distance: Uint32Array,
    /// Each node's fate, as an index into `fate_counts`.
    fate: Uint8Array,
    fate_counts: Vec<(Fate, usize)>,
    /// Each node and one of its next hops, in turn, in node order.
    next_hops: Uint32Array,
    colluders: Vec<ColluderView>,
    /// A cycle that messages can travel: a trap if any are lost, otherwise one that a tie leaves.
    cycle: Option<Vec<Node>>,
    is_beneficial: bool,
    alarms: Vec<Alarm>,
    /// The groups of an exit plan, in the order in which they open.
    groups: Vec<GroupView>,
}

#[derive(Serialize, Tsify)]
pub struct GroupView {
    members: Vec<Node>,
    exit: Node,
}

impl TargetView {
    fn new(solution: &Solution, inspection: Inspection) -> Self {
        let colluders = inspection.colluders(solution);

        let Inspection { announcements, state, distance, fates, is_beneficial, .. } = inspection;
        Self {
            target: state.target,
            alarms: alarms_about(solution, &state.belief, &distance),
            distance: Uint32Array(distance),
            fate: fates.iter().map(|&fate| fate as u8).collect(),
            fate_counts: Fate::ALL
                .map(|kind| (kind, fates.iter().filter(|&&fate| fate == kind).count()))
                .into(),
            next_hops: flattened(
                solution
                    .graph
                    .nodes()
                    .flat_map(|node| state.next_hops.of(node).map(move |next| (node, next))),
            ),
            colluders,
            groups: announcements
                .exits
                .iter()
                .map(|&(group, exit)| GroupView {
                    members: solution.colluders.members(group).collect(),
                    exit,
                })
                .collect(),
            is_beneficial,
            cycle: state.find_loop(solution.graph),
            belief: Uint32Array(state.belief),
        }
    }
}

#[derive(Serialize, Tsify)]
pub struct LoopingTarget {
    target: Option<Node>,
}

#[wasm_bindgen]
impl Engine {
    /// A target on the way to which a message can loop.
    #[wasm_bindgen(js_name = loopingTarget, unchecked_return_type = "JobOf<LoopingTarget>")]
    pub fn looping_target(&self, request: Ts<Solved>) -> Job {
        self.job(request, async |solved, tools| {
            Ok(LoopingTarget { target: looping_target(&solved.solution(tools), &tools.progress).await })
        })
    }

    /// Beliefs, next hops, lies and fates for one target.
    #[wasm_bindgen(unchecked_return_type = "JobOf<TargetView>")]
    pub fn view(&self, request: Ts<TargetRequest>) -> Job {
        self.job(request, async |TargetRequest { solved, target }, tools| {
            let solution = solved.solution(tools);
            Ok(TargetView::new(&solution, Inspection::new(&solution, solution.announcements(target))))
        })
    }
}
