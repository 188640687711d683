//! The pairs that `black-hole` loses.
//!
//! With every colluder announcing 1, a source that does not escape walks to one of its nearest groups, whatever
//! the target. A group delivers if one of its neighbours escapes, or walks to another group that delivers.

use std::collections::VecDeque;

use super::kernel::Kernel;
use super::lanes::{LaneCounts, Lanes};
use crate::graph::{AdjacencyLists, Id, UNREACHABLE, hop_counts};
use crate::strategy::{MergedNode, ReducedGraph};

/// The next hops toward the colluders, which are the same for all targets. Groups are numbered after the merged nodes.
pub struct PathsToColluders {
    /// The next hops of each merged node and each group.
    next_hops: AdjacencyLists,
    /// The next hops in reverse, but only those that start in `between_groups`.
    previous_hops: AdjacencyLists,
    /// The groups, and the merged nodes through which one group may pass a message to another.
    between_groups: Vec<usize>,
    /// The other merged nodes, by rising distance from the colluders.
    outskirts: Vec<usize>,
}

impl PathsToColluders {
    pub fn new(reduced: &ReducedGraph) -> Self {
        let (merged_count, colluders) = (reduced.merged_count(), reduced.colluders);
        let offered = reduced.black_hole_offers();
        let mut hops: Vec<(usize, usize)> = Vec::new();
        for node in reduced.links.keys().filter(|&node| offered[node] != UNREACHABLE) {
            let ahead =
                reduced.links.costed(node).filter(|&(next, cost)| offered[node] == offered[next] + cost);
            hops.extend(ahead.map(|(next, _)| (node.index(), next.index())));
        }
        for (colluder, node) in colluders.indexed() {
            let group = merged_count + colluders.group_of(node).index();
            for (neighbour, cost) in reduced.colluder_neighbours.costed(colluder) {
                hops.push((group, neighbour.index()));
                hops.extend((offered[neighbour] == 1 + cost).then_some((neighbour.index(), group)));
            }
        }
        let next_hops =
            AdjacencyLists::grouping(merged_count + colluders.groups().len(), hops.iter().copied());
        let all_groups = merged_count..next_hops.len();
        let from_groups = hop_counts(&next_hops, all_groups.clone(), |_| true);
        hops.retain(|&(node, _)| from_groups[node] != UNREACHABLE);
        let previous_hops =
            AdjacencyLists::grouping(next_hops.len(), hops.iter().map(|&(node, next)| (next, node)));
        let (between, mut outskirts): (Vec<_>, Vec<_>) =
            (0..merged_count).partition(|&node| from_groups[node] != UNREACHABLE);
        outskirts.sort_by_key(|&node| offered[MergedNode::new(node)]);
        Self { next_hops, previous_hops, between_groups: all_groups.chain(between).collect(), outskirts }
    }

    /// For each target of the kernel's last batch, how many nodes can deliver to it. The target itself is counted,
    /// unless it is a leaf that no node reaches.
    pub fn delivering(&self, reduced: &ReducedGraph, kernel: &Kernel) -> LaneCounts {
        let (merged_count, colluders) = (reduced.merged_count(), reduced.colluders);
        let mut delivers = vec![Lanes::NONE; self.previous_hops.len()];
        for group in colluders.groups() {
            let neighbours = reduced.group_neighbours.of(group);
            delivers[merged_count + group.index()] =
                neighbours.fold(Lanes::NONE, |all, neighbour| all | kernel.escapes(neighbour));
        }
        // Paths between groups can form cycles, so a node that gains a target is queued again.
        let mut queue = VecDeque::from_iter(self.between_groups.iter().copied());
        let mut is_queued = vec![true; delivers.len()];
        while let Some(node) = queue.pop_front() {
            is_queued[node] = false;
            let lanes = delivers[node];
            for previous in self.previous_hops.of(node) {
                if !is_queued[previous] && lanes.without(delivers[previous]).any() {
                    is_queued[previous] = true;
                    queue.push_back(previous);
                }
                delivers[previous] |= lanes;
            }
        }
        let mut counts = LaneCounts::ZERO;
        for &node in &self.outskirts {
            delivers[node] = self.next_hops.of(node).fold(Lanes::NONE, |all, next| all | delivers[next]);
        }
        for (merged, &weight) in reduced.weight.entries() {
            counts.add(delivers[merged.index()] | kernel.escapes(merged), weight);
        }
        colluders.groups().for_each(|group| {
            counts.add(delivers[merged_count + group.index()], colluders.members(group).len() as u32)
        });
        counts
    }
}
