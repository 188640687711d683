//! The fraction intercepted against the number of colluders.

use serde::{Deserialize, Serialize};
use tsify::Tsify;

use super::Attack;
use crate::graph::{Graph, Node, Random, Recipe};
use crate::interception::{DEFAULT_BUDGET, TargetShare, fraction};
use crate::scenario::{Experiment, Pick, Setup};
use crate::strategy::Strategy;
use crate::work::Progress;

const MAX_TRIALS: u32 = 1_000_000;

/// For each search for an optimum, since a sweep or a choice of colluders makes many.
pub const SMALL_BUDGET: u64 = DEFAULT_BUDGET / 50;

/// The graphs of the paper's figure. It gives no m for the second, and its own fourth is lost.
pub const PAPER_GRAPHS: [Recipe; 4] = [
    Recipe::ErdosRenyi { nodes: 1000, p: 0.004 },
    Recipe::BarabasiAlbert { nodes: 100, m: 2 },
    Recipe::WattsStrogatz { nodes: 1000, k: 10, beta: 0.04 },
    Recipe::LIKE_THE_US,
];

/// One draw of colluders, which serves all sizes and strategies.
#[derive(Clone, Copy, Debug, Serialize, Deserialize, Tsify)]
pub struct Draw {
    pub pick: Pick,
    pub trial: u32,
}

#[derive(Debug, Serialize, Deserialize, Tsify)]
pub struct Trial {
    draw: Draw,
    /// For each size, for each strategy: the fraction, and whether a search left it unproven.
    results: Vec<(f64, bool)>,
}

/// Fractions of pairs, over the trials so far.
#[derive(Debug, Serialize, Tsify)]
pub struct SweepPoint {
    pub pick: Pick,
    pub size: usize,
    pub strategy: Strategy,
    pub trials: usize,
    pub mean: f64,
    /// The mean's 95 % confidence interval.
    pub interval: [f64; 2],
    /// The 5th and 95th percentiles of the draws.
    pub spread: [f64; 2],
    /// The trial that came nearest to the mean.
    pub typical_trial: u32,
    /// Whether some search ran out of budget, so that the true optimum may be higher.
    pub is_lower_bound: bool,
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
    pub fn draws(&self, graph: &Graph) -> Result<Vec<Draw>, String> {
        if let Some(size) = self.sizes.iter().find(|&&size| size > graph.node_count()) {
            return Err(format!("{size} colluders cannot be picked from {} nodes", graph.node_count()));
        } else if self.sizes.is_empty() || self.strategies.is_empty() || self.picks.is_empty() {
            return Err("a sweep needs at least one size, one strategy and one way to pick".to_owned());
        } else if !(1..=MAX_TRIALS).contains(&self.trials) {
            return Err(format!("the number of trials must be from 1 to {MAX_TRIALS}"));
        } else if self.strategies.contains(&Strategy::Custom) {
            return Err("custom lies belong to particular colluders, so they cannot be swept".to_owned());
        }
        let trials = |pick: Pick| {
            if self.picks.contains(&pick) { if pick == Pick::Degree { 1 } else { self.trials } } else { 0 }
        };
        Ok([Pick::Degree, Pick::Random]
            .into_iter()
            .flat_map(|pick| (0..trials(pick)).map(move |trial| Draw { pick, trial }))
            .collect())
    }

    /// They depend on the seed and the trial's number alone, so not on who runs the trial, or when.
    pub fn colluders(&self, graph: &Graph, Draw { pick, trial }: Draw, size: usize) -> Vec<Node> {
        pick.nodes(graph, size, &mut Random::stream(self.seed, 1 + u64::from(trial)))
    }

    fn cells(&self) -> impl Iterator<Item = (usize, Strategy)> + '_ {
        self.sizes.iter().flat_map(|&size| self.strategies.iter().map(move |&strategy| (size, strategy)))
    }

    pub async fn run(&self, graph: &Graph, draw: Draw, progress: &Progress) -> Trial {
        let mut results = Vec::new();
        for (size, strategy) in self.cells() {
            let setup = Setup { colluders: self.colluders(graph, draw, size), strategy, ..Setup::default() };
            let progress = progress.part(results.len(), self.sizes.len() * self.strategies.len());
            let found =
                Attack::new(graph, &setup).count(TargetShare::WHOLE, SMALL_BUDGET, &progress, None).await;
            let (counts, precision) = found.counts();
            results.push((fraction(counts.intercepted(), counts.pairs), !precision.is_exact()));
        }
        Trial { draw, results }
    }

    /// The same for any order of `trials`.
    pub fn summarise(&self, trials: &[Trial]) -> Vec<SweepPoint> {
        let point = |pick: Pick, cell: usize, (size, strategy): (usize, Strategy)| {
            let picked = trials.iter().filter(|trial| trial.draw.pick == pick);
            let mut values: Vec<(f64, u32)> =
                picked.clone().map(|trial| (trial.results[cell].0, trial.draw.trial)).collect();
            values.sort_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
            let count = values.len() as f64;
            let mean = values.iter().map(|value| value.0).sum::<f64>() / count;
            let typical = values.iter().min_by(|a, b| (a.0 - mean).abs().total_cmp(&(b.0 - mean).abs()))?;
            let squares: f64 = values.iter().map(|value| (value.0 - mean).powi(2)).sum();
            let margin = match values.len() {
                1 => f64::from(pick == Pick::Random),
                _ => student_t(values.len() - 1) * (squares / (count - 1.0) / count).sqrt(),
            };
            Some(SweepPoint {
                pick,
                size,
                strategy,
                trials: values.len(),
                mean,
                interval: [mean - margin, mean + margin].map(|end| end.clamp(0.0, 1.0)),
                spread: [0.05, 0.95].map(|share| values[(share * (count - 1.0)).round() as usize].0),
                typical_trial: typical.1,
                is_lower_bound: picked.clone().any(|trial| trial.results[cell].1),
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

/// The 97.5th percentile of Student's t: a table, then a series in the degrees of freedom.
fn student_t(freedom: usize) -> f64 {
    let series = || {
        1.96 + 2.372 / freedom as f64 + 2.823 / (freedom as f64).powi(2) + 2.556 / (freedom as f64).powi(3)
    };
    [12.706, 4.303, 3.182, 2.776].get(freedom - 1).copied().unwrap_or_else(series)
}
