//! Jobs for scenarios that run message by message.

use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::job::Tools;
use super::problem::Problem;
use super::solved::Solved;
use super::teaching::{History, LIMITS};
use super::{Engine, Job};
use crate::graph::Node;
use crate::scenario::{Script, Timeline};
use crate::simulate::{self, Moment, PlayError, Playback, Player};
use crate::solve::Solution;

/// The events, with the seed of their chances.
#[derive(Deserialize, Tsify)]
pub struct Play {
    script: Script<Node>,
    seed: u32,
}

impl Play {
    pub(super) async fn player<'a>(
        &'a self,
        solution: &'a Solution<'_>,
        tools: &Tools,
    ) -> Result<Player<'a>, PlayError> {
        Player::new(solution, &self.script, self.seed, &tools.progress).await
    }
}

impl From<PlayError> for Problem {
    fn from(error: PlayError) -> Self {
        Self::new(error.to_string())
    }
}

#[derive(Deserialize, Tsify)]
pub struct PlayRequest {
    solved: Solved,
    play: Play,
    target: Node,
}

#[derive(Deserialize, Tsify)]
pub struct PlayedMomentRequest {
    solved: Solved,
    play: Play,
    target: Node,
    moment: Moment,
    /// The source of a message, or the router whose changes are all wanted.
    router: Node,
}

/// The same changes twice: in rounds, and as events.
#[derive(Deserialize, Tsify)]
pub struct HiddenCountRequest {
    solved: Solved,
    timeline: Timeline<Node>,
    play: Play,
    target: Node,
}

#[derive(Serialize, Tsify)]
pub struct HiddenCount {
    /// The index of the change after which one next hop would count to infinity, if there is one.
    change: Option<usize>,
}

#[wasm_bindgen]
impl Engine {
    /// What is sent, heard and changed about a target, step by step.
    #[wasm_bindgen(unchecked_return_type = "JobOf<History>")]
    pub fn play(&self, request: Ts<PlayRequest>) -> Job {
        self.job(request, async |PlayRequest { solved, play, target }, tools| {
            let solution = solved.solution(tools);
            let player = play.player(&solution, tools).await?;
            Ok(History::from(simulate::history_of_events(player, target, LIMITS, &tools.progress).await))
        })
    }

    /// One step in full, about all destinations.
    #[wasm_bindgen(unchecked_return_type = "JobOf<StepAccount>")]
    pub fn account(&self, request: Ts<PlayedMomentRequest>) -> Job {
        self.job(request, async |PlayedMomentRequest { solved, play, target, moment, router }, tools| {
            let solution = solved.solution(tools);
            let player = play.player(&solution, tools).await?;
            let account = simulate::account_of(player, moment, target, router, &tools.progress).await;
            account.ok_or_else(|| Problem::new("there is no such step"))
        })
    }

    /// One message from the router to the target, by the tables of a moment.
    #[wasm_bindgen(js_name = tripAmongEvents, unchecked_return_type = "JobOf<Trip>")]
    pub fn trip_among_events(&self, request: Ts<PlayedMomentRequest>) -> Job {
        self.job(request, async |PlayedMomentRequest { solved, play, target, moment, router }, tools| {
            let solution = solved.solution(tools);
            let player = play.player(&solution, tools).await?;
            Ok(simulate::trip_among_events(player, moment, [router, target], &tools.progress).await)
        })
    }

    /// Whether tied next hops hide a count to infinity from the rounds.
    #[wasm_bindgen(js_name = hiddenCount, unchecked_return_type = "JobOf<HiddenCount>")]
    pub fn hidden_count(&self, request: Ts<HiddenCountRequest>) -> Job {
        self.job(request, async |HiddenCountRequest { solved, timeline, play, target }, tools| {
            let (solution, progress) = (solved.solution(tools), &tools.progress);
            let playback =
                Playback::new(&solution, solution.announcements(target), &timeline, progress).await?;
            let in_rounds = simulate::History::record(playback, LIMITS, progress).await;
            let by_message =
                simulate::history_of_events(play.player(&solution, tools).await?, target, LIMITS, progress)
                    .await;
            Ok(HiddenCount {
                change: simulate::hidden_count(&in_rounds, &by_message, tools.graph.node_count()),
            })
        })
    }
}
