//! Jobs for experiments.

use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::arrays::{Float64Array, Uint8Array, Uint32Array, flattened};
use super::documents::Doc;
use super::problem::Problem;
use super::solved::Solved;
use super::{Engine, Job};
use crate::formats::size::check_size;
use crate::formats::traffic;
use crate::graph::{Node, Recipe};
use crate::optimise::{self, Attacker, SelectionGoal};
use crate::routing::policy::Check;
use crate::scenario::{Experiment, FourthGraph, Scenario, Traffic};
use crate::strategy::Strategy;
use crate::sweep::{Draw, PAPER_GRAPHS, TitledPoints, Trial, sweep_csv};
use crate::{interception, measure};

#[derive(Deserialize, Tsify)]
pub struct GenerateRequest {
    recipe: Recipe,
    seed: u64,
}

/// The trials to run on one network, which make one plot.
#[derive(Serialize, Tsify)]
pub struct SweepPlan {
    experiment: Experiment,
    draws: Vec<Draw>,
    /// The network to run them on. If there is none, they run on the network that is open.
    generated: Option<Generated>,
}

#[derive(Serialize, Tsify)]
pub struct Generated {
    title: String,
    recipe: Recipe,
    nodes: usize,
    links: Uint32Array,
}

#[derive(Deserialize, Tsify)]
pub struct DrawRequest {
    experiment: Experiment,
    draw: Draw,
    /// The monitors that the colluders know of.
    #[serde(default)]
    monitors: Vec<Node>,
    /// Under policy the `monitors` are validators, and check this.
    #[serde(default)]
    check: Option<Check>,
}

#[derive(Deserialize, Tsify)]
pub struct SummaryRequest {
    experiment: Experiment,
    trials: Vec<Trial>,
}

#[derive(Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct ChooseRequest {
    strategy: Strategy,
    aim: SelectionGoal,
    by_gain: bool,
    #[serde(default)]
    monitors: Vec<Node>,
    /// Under policy the `monitors` are validators, and check this.
    #[serde(default)]
    check: Option<Check>,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Ranks {
    alone: Float64Array,
    gain: Float64Array,
    betweenness: Float64Array,
    is_estimated: bool,
}

#[derive(Deserialize, Tsify)]
pub struct RankRequest {
    monitors: Vec<Node>,
}

#[derive(Deserialize, Tsify)]
pub struct MeasureRequest {
    solved: Solved,
    bound: f64,
}

#[derive(Deserialize, Tsify)]
pub struct TrafficRequest {
    doc: Doc,
    bytes: Uint8Array,
}

#[derive(Deserialize, Tsify)]
pub struct VolumeRequest {
    solved: Solved,
    traffic: Traffic<Node>,
}

#[derive(Deserialize, Tsify)]
pub struct CsvRequest {
    charts: Vec<TitledPoints>,
}

#[derive(Deserialize, Tsify)]
pub struct ReachRequest {
    fraction: f64,
    /// The least and the most pairs that the optimum intercepts.
    bounds: [u64; 2],
    pairs: u64,
}

fn refusal(cause: impl std::fmt::Display) -> Problem {
    Problem::new(cause.to_string())
}

#[wasm_bindgen]
impl Engine {
    /// The points of a sweep as CSV.
    #[wasm_bindgen(js_name = sweepCsv, unchecked_return_type = "JobOf<string>")]
    pub fn sweep_csv(&self, request: Ts<CsvRequest>) -> Job {
        self.job(request, async |CsvRequest { charts }, _| Ok(sweep_csv(&charts)))
    }

    /// The paper's decision problem: whether an optimum reaches a fraction of the pairs.
    #[wasm_bindgen(unchecked_return_type = "JobOf<Verdict>")]
    pub fn reaches(&self, request: Ts<ReachRequest>) -> Job {
        self.job(request, async |ReachRequest { fraction, bounds, pairs }, _| {
            Ok(interception::reaches(fraction, bounds, pairs))
        })
    }

    /// A new network, laid out.
    #[wasm_bindgen(unchecked_return_type = "JobOf<Doc>")]
    pub fn generate(&self, request: Ts<GenerateRequest>) -> Job {
        self.job(request, async |GenerateRequest { recipe, seed }, tools| {
            let scenario = Scenario::generated(recipe, seed).map_err(refusal)?;
            check_size(&scenario).map_err(refusal)?;
            Ok(Doc::laid_out(scenario, &tools.progress).await)
        })
    }

    /// The work that an experiment consists of.
    #[wasm_bindgen(unchecked_return_type = "JobOf<SweepPlan[]>")]
    pub fn panels(&self, request: Ts<Experiment>) -> Job {
        self.job(request, async |asked: Experiment, tools| {
            let recipes = match asked.paper {
                None => vec![None],
                Some(FourthGraph::Synthetic) => PAPER_GRAPHS.map(Some).to_vec(),
                Some(FourthGraph::Open) => {
                    PAPER_GRAPHS[..3].iter().copied().map(Some).chain([None]).collect()
                }
            };
            let panel = |recipe: Option<Recipe>| {
                let made = recipe.map(|recipe| recipe.generate(asked.seed)).transpose().map_err(refusal)?;
                let graph = made.as_ref().map_or(&*tools.graph, |network| &network.graph);
                let experiment = asked.paper.map_or(asked.clone(), |_| {
                    Experiment::like_the_paper(graph.node_count(), asked.trials, asked.seed)
                });
                let generated = recipe.map(|recipe| Generated {
                    title: recipe.title(),
                    recipe,
                    nodes: graph.node_count(),
                    links: flattened(graph.links()),
                });
                Ok(SweepPlan {
                    draws: experiment.draws(graph, tools.protocol()).map_err(refusal)?,
                    experiment,
                    generated,
                })
            };
            recipes.into_iter().map(panel).collect::<Result<Vec<_>, Problem>>()
        })
    }

    /// One draw of a sweep, at all sizes and under all strategies.
    #[wasm_bindgen(unchecked_return_type = "JobOf<Trial>")]
    pub fn trial(&self, request: Ts<DrawRequest>) -> Job {
        self.job(request, async |DrawRequest { experiment, draw, monitors, check }, tools| {
            Ok(experiment
                .run(&tools.graph, &tools.setting(&monitors, check), draw, None, &tools.progress)
                .await)
        })
    }

    /// The colluders of a draw at the experiment's largest size. The smaller sizes take the first of them.
    #[wasm_bindgen(unchecked_return_type = "JobOf<Node[]>")]
    pub fn drawn(&self, request: Ts<DrawRequest>) -> Job {
        self.job(request, async |DrawRequest { experiment, draw, .. }, tools| {
            Ok(experiment.colluders(&tools.graph, draw, experiment.sizes.iter().copied().max().unwrap_or(0)))
        })
    }

    /// The points of a plot.
    #[wasm_bindgen(unchecked_return_type = "JobOf<SweepPoint[]>")]
    pub fn summarise(&self, request: Ts<SummaryRequest>) -> Job {
        self.job(request, async |SummaryRequest { experiment, trials }, _| Ok(experiment.summarise(&trials)))
    }

    /// The best colluders for interception.
    #[wasm_bindgen(unchecked_return_type = "JobOf<Selection<Node>>")]
    pub fn choose(&self, request: Ts<ChooseRequest>) -> Job {
        self.job(request, async |ChooseRequest { strategy, aim, by_gain, monitors, check }, tools| {
            let attacker =
                Attacker::like(&tools.graph, strategy, &tools.setting(&monitors, check)).by_gain(by_gain);
            Ok(optimise::choose(&attacker, aim, &tools.progress).await?)
        })
    }

    /// Greedy shortest-path domination.
    #[wasm_bindgen(unchecked_return_type = "JobOf<Cover<Node>>")]
    pub fn cover(&self, request: Ts<SelectionGoal>) -> Job {
        self.job(request, async |aim: SelectionGoal, tools| {
            aim.check(&tools.graph).map_err(refusal)?;
            Ok(optimise::greedy_cover(&tools.graph, aim, &tools.progress).await)
        })
    }

    /// Every node as a lone colluder.
    #[wasm_bindgen(unchecked_return_type = "JobOf<Ranks>")]
    pub fn rank(&self, request: Ts<RankRequest>) -> Job {
        self.job(request, async |RankRequest { monitors }, tools| {
            let found = optimise::rank(&tools.graph, &monitors, &tools.progress).await;
            let [alone, gain, betweenness] = [found.alone, found.gain, found.betweenness].map(Float64Array);
            Ok(Ranks { alone, gain, betweenness, is_estimated: !found.precision.is_exact() })
        })
    }

    /// The further measures of an attack, such as stretch and loops.
    #[wasm_bindgen(unchecked_return_type = "JobOf<Measures, Measures>")]
    pub fn measures(&self, request: Ts<MeasureRequest>) -> Job {
        self.job(request, async |MeasureRequest { solved, bound }, tools| {
            Ok(measure::measures(&solved.solution(tools), bound, &tools.progress, |so_far| {
                tools.publish(so_far)
            })
            .await)
        })
    }

    /// Interception weighed by traffic.
    #[wasm_bindgen(unchecked_return_type = "JobOf<Volume>")]
    pub fn volume(&self, request: Ts<VolumeRequest>) -> Job {
        self.job(request, async |VolumeRequest { solved, traffic }, tools| {
            if let Some(attack) = solved.by_policy(tools) {
                return Ok(measure::policy_volume(&attack, &traffic, &tools.progress).await);
            }
            Ok(measure::volume(&solved.solution(tools), &traffic, &tools.progress).await)
        })
    }

    /// Reads a table of weights or demands.
    #[wasm_bindgen(unchecked_return_type = "JobOf<Traffic<Node>>")]
    pub fn traffic(&self, request: Ts<TrafficRequest>) -> Job {
        self.job(request, async |TrafficRequest { doc, bytes }, _| {
            Ok(traffic::read(&bytes.0, &doc.into_scenario().network)?)
        })
    }
}
