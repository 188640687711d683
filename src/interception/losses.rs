//! The pairs that `black-hole` loses.
//!
//! With every colluder announcing 1, a source that does not escape walks to one of its nearest groups,
//! whatever the target. Groups that share an honest neighbour can pass messages to each other through it, so
//! they form one *cluster*. A cluster delivers exactly when one of its honest neighbours escapes.

use super::kernel::Kernel;
use super::lanes::{LaneCounts, Lanes};
use crate::graph::{AdjacencyLists, Partition, UNREACHABLE, distances};
use crate::strategy::{MergedNode, ReducedGraph};

/// The way to the nearest clusters, which is the same for all targets.
pub struct GroupClusters {
    /// Over the merged nodes, then the groups.
    clusters: Partition,
    /// How many colluders each cluster has.
    colluders: Vec<u32>,
    /// The merged nodes, by rising distance from the nearest group.
    nearest_first: Vec<MergedNode>,
    /// Each merged node's neighbours that are nearer to a group.
    toward_groups: AdjacencyLists,
    borders_group: Vec<bool>,
}

impl GroupClusters {
    pub fn new(reduced: &ReducedGraph) -> Self {
        let (merged_count, neighbours) = (reduced.merged_count(), &reduced.group_neighbours);
        let groups_beside = neighbours.inverted(merged_count);
        let borders_group: Vec<bool> =
            (0..merged_count).map(|merged| !groups_beside[merged].is_empty()).collect();
        let mut joined: AdjacencyLists = (0..merged_count)
            .map(|merged| groups_beside.of(merged).map(|group| merged_count + group))
            .collect();
        (0..neighbours.len()).for_each(|group| joined.push(neighbours.of(group)));
        let clusters = Partition::connected(&joined, |index| index >= merged_count || borders_group[index]);
        let mut colluders = vec![0; clusters.count()];
        for group in 0..neighbours.len() {
            colluders[clusters.part_of(merged_count + group)] +=
                reduced.colluders.groups().members[group].len() as u32;
        }
        let depth =
            &distances(&reduced.links, (0..merged_count).filter(|&merged| borders_group[merged]), |_| true);
        let deepest =
            depth.iter().filter(|&&hops| hops != UNREACHABLE).max().map_or(0, |&hops| hops as usize);
        let levels = AdjacencyLists::grouping(
            deepest + 2,
            (0..merged_count).map(|merged| ((depth[merged] as usize).min(deepest + 1), merged)),
        );
        let nearest_first = (0..levels.len()).flat_map(|level| levels.of(level)).collect();
        let toward_groups = (0..merged_count)
            .map(|merged| reduced.links.of(merged).filter(move |&next| depth[next] < depth[merged]))
            .collect();
        Self { clusters, colluders, nearest_first, toward_groups, borders_group }
    }

    /// For each target of the kernel's last batch, how many nodes can deliver to it, itself included.
    pub fn delivering(&self, reduced: &ReducedGraph, kernel: &Kernel) -> LaneCounts {
        let mut counts = LaneCounts::ZERO;
        let mut delivers = vec![Lanes::NONE; self.clusters.count()];
        for &neighbour in self.nearest_first.iter().take_while(|&&merged| self.borders_group[merged]) {
            delivers[self.clusters.part_of(neighbour)] |= kernel.escapes(neighbour);
        }
        delivers.iter().zip(&self.colluders).for_each(|(&lanes, &colluders)| counts.add(lanes, colluders));
        let mut through_cluster = vec![Lanes::NONE; reduced.merged_count()];
        for &merged in &self.nearest_first {
            let own = if self.borders_group[merged] {
                delivers[self.clusters.part_of(merged)]
            } else {
                Lanes::NONE
            };
            through_cluster[merged] =
                self.toward_groups.of(merged).fold(own, |all, next| all | through_cluster[next]);
            counts.add(through_cluster[merged] | kernel.escapes(merged), reduced.weight[merged]);
        }
        counts
    }
}
