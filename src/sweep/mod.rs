//! The fraction intercepted against the number of colluders.

mod csv;
mod error;
mod interval;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

use serde::{Deserialize, Serialize};
use tsify::Tsify;

pub use csv::{TitledPoints, sweep_csv};
pub use error::{MAX_TRIALS, StudyError};
use interval::mean_interval;

use crate::graph::{Graph, Node, Random, Recipe};
use crate::interception::{Precision, fraction};
use crate::routing::Protocol;
use crate::scenario::{Attack, Experiment, Pick};
use crate::solve::{ChosenPairs, SMALL_BUDGET, count};
use crate::strategy::Strategy;
use crate::work::{Progress, fold_in_parallel};

/// The graphs of the paper's figure. It gives no m for the second, and its own fourth graph is not available.
pub const PAPER_GRAPHS: [Recipe; 4] = [
    Recipe::ErdosRenyi { nodes: 1000, p: 0.004 },
    Recipe::BarabasiAlbert { nodes: 100, m: 2 },
    Recipe::WattsStrogatz { nodes: 1000, k: 10, beta: 0.04 },
    Recipe::LIKE_THE_US,
];

/// One order of the nodes. For each size and strategy, the colluders are the first nodes in that order.
#[derive(Clone, Copy, Debug, Serialize, Deserialize, Tsify)]
pub struct Draw {
    pub pick: Pick,
    pub trial: u32,
}

#[derive(Debug, Serialize, Deserialize, Tsify)]
pub struct Trial {
    draw: Draw,
    /// The fraction intercepted, for each size and within it for each strategy.
    results: Vec<(f64, Precision)>,
    /// Under policy, the fraction lost, in the same order.
    lost: Vec<f64>,
}

/// The fraction of pairs intercepted, for one number of colluders and one strategy.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, Tsify)]
#[non_exhaustive]
pub struct SweepPoint {
    pub(crate) pick: Pick,
    /// The number of colluders.
    pub size: usize,
    /// How they lie.
    pub strategy: Strategy,
    pub(crate) trials: usize,
    /// The mean over the trials.
    pub mean: f64,
    /// Under policy: the mean fraction that is lost. It is part of `mean`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lost: Option<f64>,
    /// The mean's 95 % confidence interval.
    pub interval: [f64; 2],
    /// The 5th and 95th percentiles of the trials.
    pub spread: [f64; 2],
    /// The trial that came nearest to the mean.
    pub(crate) typical_trial: u32,
    /// Whether some search ran out of budget, so that the true optimum may be higher.
    pub(crate) is_lower_bound: bool,
    /// The precision of the mean.
    pub precision: Precision,
}

/// The random numbers from which a trial draws its colluders.
pub fn random_draw(seed: u64, trial: u32) -> Random {
    Random::stream(seed, 1 + u64::from(trial))
}

impl Pick {
    /// Up to `count` nodes. A larger count extends a smaller one's pick.
    pub fn nodes(self, graph: &Graph, count: usize, random: &mut Random) -> Vec<Node> {
        match self {
            Self::Random => random.sample(graph.nodes(), count),
            Self::Degree => graph.by_degree().into_iter().take(count).collect(),
        }
    }
}

impl Experiment {
    /// The paper's figure on a graph of this many nodes: up to a tenth collude.
    pub fn like_the_paper(nodes: usize, trials: u32, seed: u64) -> Self {
        let mut sizes =
            [2, 5, 10, 20, 35, 50, 75, 100].map(|per_mille| (nodes * per_mille / 1000).max(1)).to_vec();
        sizes.dedup();
        let (picks, strategies) =
            (vec![Pick::Random, Pick::Degree], vec![Strategy::Independent, Strategy::RhoStar]);
        Self { picks, sizes, strategies, trials, seed, log: false, paper: None }
    }

    /// All the draws to be made, or why the sweep is impossible.
    pub fn draws(&self, graph: &Graph, protocol: Protocol) -> Result<Vec<Draw>, StudyError> {
        let nodes = graph.node_count();
        if let Some(&asked) = self.sizes.iter().find(|&&size| size > nodes) {
            return Err(StudyError::TooManyColluders { asked, nodes });
        } else if self.sizes.is_empty() || self.strategies.is_empty() || self.picks.is_empty() {
            return Err(StudyError::EmptySweep);
        } else if !(1..=MAX_TRIALS).contains(&self.trials) {
            return Err(StudyError::TrialsOutOfRange);
        } else if self.strategies.contains(&Strategy::Custom) {
            return Err(StudyError::CustomStrategy);
        }
        self.strategies.iter().try_for_each(|&strategy| StudyError::check_protocol(strategy, protocol))?;
        let trials = |pick: Pick| {
            if self.picks.contains(&pick) { if pick == Pick::Degree { 1 } else { self.trials } } else { 0 }
        };
        Ok([Pick::Degree, Pick::Random]
            .into_iter()
            .flat_map(|pick| (0..trials(pick)).map(move |trial| Draw { pick, trial }))
            .collect())
    }

    /// The colluders of one draw. They depend only on the seed and the trial's number, so any thread or worker gets the
    /// same.
    pub fn colluders(&self, graph: &Graph, Draw { pick, trial }: Draw, size: usize) -> Vec<Node> {
        pick.nodes(graph, size, &mut random_draw(self.seed, trial))
    }

    fn cells(&self) -> impl Iterator<Item = (usize, Strategy)> + '_ {
        self.sizes.iter().flat_map(|&size| self.strategies.iter().map(move |&strategy| (size, strategy)))
    }

    /// Counts one draw at every size and under every strategy. The colluders meet the defences of `setting`. With a
    /// `sample`, only that many random targets are counted.
    pub async fn run(
        &self,
        graph: &Graph,
        setting: &Attack<Node>,
        draw: Draw,
        sample: Option<usize>,
        progress: &Progress,
    ) -> Trial {
        // Colluders are drawn from the seed's first streams, and monitors from its last.
        let mut random = Random::stream(self.seed, 1 << 62 | u64::from(draw.trial));
        let chosen =
            sample.map(|size| ChosenPairs::new(graph, None, Some(&random.sample(graph.nodes(), size))));
        let (mut results, mut lost) = (Vec::new(), Vec::new());
        for (size, strategy) in self.cells() {
            let attack = setting.by_others(&self.colluders(graph, draw, size), strategy);
            let progress = progress.part(results.len(), self.sizes.len() * self.strategies.len());
            let found = match &chosen {
                Some(chosen) => chosen.count(graph, &attack, SMALL_BUDGET, &progress).await,
                None => count(graph, &attack, SMALL_BUDGET, &progress).await.report(),
            };
            lost.extend(attack.is_by_policy().then(|| fraction(found.lost, found.pairs)));
            results.push((found.fraction(), found.precision));
        }
        Trial { draw, results, lost }
    }

    /// The whole sweep, with its trials spread over the threads.
    pub async fn run_all(
        &self,
        graph: &Graph,
        setting: &Attack<Node>,
        sample: Option<usize>,
        progress: &Progress,
    ) -> Result<Vec<SweepPoint>, StudyError> {
        let draws = self.draws(graph, setting.protocol)?;
        let run = async |trials: &mut Vec<Trial>, index: usize| {
            trials.push(self.run(graph, setting, draws[index], sample, &Progress::silent()).await)
        };
        let by_thread = fold_in_parallel(progress, draws.len(), Vec::new, run).await;
        Ok(self.summarise(&by_thread.into_iter().flatten().collect::<Vec<_>>()))
    }

    /// The points of the plot. The order of `trials` does not matter.
    pub fn summarise(&self, trials: &[Trial]) -> Vec<SweepPoint> {
        let point = |pick: Pick, cell: usize, (size, strategy): (usize, Strategy)| {
            let picked = trials.iter().filter(|trial| trial.draw.pick == pick);
            let mut values: Vec<(f64, u32)> =
                picked.clone().map(|trial| (trial.results[cell].0, trial.draw.trial)).collect();
            values.sort_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
            let count = values.len() as f64;
            let mean = values.iter().map(|value| value.0).sum::<f64>() / count;
            let typical = values.iter().min_by(|a, b| (a.0 - mean).abs().total_cmp(&(b.0 - mean).abs()))?;
            let is_lower_bound = picked.clone().any(|trial| !trial.results[cell].1.is_exact());
            let (interval, precision) = match pick {
                Pick::Random => (
                    mean_interval(&values.iter().map(|value| value.0).collect::<Vec<_>>()),
                    Precision::Estimate,
                ),
                Pick::Degree => ([mean; 2], Precision::Exact),
            };
            let mut lost: Vec<f64> = picked.filter_map(|trial| trial.lost.get(cell).copied()).collect();
            lost.sort_by(f64::total_cmp);
            Some(SweepPoint {
                lost: (!lost.is_empty()).then(|| lost.iter().sum::<f64>() / count),
                pick,
                size,
                strategy,
                trials: values.len(),
                mean,
                interval,
                spread: [0.05, 0.95].map(|share| values[(share * (count - 1.0)).round() as usize].0),
                typical_trial: typical.1,
                is_lower_bound,
                precision: if is_lower_bound { Precision::LowerBound } else { precision },
            })
        };
        self.picks
            .iter()
            .flat_map(|&pick| {
                self.cells().enumerate().filter_map(move |(cell, about)| point(pick, cell, about))
            })
            .collect()
    }
}
