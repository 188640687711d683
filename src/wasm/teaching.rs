//! Jobs for stepping, sending and trying out lies.

use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::arrays::Lists;
use super::solved::Solved;
use super::{Engine, Job};
use crate::graph::{Distance, Node};
use crate::interception::policy::PolicyRoutes;
use crate::routing::Reception;
use crate::scenario::Timeline;
use crate::simulate::policy::{PathHistory, PathPlayback, path_trip};
use crate::simulate::{self, Example, HistoryLimits, Moment, Phase, Playback};
use crate::work::Progress;

/// More messages than these would only cover each other on the canvas. The numbers take 32 MB.
pub(super) const LIMITS: HistoryLimits =
    HistoryLimits { messages_per_step: 300, rounds: usize::MAX, numbers: 8_000_000 };

/// The record of one target's timeline. Each `Lists` has a list for each step.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct History {
    /// For each message: its sender, its receiver, the distance that it announces, and an index into `receptions`.
    messages: Lists,
    receptions: Vec<Reception>,
    /// For each route that changed: its router, the new belief, the number of next hops, and those next hops.
    updates: Lists,
    /// For each next hop that is part of a loop: the router, and that next hop.
    loops: Lists,
    examples: Vec<Option<Example>>,
    phases: Vec<Phase>,
    infinity: Distance,
    is_by_message: bool,
    /// Under policy, the new paths: each as its number of nodes, and then those nodes. A distance is a path's links.
    #[serde(skip_serializing_if = "Option::is_none")]
    paths: Option<Lists>,
    /// Under policy, the step in which the lies begin.
    #[serde(skip_serializing_if = "Option::is_none")]
    lies_from: Option<usize>,
}

impl From<simulate::History> for History {
    fn from(
        simulate::History { messages, updates, loops, examples, phases, infinity, is_by_message }: simulate::History,
    ) -> Self {
        let [messages, updates, loops] = [messages, updates, loops].map(Lists::from);
        Self {
            messages,
            receptions: Reception::ALL.into(),
            paths: None,
            lies_from: None,
            updates,
            loops,
            examples,
            phases,
            infinity,
            is_by_message,
        }
    }
}

#[derive(Deserialize, Tsify)]
pub struct HistoryRequest {
    solved: Solved,
    timeline: Timeline<Node>,
    target: Node,
}

#[derive(Deserialize, Tsify)]
pub struct ProspectsRequest {
    solved: Solved,
    node: Node,
    target: Node,
}

#[derive(Deserialize, Tsify)]
pub struct TripRequest {
    solved: Solved,
    source: Node,
    target: Node,
    /// The seed that breaks ties.
    seed: u32,
    /// Without a time, the message travels the network as drawn, beside its honest route.
    #[serde(default)]
    at: Option<Time>,
}

/// A moment on a timeline.
#[derive(Deserialize, Tsify)]
pub struct Time {
    timeline: Timeline<Node>,
    moment: Moment,
}

#[wasm_bindgen]
impl Engine {
    /// What is sent, heard and changed about a target, round by round.
    #[wasm_bindgen(unchecked_return_type = "JobOf<History>")]
    pub fn history(&self, request: Ts<HistoryRequest>) -> Job {
        self.job(request, async |HistoryRequest { solved, timeline, target }, tools| {
            #[cfg(not(lean))]
            if let Some(attack) = solved.by_policy(tools) {
                let routes = PolicyRoutes::new(&attack, target, &Progress::silent()).await;
                let PathHistory { history, paths, lies_from } =
                    PathHistory::record(PathPlayback::new(&attack, &routes), LIMITS, &tools.progress).await;
                return Ok(History { paths: Some(paths.into()), lies_from, ..history.into() });
            }
            let (solution, preparing) = (solved.solution(tools), tools.progress.between(0.0, 0.1));
            let playback =
                Playback::new(&solution, solution.announcements(target), &timeline, &preparing).await?;
            Ok(History::from(
                simulate::History::record(playback, LIMITS, &tools.progress.between(0.1, 1.0)).await,
            ))
        })
    }

    /// One message from the source to the target.
    #[wasm_bindgen(unchecked_return_type = "JobOf<Trip>")]
    pub fn trip(&self, request: Ts<TripRequest>) -> Job {
        self.job(request, async |TripRequest { solved, source, target, seed, at }, tools| {
            #[cfg(not(lean))]
            if let Some(attack) = solved.by_policy(tools) {
                let routes = PolicyRoutes::new(&attack, target, &Progress::silent()).await;
                let round = at.and_then(|at| at.moment.round);
                return Ok(path_trip(&attack, &routes, source, round, &tools.progress).await);
            }
            let (solution, progress) = (solved.solution(tools), &tools.progress);
            let Some(Time { timeline, moment }) = at else {
                return Ok(simulate::trip(&solution, source, target, seed, progress).await);
            };
            let playback =
                Playback::new(&solution, solution.announcements(target), &timeline, progress).await?;
            Ok(simulate::trip_at(playback, moment, source, seed, progress).await)
        })
    }
}

#[cfg(not(lean))]
#[wasm_bindgen]
impl Engine {
    /// What each announcement of the colluding node would bring.
    #[wasm_bindgen(unchecked_return_type = "JobOf<Prospect[]>")]
    pub fn prospects(&self, request: Ts<ProspectsRequest>) -> Job {
        self.job(request, async |ProspectsRequest { solved, node, target }, tools| {
            Ok(simulate::prospects(&solved.solution(tools), node, target, &tools.progress).await)
        })
    }
}
