//! The best monitors against given colluders, or against random ones. Under policy they are validators.

use std::cmp::Reverse;

use serde::{Deserialize, Serialize};
use tsify::Tsify;

use crate::graph::{Graph, Hierarchy, Network, Node};
use crate::interception::{Count, Precision};
use crate::optimise::evaluator::Evaluator;
use crate::optimise::local_search::LocalSearch;
use crate::optimise::objective::{Objective, all_sets, best_among, can_try_all};
use crate::scenario::Attack;
use crate::solve::{SMALL_BUDGET, count, pairs};
use crate::strategy::Strategy;
use crate::sweep::{MAX_TRIALS, StudyError, random_draw};
use crate::work::Progress;

/// A local search scores each set of monitors against this many draws of colluders. Only the best few sets are then
/// counted against all draws.
const SCORED_DRAWS: usize = 8;

const MAX_NODES_WITHOUT_SHORTLIST: usize = 120;

/// Whom to defend against.
#[derive(Clone, Copy, Debug, Deserialize, Tsify)]
#[serde(rename_all = "kebab-case")]
pub enum Adversary {
    /// The attack's own colluders.
    Given,
    /// The draws that a sweep with this seed makes.
    Random { size: usize, trials: u32, seed: u64 },
}

/// What colluders intercept beside some monitors. For random colluders the figures are means. `N` refers to a node.
#[derive(Debug, Serialize, Tsify)]
pub struct Outcome<N> {
    pub monitors: Vec<N>,
    pub intercepted: u64,
    pub fraction: f64,
    /// Under policy, the pairs that the validators leave with no route.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cut_off: Option<u64>,
    pub precision: Precision,
}

impl Outcome<Node> {
    pub fn named(self, network: &Network) -> Outcome<String> {
        let Self { monitors, intercepted, fraction, cut_off, precision } = self;
        Outcome { monitors: network.names_of(&monitors), intercepted, fraction, cut_off, precision }
    }
}

/// The best monitors that were found, beside two sets to compare them with.
#[derive(Debug, Serialize, Tsify)]
pub struct Defence {
    pub best: Outcome<Node>,
    /// What is intercepted with no monitors.
    pub without: Outcome<Node>,
    /// What is intercepted with as many of the largest hubs as monitors.
    pub hubs: Outcome<Node>,
    /// Whether every set was tried.
    pub proven: bool,
}

/// The pairs that escape, summed over the adversary's draws, as a function of the monitors.
pub struct Defender<'a> {
    graph: &'a Graph,
    /// The attack of each draw of colluders, without monitors.
    pub(super) draws: Vec<Attack<Node>>,
    is_random: bool,
    evaluator: Evaluator<'a>,
    candidates: Vec<Node>,
}

impl<'a> Defender<'a> {
    pub fn new(graph: &'a Graph, attack: &Attack<Node>, adversary: Adversary) -> Result<Self, StudyError> {
        let nodes = graph.node_count();
        let draws = match adversary {
            Adversary::Given if attack.colluders.is_empty() => return Err(StudyError::NoColluders),
            Adversary::Given => vec![attack.colluders.clone()],
            Adversary::Random { .. } if attack.strategy == Strategy::Custom => {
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
        StudyError::check_protocol(attack.strategy, attack.protocol)?;
        let with = |colluders| Attack { colluders, ..attack.against(&[]) };
        let draws: Vec<Attack<Node>> = draws.into_iter().map(with).collect();
        let is_random = matches!(adversary, Adversary::Random { .. });
        let first_draw = draws[0].colluders_in(graph);
        Ok(Self {
            graph,
            candidates: graph.nodes().filter(|&node| is_random || !first_draw.has(node)).collect(),
            evaluator: Evaluator::like(graph, attack.base_strategy(), attack),
            draws,
            is_random,
        })
    }

    pub(super) fn check(&self, count: usize) -> Result<(), StudyError> {
        let honest = self.candidates.len();
        if count > honest { Err(StudyError::TooManyMonitors { asked: count, honest }) } else { Ok(()) }
    }

    async fn count(&self, draw: usize, monitors: &[Node]) -> Count {
        let attack = self.draws[draw].against(monitors);
        count(self.graph, &attack, SMALL_BUDGET, &Progress::silent()).await.report()
    }

    /// The mean outcome over `trials`. Each trial is the number of a draw of colluders, and the monitors that it meets.
    pub(super) async fn outcome<'m>(
        &self,
        trials: impl Iterator<Item = (usize, &'m [Node])>,
    ) -> Outcome<Node> {
        let mut precision = if self.is_random { Precision::Estimate } else { Precision::Exact };
        let (mut sum, mut count, mut monitors) = (0.0, 0.0, Vec::new());
        let mut all_cut_off = None;
        for (draw, placed) in trials {
            let Count { intercepted, precision: own, cut_off, .. } = self.count(draw, placed).await;
            all_cut_off = cut_off.map(|pairs| pairs as f64 + all_cut_off.unwrap_or(0.0));
            (sum, count, monitors) = (sum + intercepted as f64, count + 1.0, placed.to_vec());
            precision = if own.is_exact() { precision } else { own };
        }
        let fraction = sum / count / pairs(self.graph, &self.draws[0]).await.max(1) as f64;
        let mean = |sum: f64| (sum / count).round() as u64;
        Outcome { monitors, intercepted: mean(sum), fraction, cut_off: all_cut_off.map(mean), precision }
    }

    pub(super) async fn outcome_of(&self, monitors: &[Node]) -> Outcome<Node> {
        self.outcome((0..self.draws.len()).map(|draw| (draw, monitors))).await
    }

    /// The nodes that a local search considers. On a large network those are the hubs, which hear of every lie, and the
    /// busiest neighbours of the given colluders, which hold them back most.
    fn shortlist(&self, count: usize) -> Vec<Node> {
        let mut nodes = self.hubs();
        if nodes.len() > MAX_NODES_WITHOUT_SHORTLIST {
            let length = (30 + 2 * count).min(nodes.len());
            let mut others = nodes.split_off(length);
            let mut colluders_beside = vec![0; self.graph.node_count()];
            for &colluder in self.draws[0].colluders.iter().filter(|_| !self.is_random) {
                // By distance, a leaf's lie wins nobody.
                let can_win = self.graph.degree(colluder) > 1 || self.draws[0].is_by_policy();
                let listeners = self.graph.neighbours(colluder).filter(|_| can_win);
                listeners.for_each(|listener| colluders_beside[listener] += 1);
            }
            others.sort_by_key(|&node| Reverse(colluders_beside[node] * self.graph.degree(node)));
            nodes.extend(others.into_iter().take(length));
        }
        nodes
    }

    /// The best set of `count` monitors that was found, and whether it is proven best. The largest hubs are always
    /// among the sets that are tried.
    pub(super) async fn best_set(&self, count: usize, progress: &Progress) -> (Vec<Node>, bool) {
        let is_exhaustive = can_try_all(self, count);
        let stage = |index: usize| progress.part(index, 5);
        // The hubs come first, so that they win a tie.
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

    /// Under policy, the hubs are the nodes with the most customers.
    fn hubs(&self) -> Vec<Node> {
        let hierarchy = self.graph.hierarchy().filter(|_| self.draws[0].is_by_policy());
        self.candidates_in(hierarchy.map_or_else(|| self.graph.by_degree(), Hierarchy::by_customers))
    }

    async fn score(&self, monitors: &[Node]) -> f64 {
        let mut intercepted = 0.0;
        for attack in self.draws.iter().take(SCORED_DRAWS) {
            intercepted += self.evaluator.estimate_for(&attack.against(monitors)).await;
        }
        -intercepted
    }

    /// A score takes several times as long as a plain estimate, because of the searches from the monitors.
    fn score_cost(&self) -> f64 {
        6.0 * self.evaluator.estimate_cost() * self.draws.len().min(SCORED_DRAWS) as f64
    }

    async fn bounds(&self, monitors: &[Node]) -> (u64, u64) {
        let mut escaping = (0, 0);
        for draw in 0..self.draws.len() {
            let count = self.count(draw, monitors).await;
            escaping =
                (escaping.0 + count.pairs - count.at_most(), escaping.1 + count.pairs - count.intercepted);
        }
        escaping
    }

    fn bounds_cost(&self) -> f64 {
        self.evaluator.exact_cost(1.0) * self.draws.len() as f64
    }
}
