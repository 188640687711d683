//! Jobs about monitors.

use serde::Deserialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::solved::Solved;
use super::{Engine, Job};
use crate::graph::Node;
use crate::measure::count_alarms;
use crate::optimise::{self, Adversary, Defender};
use crate::scenario::{Attack, Game};
use crate::strategy::Strategy;

#[derive(Deserialize, Tsify)]
pub struct DefendRequest {
    attack: Attack<Node>,
    adversary: Adversary,
    count: usize,
}

#[derive(Deserialize, Tsify)]
pub struct MonitorSweepRequest {
    attack: Attack<Node>,
    adversary: Adversary,
    sizes: Vec<usize>,
    seed: u64,
}

#[derive(Deserialize, Tsify)]
pub struct ReplyRequest {
    strategy: Strategy,
    monitors: Vec<Node>,
    colluders: usize,
}

#[derive(Deserialize, Tsify)]
pub struct GameRequest {
    strategy: Strategy,
    game: Game,
}

#[wasm_bindgen]
impl Engine {
    /// The alarms over all targets.
    #[wasm_bindgen(unchecked_return_type = "JobOf<Alarms>")]
    pub fn alarms(&self, request: Ts<Solved>) -> Job {
        self.job(request, async |solved, tools| {
            Ok(count_alarms(&solved.solution(tools), &tools.progress).await)
        })
    }

    /// The best places for monitors.
    #[wasm_bindgen(unchecked_return_type = "JobOf<Defence>")]
    pub fn defend(&self, request: Ts<DefendRequest>) -> Job {
        self.job(request, async |DefendRequest { attack, adversary, count }, tools| {
            Ok(Defender::new(&tools.graph, &attack, adversary)?.defend(count, &tools.progress).await?)
        })
    }

    /// Interception against the number of monitors.
    #[wasm_bindgen(js_name = sweepMonitors, unchecked_return_type = "JobOf<DefencePoint<Node>[], DefencePoint<Node>[]>")]
    pub fn sweep_monitors(&self, request: Ts<MonitorSweepRequest>) -> Job {
        self.job(request, async |MonitorSweepRequest { attack, adversary, sizes, seed }, tools| {
            let defender = Defender::new(&tools.graph, &attack, adversary)?;
            Ok(optimise::sweep_monitors(&defender, &sizes, seed, &tools.progress, |so_far| {
                tools.publish(&so_far)
            })
            .await?)
        })
    }

    /// In the game: the best colluders against these monitors.
    #[wasm_bindgen(js_name = bestReply, unchecked_return_type = "JobOf<Reply>")]
    pub fn best_reply(&self, request: Ts<ReplyRequest>) -> Job {
        self.job(request, async |ReplyRequest { strategy, monitors, colluders }, tools| {
            Ok(optimise::best_reply(&tools.graph, strategy, &monitors, colluders, &tools.progress).await?)
        })
    }

    /// In the game: the monitors to beat.
    #[wasm_bindgen(js_name = bestDefence, unchecked_return_type = "JobOf<Reply>")]
    pub fn best_defence(&self, request: Ts<GameRequest>) -> Job {
        self.job(request, async |GameRequest { strategy, game }, tools| {
            Ok(optimise::best_defence(&tools.graph, strategy, game, &tools.progress).await?)
        })
    }
}
