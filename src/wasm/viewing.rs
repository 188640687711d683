//! Jobs about one target.

use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::arrays::{Uint8Array, Uint32Array, flattened};
use super::solved::Solved;
use super::{Engine, Job};
use crate::graph::{Node, UNREACHABLE};
use crate::interception::policy::{Outcome, PolicyRoutes};
use crate::measure::{Alarm, alarms_about, looping_target};
use crate::routing::policy::{Lies, Path};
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
    /// Under policy, if anybody lies about this target.
    #[serde(skip_serializing_if = "Option::is_none")]
    lie: Option<PathLie>,
}

/// What the colluders claim under policy, and how they deliver.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct PathLie {
    /// The nodes that each colluder names after itself.
    claimed: Vec<u32>,
    is_narrower: bool,
    /// From a colluder to the target. It is empty if they do not deliver.
    delivery: Vec<u32>,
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
            fate_counts: tally(&fates),
            lie: None,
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

    /// A belief is the number of links in a node's path, and a distance is that in its true one. A tunnel is no next hop.
    fn by_policy(routes: PolicyRoutes) -> Self {
        let (nodes, target) = (0..routes.outcomes.len(), routes.target);
        let links = |path: Option<Path>| path.map_or(UNREACHABLE, |path| path.len() as u32 - 1);
        let belief: Uint32Array = nodes.clone().map(|node| links(routes.path(node))).collect();
        let fates: Vec<Fate> = nodes.clone().map(|node| Fate::by_policy(&routes, node)).collect();
        let exit = routes.delivery.first().map(|&exit| exit as Node);
        let next_hop =
            |node: Node| if exit == Some(node) { routes.forwards_to(node) } else { routes.next_hop(node) };
        let colluder = |&node: &Node| ColluderView {
            node,
            says: belief.0[node],
            says_to: Vec::new(),
            next_hop: next_hop(node),
            next_colluder: None,
            forwarding_number: None,
            held_back_by: None,
        };
        let is_seen =
            |&node: &Node| matches!(routes.outcomes[node], Some(Outcome::Intercepted | Outcome::Lost));
        let is_seen_anyway = |&node: &Node| routes.outcomes[node].is_some() && routes.is_seen_anyway[node];
        Self {
            target,
            distance: nodes.clone().map(|node| links(routes.true_path(node))).collect(),
            fate: fates.iter().map(|&fate| fate as u8).collect(),
            fate_counts: tally(&fates),
            next_hops: flattened(nodes.clone().filter_map(|node| Some((node, next_hop(node)?)))),
            colluders: routes.roles.colluders.iter().map(colluder).collect(),
            is_beneficial: nodes.clone().filter(is_seen).count() > nodes.filter(is_seen_anyway).count(),
            cycle: None,
            alarms: Vec::new(),
            groups: Vec::new(),
            belief,
            lie: routes.lies.map(|Lies { claimed, is_narrower }| PathLie {
                claimed,
                is_narrower,
                delivery: routes.delivery,
            }),
        }
    }
}

fn tally(fates: &[Fate]) -> Vec<(Fate, usize)> {
    Fate::ALL.map(|kind| (kind, fates.iter().filter(|&&fate| fate == kind).count())).into()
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
            #[cfg(not(lean))]
            if let Some(attack) = solved.by_policy(tools) {
                return Ok(TargetView::by_policy(PolicyRoutes::new(&attack, target, &tools.progress).await));
            }
            let solution = solved.solution(tools);
            Ok(TargetView::new(&solution, Inspection::new(&solution, solution.announcements(target))))
        })
    }
}
