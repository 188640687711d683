//! Running totals over merged nodes and classes of twins, and their conversion to counts by node.

use super::PairCounts;
use crate::graph::IdVec;
use crate::strategy::{MergedNode, ReducedGraph};

/// What one thread has counted so far.
#[derive(Clone)]
pub struct Totals {
    /// For each merged node, how many targets it escapes to.
    pub targets_reaching: IdVec<MergedNode, u32>,
    /// Each class of twins that has been counted, with the weight of the merged nodes that escape to one of its
    /// members.
    pub classes: Vec<(usize, u32)>,
    pub lost: u64,
}

impl Totals {
    pub fn new(reduced: &ReducedGraph) -> Self {
        Self { targets_reaching: reduced.for_each_merged(0), classes: Vec::new(), lost: 0 }
    }
}

/// Adds up the totals of several threads. A merged node that escapes to itself stands for pairs that do not exist, and
/// those are taken off: see [`ReducedGraph::escaping_sources`].
pub fn pair_counts<'a>(reduced: &ReducedGraph, parts: impl Iterator<Item = &'a Totals>) -> PairCounts {
    let mut counts = PairCounts::blank(reduced.graph, reduced.colluders);
    for totals in parts {
        counts.lost += totals.lost;
        for (node, escaping) in counts.escaping_from.iter_mut().enumerate() {
            *escaping += reduced.merged_of(node).map_or(0, |merged| totals.targets_reaching[merged]);
        }
        for &(class, reached) in &totals.classes {
            for target in reduced.honest_twins(class) {
                counts.escaping_to[target] = reduced.escaping_sources(target, reached);
                counts.escaping_from[target] -= reached - counts.escaping_to[target];
            }
        }
    }
    counts
}
