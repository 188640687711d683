//! Where to put monitors so that colluders who know of them intercept least.

mod game;
mod sweep;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

use std::cmp::Reverse;

use serde::{Deserialize, Serialize};
use tsify::Tsify;

pub use game::{best_defence, best_reply};
pub use sweep::{DefencePoint, Placement, sweep_monitors};

use super::choose::{Evaluator, SAMPLED_TARGETS};
use super::error::MAX_TRIALS;
use super::local_search::LocalSearch;
use super::objective::{Objective, all_sets, best_among, can_try_all};
use super::sweep::random_draw;
use super::{Attack, SMALL_BUDGET, StudyError};
use crate::graph::{Graph, Node};
use crate::interception::{Precision, TargetShare};
use crate::scenario::Setup;
use crate::strategy::Strategy;
use crate::work::Progress;

/// A local search scores sets against this many of the draws. Its finalists meet them all.
const SCORED_DRAWS: usize = 8;

const MAX_NODES_WITHOUT_SHORTLIST: usize = 120;

/// Whom to defend against.
#[derive(Clone, Copy, Debug, Deserialize, Tsify)]
#[serde(rename_all = "kebab-case")]
pub enum Adversary {
    /// The set-up's colluders.
    Given,
    /// The draws that a sweep with this seed makes.
    Random { size: usize, trials: u32, seed: u64 },
}

/// What colluders intercept beside some monitors; for random ones, in the mean.
#[derive(Debug, Serialize, Tsify)]
pub struct Outcome {
    pub monitors: Vec<Node>,
    pub intercepted: u64,
    pub fraction: f64,
    pub precision: Precision,
}

#[derive(Debug, Serialize, Tsify)]
pub struct Defence {
    pub best: Outcome,
    /// With no monitors, and with as many of the largest hubs.
    pub without: Outcome,
    pub hubs: Outcome,
    /// Whether every set was tried.
    pub proven: bool,
}

/// The pairs that escape, summed over the adversary's draws, as a function of the monitors.
pub struct Defender<'a> {
    graph: &'a Graph,
    /// One for each draw, without monitors.
    setups: Vec<Setup<Node>>,
    is_random: bool,
    evaluator: Evaluator<'a>,
    candidates: Vec<Node>,
}

impl<'a> Defender<'a> {
    pub fn new(graph: &'a Graph, setup: &Setup<Node>, adversary: Adversary) -> Result<Self, StudyError> {
        let nodes = graph.node_count();
        let draws = match adversary {
            Adversary::Given if setup.colluders.is_empty() => return Err(StudyError::NoColluders),
            Adversary::Given => vec![setup.colluders.clone()],
            Adversary::Random { .. } if setup.strategy == Strategy::Custom => {
                return Err(StudyError::CustomStrategy);
            }
            Adversary::Random { size, .. } if size > nodes => {
                return Err(StudyError::TooManyColluders { asked: size, nodes });
            }
            Adversary::Random { trials, .. } if !(1..=MAX_TRIALS).contains(&trials) => {
                return Err(StudyError::TrialsOutOfRange);
            }
            Adversary::Random { size, trials, seed } => {
                (0..trials).map(|trial| random_draw(seed, trial).sample(graph.nodes(), size)).collect()
            }
        };
        let Setup { strategy, base, ref lies, .. } = *setup;
        let with = |colluders| Setup { colluders, strategy, base, lies: lies.clone(), ..Setup::default() };
        let setups: Vec<Setup<Node>> = draws.into_iter().map(with).collect();
        let is_random = matches!(adversary, Adversary::Random { .. });
        let attack = Attack::new(graph, &setups[0]);
        Ok(Self {
            graph,
            candidates: graph.nodes().filter(|&node| is_random || !attack.colluders.has(node)).collect(),
            evaluator: Evaluator::new(graph, attack.base(), SAMPLED_TARGETS),
            setups,
            is_random,
        })
    }

    fn check(&self, count: usize) -> Result<(), StudyError> {
        let honest = self.candidates.len();
        if count > honest { Err(StudyError::TooManyMonitors { asked: count, honest }) } else { Ok(()) }
    }

    /// The least and the most that one draw intercepts.
    async fn count(&self, draw: usize, monitors: &[Node]) -> (u64, u64, Precision) {
        let setup = Setup { monitors: monitors.to_vec(), ..self.setups[draw].clone() };
        let attack = Attack::new(self.graph, &setup);
        let counted = attack.count(TargetShare::WHOLE, SMALL_BUDGET, &Progress::silent(), None).await;
        let (intercepted, precision) = counted.intercepted();
        (intercepted, counted.upper_bound().unwrap_or(intercepted), precision)
    }

    /// The mean over `trials`, each a draw with its monitors.
    async fn outcome<'m>(&self, trials: impl Iterator<Item = (usize, &'m [Node])>) -> Outcome {
        let mut precision = if self.is_random { Precision::Estimate } else { Precision::Exact };
        let (mut sum, mut count, mut monitors) = (0.0, 0.0, Vec::new());
        for (draw, placed) in trials {
            let (intercepted, _, own) = self.count(draw, placed).await;
            (sum, count, monitors) = (sum + intercepted as f64, count + 1.0, placed.to_vec());
            precision = if own.is_exact() { precision } else { own };
        }
        let fraction = sum / count / self.graph.pairs().max(1) as f64;
        Outcome { monitors, intercepted: (sum / count).round() as u64, fraction, precision }
    }

    async fn outcome_of(&self, monitors: &[Node]) -> Outcome {
        self.outcome((0..self.setups.len()).map(|draw| (draw, monitors))).await
    }

    /// Hubs hear of every lie. Given colluders are held back most by their own neighbours, the busiest first.
    fn shortlist(&self, count: usize) -> Vec<Node> {
        let mut nodes = self.hubs();
        if nodes.len() > MAX_NODES_WITHOUT_SHORTLIST {
            let length = (30 + 2 * count).min(nodes.len());
            let mut others = nodes.split_off(length);
            let mut colluders_beside = vec![0; self.graph.node_count()];
            for &colluder in self.setups[0].colluders.iter().filter(|_| !self.is_random) {
                // A leaf's lie wins nobody.
                let listeners = self.graph.neighbours(colluder).filter(|_| self.graph.degree(colluder) > 1);
                listeners.for_each(|listener| colluders_beside[listener] += 1);
            }
            others.sort_by_key(|&node| Reverse(colluders_beside[node] * self.graph.degree(node)));
            nodes.extend(others.into_iter().take(length));
        }
        nodes
    }

    /// The best set of `count`, and whether every set was tried. The largest hubs are always among those.
    async fn best_set(&self, count: usize, progress: &Progress) -> (Vec<Node>, bool) {
        let is_exhaustive = can_try_all(self, count);
        let stage = |index: usize| progress.part(index, 5);
        // First, so that the hubs win a tie.
        let mut sets = vec![self.hubs()[..count].to_vec()];
        if is_exhaustive {
            sets.extend(all_sets(&self.candidates, count));
        } else {
            let mut search = LocalSearch::new(self, self.shortlist(count), &stage(0)).await;
            sets.push(search.grow(Vec::new(), count, &stage(1)).await);
            for start in 0..2 {
                sets.push(search.swap(sets[start].clone(), &stage(2 + start)).await);
            }
        }
        let last_stage = if is_exhaustive { progress.clone() } else { stage(4) };
        let mut best = best_among(self, sets, is_exhaustive, &last_stage).await;
        best.set.sort_unstable();
        (best.set, best.proven)
    }

    pub async fn defend(&self, count: usize, progress: &Progress) -> Result<Defence, StudyError> {
        self.check(count)?;
        let (best, proven) = self.best_set(count, progress).await;
        Ok(Defence {
            best: self.outcome_of(&best).await,
            without: self.outcome_of(&[]).await,
            hubs: self.outcome_of(&self.hubs()[..count]).await,
            proven,
        })
    }
}

impl Objective for Defender<'_> {
    fn graph(&self) -> &Graph {
        self.graph
    }

    fn candidates(&self) -> &[Node] {
        &self.candidates
    }

    async fn score(&self, monitors: &[Node]) -> f64 {
        let mut intercepted = 0.0;
        for setup in self.setups.iter().take(SCORED_DRAWS) {
            intercepted += self.evaluator.estimate_for(&setup.colluders, monitors).await;
        }
        -intercepted
    }

    /// The monitors' own searches take several times as long as a count on a sample.
    fn score_cost(&self) -> f64 {
        6.0 * self.evaluator.estimate_cost() * self.setups.len().min(SCORED_DRAWS) as f64
    }

    async fn bounds(&self, monitors: &[Node]) -> (u64, u64) {
        let (pairs, mut escaping) = (self.graph.pairs(), (0, 0));
        for draw in 0..self.setups.len() {
            let (least, most, _) = self.count(draw, monitors).await;
            escaping = (escaping.0 + pairs - most, escaping.1 + pairs - least);
        }
        escaping
    }

    fn bounds_cost(&self) -> f64 {
        self.evaluator.exact_cost(1.0) * self.setups.len() as f64
    }
}
