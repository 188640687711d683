//! The colluders that intercept the most. Interception is not submodular, so only trying all sets proves anything.

mod climb;
mod judge;
mod ranking;

use serde::{Deserialize, Serialize};
use tsify::Tsify;

pub use ranking::rank;

use crate::graph::{Graph, Node};
use crate::strategy::Strategy;
use crate::work::{Progress, fold_in_parallel};
use climb::Climber;
use judge::Judge;

/// In link visits: a few seconds.
const MOST_FOR_ALL_SETS: f64 = 6e8;
const SAMPLED_TARGETS: usize = 512;

/// How far to go.
#[derive(Clone, Copy, Debug, Deserialize, Tsify)]
#[serde(rename_all = "kebab-case")]
pub enum Aim {
    /// The best set of this size.
    Count(usize),
    /// The smallest set that reaches this fraction of the pairs.
    Fraction(f64),
}

/// The counts are exact, however the set was found.
#[derive(Debug, Serialize, Tsify)]
pub struct Chosen {
    pub colluders: Vec<Node>,
    pub intercepted: u64,
    /// What the same set intercepts with no lies.
    pub honest: u64,
    pub pairs: u64,
    /// Whether every rival was tried.
    pub proven: bool,
}

struct Best {
    set: Vec<Node>,
    worth: u64,
    proven: bool,
}

impl Aim {
    pub fn check(self, graph: &Graph) -> Result<(), String> {
        match self {
            Self::Count(count) if count > graph.node_count() => {
                Err(format!("{count} colluders cannot be chosen from {} nodes", graph.node_count()))
            }
            Self::Fraction(wanted) if wanted > 0.0 && graph.pairs() == 0 => {
                Err("the network has no pairs to intercept".to_owned())
            }
            _ => Ok(()),
        }
    }
}

/// With `by_gain`, a set is worth what it intercepts beyond what it would honestly.
pub async fn choose(
    graph: &Graph,
    strategy: Strategy,
    aim: Aim,
    by_gain: bool,
    progress: &Progress,
) -> Result<Chosen, String> {
    aim.check(graph)?;
    if strategy == Strategy::Custom {
        return Err("custom lies belong to particular colluders; choose under another strategy".to_owned());
    }
    let judge = Judge::new(graph, strategy, by_gain, SAMPLED_TARGETS);
    let Best { mut set, proven, .. } = match aim {
        Aim::Count(size) => best_of_size(&judge, size, progress).await,
        Aim::Fraction(_) if by_gain => {
            return Err("the greatest gain needs a number of colluders, not a fraction".to_owned());
        }
        Aim::Fraction(wanted) => {
            fewest_reaching(&judge, (wanted * graph.pairs() as f64 - 1e-6).ceil() as u64, progress).await
        }
    };
    set.sort_unstable();
    let (intercepted, honest) = (
        judge.count(&set, strategy).await.intercepted().0,
        judge.count(&set, Strategy::Honest).await.intercepted().0,
    );
    Ok(Chosen { colluders: set, intercepted, honest, pairs: graph.pairs(), proven })
}

fn can_try_all(judge: &Judge, size: usize) -> bool {
    let nodes = judge.graph.node_count();
    let sets: f64 =
        (0..size.min(nodes - size)).map(|taken| (nodes - taken) as f64 / (taken + 1) as f64).product();
    sets <= 1.0 || sets * judge.exact_cost() <= MOST_FOR_ALL_SETS
}

fn all_sets(nodes: usize, size: usize) -> Vec<Vec<Node>> {
    let next = |set: &Vec<Node>| {
        let moved = (0..size).rfind(|&place| set[place] < nodes - size + place)?;
        Some(set[..moved].iter().copied().chain(set[moved] + 1..).take(size).collect())
    };
    std::iter::successors(Some((0..size).collect()), next).collect()
}

/// The first of the best, counted exactly.
async fn best_among(judge: &Judge<'_>, mut sets: Vec<Vec<Node>>, are_all: bool, progress: &Progress) -> Best {
    let found = fold_in_parallel(progress, sets.len(), Vec::new, async |found, index| {
        found.push((judge.worth(&sets[index]).await, index))
    })
    .await
    .concat();
    let ((worth, _), index) = found
        .iter()
        .copied()
        .max_by_key(|&((worth, _), index)| (worth, std::cmp::Reverse(index)))
        .unwrap_or_default();
    Best {
        set: sets.swap_remove(index),
        worth,
        proven: are_all && found.iter().all(|&((_, ceiling), _)| ceiling <= worth),
    }
}

async fn best_of_size(judge: &Judge<'_>, size: usize, progress: &Progress) -> Best {
    if can_try_all(judge, size) {
        return best_among(judge, all_sets(judge.graph.node_count(), size), true, progress).await;
    }
    climb(judge, size, progress).await
}

/// Climbs from three starts. The nodes of highest degree stay among the finalists, so it never does worse than they.
async fn climb(judge: &Judge<'_>, size: usize, progress: &Progress) -> Best {
    let stage = |index: usize| progress.part(index, 8);
    let mut climber = Climber::new(judge, size, &stage(0)).await;
    let hubs = judge.graph.by_degree()[..size].to_vec();
    let pair = if size >= 2 { climber.best_pair(&stage(1)).await } else { Vec::new() };
    let mut starts = vec![hubs.clone()];
    for (index, seed) in [Vec::new(), pair].into_iter().enumerate() {
        starts.push(climber.grow(seed, size, f64::INFINITY, &stage(2 + index)).await);
    }
    let distinct = |mut sets: Vec<Vec<Node>>| {
        sets.iter_mut().for_each(|set| set.sort_unstable());
        sets.sort();
        sets.dedup();
        sets
    };
    let mut finalists = distinct(starts);
    for index in 0..finalists.len() {
        finalists.push(climber.swap(finalists[index].clone(), &stage(4 + index)).await);
    }
    best_among(judge, distinct(finalists), false, &stage(7)).await
}

async fn fewest_reaching(judge: &Judge<'_>, wanted: u64, progress: &Progress) -> Best {
    let nodes = judge.graph.node_count();
    // All sizes below this are known to fall short.
    let (mut least, mut are_proven) = (0, true);
    while can_try_all(judge, least) {
        let best = best_of_size(judge, least, &progress.between(0.0, 0.2)).await;
        if best.worth >= wanted {
            return Best { proven: are_proven, ..best };
        }
        (least, are_proven) = (least + 1, are_proven && best.proven);
    }
    let mut set =
        shortest_start(judge, judge.graph.by_degree(), wanted).await.unwrap_or((0..nodes).collect());
    let mut climber = Climber::new(judge, set.len(), &progress.between(0.2, 0.3)).await;
    let greedy = climber.grow(Vec::new(), set.len(), f64::INFINITY, &progress.between(0.3, 0.5)).await;
    set = shortest_start(judge, greedy, wanted).await.unwrap_or(set);
    for round in 0..3 {
        let smaller = if set.len() > least {
            Some(climb(judge, set.len() - 1, &progress.part(3 + round, 6)).await)
        } else {
            None
        };
        let Some(smaller) = smaller.filter(|smaller| smaller.worth >= wanted) else { break };
        set = smaller.set;
    }
    Best { proven: are_proven && set.len() == least, set, worth: wanted }
}

/// A short beginning of `order` that is worth `wanted`, by bisection.
async fn shortest_start(judge: &Judge<'_>, mut order: Vec<Node>, wanted: u64) -> Option<Vec<Node>> {
    let (mut too_few, mut enough) = (0, order.len() + 1);
    while enough - too_few > 1 {
        let size = usize::midpoint(too_few, enough);
        if judge.worth(&order[..size]).await.0 >= wanted { enough = size } else { too_few = size }
    }
    (enough <= order.len()).then(|| order.drain(..enough).collect())
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
