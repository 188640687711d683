//! The colluders that intercept the most. Interception is not submodular, so only trying all sets proves anything.

mod attacker;

mod ranking;

use serde::Serialize;
use tsify::Tsify;

pub use attacker::Attacker;

pub use ranking::{Ranking, rank};

use super::SelectionGoal;
use super::local_search::LocalSearch;
use super::objective::{Best, Objective, all_sets, best_among, can_try_all};
use crate::graph::{Network, Node};
use crate::interception::Count;
use crate::solve::pairs;
use crate::strategy::Strategy;
use crate::sweep::StudyError;
use crate::work::Progress;

/// The colluders that [`Network::choose`](crate::Network::choose) found. `N` refers to a node.
#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct Selection<N = String> {
    /// The chosen nodes, in the network's order.
    pub colluders: Vec<N>,
    /// What they intercept, over all pairs.
    #[serde(flatten)]
    pub count: Count,
    /// How many pairs they intercept with no lies.
    pub(crate) honest: u64,
    /// Whether every other set was ruled out. Otherwise this is the best that a local search found.
    #[serde(rename = "proven")]
    pub is_proven_best: bool,
}

impl Selection<Node> {
    pub(crate) fn named(self, network: &Network) -> Selection {
        let Self { colluders, count, honest, is_proven_best } = self;
        Selection { colluders: network.names_of(&colluders), count, honest, is_proven_best }
    }
}

pub async fn choose(
    attacker: &Attacker<'_>,
    goal: SelectionGoal,
    progress: &Progress,
) -> Result<Selection<Node>, StudyError> {
    let (graph, strategy) = (attacker.graph(), attacker.evaluator.strategy);
    goal.check(graph)?;
    StudyError::check_protocol(strategy, attacker.setting.protocol)?;
    if strategy == Strategy::Custom {
        return Err(StudyError::CustomStrategy);
    }
    let Best { mut set, proven, .. } = match goal {
        SelectionGoal::Count(size) => best_of_size(attacker, size, progress).await,
        SelectionGoal::Fraction(_) if attacker.by_gain => {
            return Err(StudyError::GainNeedsCount);
        }
        SelectionGoal::Fraction(wanted) => {
            let pairs = pairs(graph, &attacker.setting).await;
            fewest_reaching(attacker, (wanted * pairs as f64 - 1e-6).ceil() as u64, progress).await
        }
    };
    set.sort_unstable();
    let count = attacker.count(&set, strategy).await;
    let honest = attacker.count(&set, Strategy::Honest).await.intercepted;
    Ok(Selection { colluders: set, count, honest, is_proven_best: proven })
}

pub async fn best_of_size(attacker: &Attacker<'_>, size: usize, progress: &Progress) -> Best {
    if can_try_all(attacker, size) {
        return best_among(attacker, all_sets(attacker.candidates(), size), true, progress).await;
    }
    search_locally(attacker, size, progress).await
}

async fn local_search<'a>(
    attacker: &'a Attacker<'a>,
    size: usize,
    progress: &Progress,
) -> LocalSearch<'a, Attacker<'a>> {
    let shortlist = attacker.shortlist(size, &progress.part(0, 2)).await;
    LocalSearch::new(attacker, shortlist, &progress.part(1, 2)).await
}

/// Local search from three starts. The nodes of highest degree stay among the finalists, so it never does worse than they.
async fn search_locally(attacker: &Attacker<'_>, size: usize, progress: &Progress) -> Best {
    let stage = |index: usize| progress.part(index, 8);
    let mut search = local_search(attacker, size, &stage(0)).await;
    let hubs = attacker.hubs()[..size].to_vec();
    let pair = if size >= 2 { search.best_pair(&stage(1)).await } else { Vec::new() };
    let mut starts = vec![hubs.clone()];
    for (index, seed) in [Vec::new(), pair].into_iter().enumerate() {
        starts.push(search.grow(seed, size, &stage(2 + index)).await);
    }
    let distinct = |mut sets: Vec<Vec<Node>>| {
        sets.iter_mut().for_each(|set| set.sort_unstable());
        sets.sort();
        sets.dedup();
        sets
    };
    let mut finalists = distinct(starts);
    for index in 0..finalists.len() {
        finalists.push(search.swap(finalists[index].clone(), &stage(4 + index)).await);
    }
    best_among(attacker, distinct(finalists), false, &stage(7)).await
}

async fn fewest_reaching(attacker: &Attacker<'_>, wanted: u64, progress: &Progress) -> Best {
    let nodes = attacker.graph().node_count();
    // Every size below `least` is known to fall short.
    let (mut least, mut are_proven) = (0, true);
    while can_try_all(attacker, least) {
        let best = best_of_size(attacker, least, &progress.between(0.0, 0.2)).await;
        if best.objective >= wanted {
            return Best { proven: are_proven, ..best };
        }
        (least, are_proven) = (least + 1, are_proven && best.proven);
    }
    let mut set = shortest_prefix(attacker, attacker.hubs(), wanted).await.unwrap_or((0..nodes).collect());
    let mut search = local_search(attacker, set.len(), &progress.between(0.2, 0.3)).await;
    let greedy = search.grow(Vec::new(), set.len(), &progress.between(0.3, 0.5)).await;
    set = shortest_prefix(attacker, greedy, wanted).await.unwrap_or(set);
    for round in 0..3 {
        let smaller = if set.len() > least {
            Some(search_locally(attacker, set.len() - 1, &progress.part(3 + round, 6)).await)
        } else {
            None
        };
        let Some(smaller) = smaller.filter(|smaller| smaller.objective >= wanted) else { break };
        set = smaller.set;
    }
    Best { proven: are_proven && set.len() == least, set, objective: wanted }
}

/// A short prefix of `order` that intercepts `wanted` pairs, by bisection.
async fn shortest_prefix(attacker: &Attacker<'_>, mut order: Vec<Node>, wanted: u64) -> Option<Vec<Node>> {
    let (mut too_few, mut enough) = (0, order.len() + 1);
    while enough - too_few > 1 {
        let size = usize::midpoint(too_few, enough);
        if attacker.bounds(&order[..size]).await.0 >= wanted { enough = size } else { too_few = size }
    }
    (enough <= order.len()).then(|| order.drain(..enough).collect())
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
