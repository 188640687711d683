//! The colluders that intercept the most. Interception is not submodular, so only trying all sets proves anything.

mod evaluator;
mod local_search;
mod ranking;

use serde::Deserialize;
use tsify::Tsify;

pub use ranking::rank;

use super::StudyError;
use crate::graph::{Graph, Node};
use crate::interception::Counted;
use crate::strategy::Strategy;
use crate::work::{Progress, fold_in_parallel};
use evaluator::Evaluator;
use local_search::LocalSearch;

/// In link visits: a few seconds.
const MAX_EXHAUSTIVE_COST: f64 = 6e8;
const SAMPLED_TARGETS: usize = 512;

/// What a choice of colluders is to achieve.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Tsify)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum SelectionGoal {
    /// The best set of this size.
    Count(usize),
    /// The smallest set that reaches this fraction of the pairs.
    Fraction(f64),
}

pub struct Choice {
    pub colluders: Vec<Node>,
    /// Over all pairs, even if the set was found on a sample.
    pub counted: Counted,
    /// How many pairs the same set intercepts with no lies.
    pub honest: u64,
    /// Whether every other set was ruled out.
    pub proven: bool,
}

struct Best {
    set: Vec<Node>,
    objective: u64,
    proven: bool,
}

impl SelectionGoal {
    pub(crate) fn check(self, graph: &Graph) -> Result<(), StudyError> {
        let nodes = graph.node_count();
        match self {
            Self::Count(asked) if asked > nodes => Err(StudyError::TooManyColluders { asked, nodes }),
            Self::Fraction(wanted) if !(0.0..=1.0).contains(&wanted) => {
                Err(StudyError::FractionOutOfRange(wanted))
            }
            Self::Fraction(wanted) if wanted > 0.0 && graph.pairs() == 0 => Err(StudyError::NoPairs),
            Self::Count(_) | Self::Fraction(_) => Ok(()),
        }
    }
}

/// With `by_gain`, the objective is what a set intercepts beyond what it would with no lies.
pub async fn choose(
    graph: &Graph,
    strategy: Strategy,
    goal: SelectionGoal,
    by_gain: bool,
    progress: &Progress,
) -> Result<Choice, StudyError> {
    goal.check(graph)?;
    if strategy == Strategy::Custom {
        return Err(StudyError::CustomStrategy);
    }
    let evaluator = Evaluator::new(graph, strategy, by_gain, SAMPLED_TARGETS);
    let Best { mut set, proven, .. } = match goal {
        SelectionGoal::Count(size) => best_of_size(&evaluator, size, progress).await,
        SelectionGoal::Fraction(_) if by_gain => {
            return Err(StudyError::GainNeedsCount);
        }
        SelectionGoal::Fraction(wanted) => {
            fewest_reaching(&evaluator, (wanted * graph.pairs() as f64 - 1e-6).ceil() as u64, progress).await
        }
    };
    set.sort_unstable();
    let counted = evaluator.count(&set, strategy).await;
    let (honest, _) = evaluator.count(&set, Strategy::Honest).await.intercepted();
    Ok(Choice { colluders: set, counted, honest, proven })
}

fn can_try_all(evaluator: &Evaluator, size: usize) -> bool {
    let nodes = evaluator.graph.node_count();
    let sets: f64 =
        (0..size.min(nodes - size)).map(|taken| (nodes - taken) as f64 / (taken + 1) as f64).product();
    sets <= 1.0 || sets * evaluator.exact_cost() <= MAX_EXHAUSTIVE_COST
}

fn all_sets(nodes: usize, size: usize) -> Vec<Vec<Node>> {
    let next = |set: &Vec<Node>| {
        let moved = (0..size).rfind(|&place| set[place] < nodes - size + place)?;
        Some(set[..moved].iter().copied().chain(set[moved] + 1..).take(size).collect())
    };
    std::iter::successors(Some((0..size).collect()), next).collect()
}

/// Counts all pairs for each set. Ties go to the earliest.
async fn best_among(
    evaluator: &Evaluator<'_>,
    mut sets: Vec<Vec<Node>>,
    is_exhaustive: bool,
    progress: &Progress,
) -> Best {
    let found = fold_in_parallel(progress, sets.len(), Vec::new, async |found, index| {
        found.push((evaluator.objective(&sets[index]).await, index))
    })
    .await
    .concat();
    let ((objective, _), index) = found
        .iter()
        .copied()
        .max_by_key(|&((objective, _), index)| (objective, std::cmp::Reverse(index)))
        .unwrap_or_default();
    Best {
        set: sets.swap_remove(index),
        objective,
        proven: is_exhaustive && found.iter().all(|&((_, upper_bound), _)| upper_bound <= objective),
    }
}

async fn best_of_size(evaluator: &Evaluator<'_>, size: usize, progress: &Progress) -> Best {
    if can_try_all(evaluator, size) {
        return best_among(evaluator, all_sets(evaluator.graph.node_count(), size), true, progress).await;
    }
    search_locally(evaluator, size, progress).await
}

/// Local search from three starts. The nodes of highest degree stay among the finalists, so it never does worse than they.
async fn search_locally(evaluator: &Evaluator<'_>, size: usize, progress: &Progress) -> Best {
    let stage = |index: usize| progress.part(index, 8);
    let mut search = LocalSearch::new(evaluator, size, &stage(0)).await;
    let hubs = evaluator.graph.by_degree()[..size].to_vec();
    let pair = if size >= 2 { search.best_pair(&stage(1)).await } else { Vec::new() };
    let mut starts = vec![hubs.clone()];
    for (index, seed) in [Vec::new(), pair].into_iter().enumerate() {
        starts.push(search.grow(seed, size, f64::INFINITY, &stage(2 + index)).await);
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
    best_among(evaluator, distinct(finalists), false, &stage(7)).await
}

async fn fewest_reaching(evaluator: &Evaluator<'_>, wanted: u64, progress: &Progress) -> Best {
    let nodes = evaluator.graph.node_count();
    // All sizes below this are known to fall short.
    let (mut least, mut are_proven) = (0, true);
    while can_try_all(evaluator, least) {
        let best = best_of_size(evaluator, least, &progress.between(0.0, 0.2)).await;
        if best.objective >= wanted {
            return Best { proven: are_proven, ..best };
        }
        (least, are_proven) = (least + 1, are_proven && best.proven);
    }
    let mut set =
        shortest_prefix(evaluator, evaluator.graph.by_degree(), wanted).await.unwrap_or((0..nodes).collect());
    let mut search = LocalSearch::new(evaluator, set.len(), &progress.between(0.2, 0.3)).await;
    let greedy = search.grow(Vec::new(), set.len(), f64::INFINITY, &progress.between(0.3, 0.5)).await;
    set = shortest_prefix(evaluator, greedy, wanted).await.unwrap_or(set);
    for round in 0..3 {
        let smaller = if set.len() > least {
            Some(search_locally(evaluator, set.len() - 1, &progress.part(3 + round, 6)).await)
        } else {
            None
        };
        let Some(smaller) = smaller.filter(|smaller| smaller.objective >= wanted) else { break };
        set = smaller.set;
    }
    Best { proven: are_proven && set.len() == least, set, objective: wanted }
}

/// A short prefix of `order` that intercepts `wanted` pairs, by bisection.
async fn shortest_prefix(evaluator: &Evaluator<'_>, mut order: Vec<Node>, wanted: u64) -> Option<Vec<Node>> {
    let (mut too_few, mut enough) = (0, order.len() + 1);
    while enough - too_few > 1 {
        let size = usize::midpoint(too_few, enough);
        if evaluator.objective(&order[..size]).await.0 >= wanted { enough = size } else { too_few = size }
    }
    (enough <= order.len()).then(|| order.drain(..enough).collect())
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
