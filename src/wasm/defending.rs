//! Jobs about monitors.

use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::viewing::SetupRequest;
use super::{Engine, Job};
use crate::graph::Node;
use crate::scenario::{Game, Setup};
use crate::strategy::Strategy;
use crate::study::{self, Adversary, Attack, Defender};

#[derive(Serialize, Tsify)]
pub struct Alarms {
    /// One for each monitor and target.
    total: u64,
    /// Those with any.
    targets: usize,
    /// The one with the most.
    loudest: Option<Node>,
}

#[derive(Deserialize, Tsify)]
pub struct DefendRequest {
    setup: Setup<Node>,
    adversary: Adversary,
    count: usize,
}

#[derive(Deserialize, Tsify)]
pub struct MonitorSweepRequest {
    setup: Setup<Node>,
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
    pub fn alarms(&self, request: Ts<SetupRequest>) -> Job {
        self.job(request, async |SetupRequest { setup }, tools| {
            let by_target = Attack::new(&tools.graph, &setup).count_alarms(&tools.progress).await;
            let alarming = tools.graph.nodes().filter(|&target| by_target[target] > 0);
            Ok(Alarms {
                total: by_target.iter().copied().map(u64::from).sum(),
                targets: alarming.clone().count(),
                loudest: alarming.max_by_key(|&target| by_target[target]),
            })
        })
    }

    /// The best places for monitors.
    #[wasm_bindgen(unchecked_return_type = "JobOf<Defence>")]
    pub fn defend(&self, request: Ts<DefendRequest>) -> Job {
        self.job(request, async |DefendRequest { setup, adversary, count }, tools| {
            Ok(Defender::new(&tools.graph, &setup, adversary)?.defend(count, &tools.progress).await?)
        })
    }

    /// Interception against the number of monitors.
    #[wasm_bindgen(js_name = sweepMonitors, unchecked_return_type = "JobOf<DefencePoint[], DefencePoint[]>")]
    pub fn sweep_monitors(&self, request: Ts<MonitorSweepRequest>) -> Job {
        self.job(request, async |MonitorSweepRequest { setup, adversary, sizes, seed }, tools| {
            let defender = Defender::new(&tools.graph, &setup, adversary)?;
            Ok(study::sweep_monitors(&defender, &sizes, seed, &tools.progress, |so_far| {
                tools.publish(&so_far)
            })
            .await?)
        })
    }

    /// In the game: the best colluders against these monitors.
    #[wasm_bindgen(js_name = bestReply, unchecked_return_type = "JobOf<Reply>")]
    pub fn best_reply(&self, request: Ts<ReplyRequest>) -> Job {
        self.job(request, async |ReplyRequest { strategy, monitors, colluders }, tools| {
            Ok(study::best_reply(&tools.graph, strategy, &monitors, colluders, &tools.progress).await?)
        })
    }

    /// In the game: the monitors to beat.
    #[wasm_bindgen(js_name = bestDefence, unchecked_return_type = "JobOf<Reply>")]
    pub fn best_defence(&self, request: Ts<GameRequest>) -> Job {
        self.job(request, async |GameRequest { strategy, game }, tools| {
            Ok(study::best_defence(&tools.graph, strategy, game, &tools.progress).await?)
        })
    }
}
