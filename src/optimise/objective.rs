//! The best set of nodes of a given size, by any measure: trying them all, or else a local search.

use crate::graph::{Graph, Node};
use crate::work::{Progress, fold_in_parallel};

/// All sets are tried if that takes at most this many link visits, which is a few seconds.
const MAX_EXHAUSTIVE_COST: f64 = 6e8;

/// What makes a set good. More is better. Costs are in link visits.
pub trait Objective: Sync {
    fn graph(&self) -> &Graph;

    /// The nodes that may be chosen, in rising order.
    fn candidates(&self) -> &[Node];

    /// The candidates by falling degree.
    fn hubs(&self) -> Vec<Node> {
        self.candidates_in(self.graph().by_degree())
    }

    /// Those of `nodes` that are candidates.
    fn candidates_in(&self, mut nodes: Vec<Node>) -> Vec<Node> {
        nodes.retain(|node| self.candidates().binary_search(node).is_ok());
        nodes
    }

    /// A quick estimate, which ranks sets in a local search.
    async fn score(&self, set: &[Node]) -> f64;
    fn score_cost(&self) -> f64;

    /// The least and the most that the true value can be. They differ only if a search was left unproven.
    async fn bounds(&self, set: &[Node]) -> (u64, u64);
    fn bounds_cost(&self) -> f64;
}

pub struct Best {
    pub set: Vec<Node>,
    pub objective: u64,
    /// Whether every other set was ruled out.
    pub proven: bool,
}

/// How many sets of this size there are.
pub fn set_count(candidates: usize, size: usize) -> f64 {
    (0..size.min(candidates - size)).map(|taken| (candidates - taken) as f64 / (taken + 1) as f64).product()
}

pub fn can_try_all(objective: &impl Objective, size: usize) -> bool {
    let sets = set_count(objective.candidates().len(), size);
    sets <= 1.0 || sets * objective.bounds_cost() <= MAX_EXHAUSTIVE_COST
}

pub fn all_sets(candidates: &[Node], size: usize) -> Vec<Vec<Node>> {
    let next = |places: &Vec<usize>| {
        let moved = (0..size).rfind(|&at| places[at] < candidates.len() - size + at)?;
        Some(places[..moved].iter().copied().chain(places[moved] + 1..).take(size).collect())
    };
    let sets = std::iter::successors(Some((0..size).collect()), next);
    sets.map(|places: Vec<usize>| places.iter().map(|&place| candidates[place]).collect()).collect()
}

/// The best of `sets` by their true values. Of equally good sets the earliest wins.
pub async fn best_among(
    objective: &impl Objective,
    mut sets: Vec<Vec<Node>>,
    is_exhaustive: bool,
    progress: &Progress,
) -> Best {
    let found = fold_in_parallel(progress, sets.len(), Vec::new, async |found, index| {
        found.push((objective.bounds(&sets[index]).await, index))
    })
    .await
    .concat();
    let ((least, _), index) = found
        .iter()
        .copied()
        .max_by_key(|&((least, _), index)| (least, std::cmp::Reverse(index)))
        .unwrap_or_default();
    Best {
        set: sets.swap_remove(index),
        objective: least,
        proven: is_exhaustive && found.iter().all(|&((_, most), _)| most <= least),
    }
}
