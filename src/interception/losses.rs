//! The pairs that `black-hole` loses.
//!
//! With every colluder announcing 1, a source that does not escape walks to one of its nearest groups,
//! whatever the target. Groups that share a door can pass messages to each other through it, so
//! they form one *basin*. A basin delivers exactly when one of its doors escapes.

use super::kernel::Kernel;
use super::lanes::{LaneCounts, Lanes};
use crate::graph::{AdjacencyLists, Partition, UNREACHABLE, distances};
use crate::strategy::{MergedNode, ReducedGraph};

/// The way to the nearest basins, which is the same for all targets.
pub struct Basins {
    /// Over the spots, then the groups.
    basins: Partition,
    /// How many colluders each basin has.
    colluders: Vec<u32>,
    /// The spots, nearest to a door first.
    uphill: Vec<MergedNode>,
    /// Each spot's neighbours that are nearer to a door.
    downhill: AdjacencyLists,
    is_door: Vec<bool>,
}

impl Basins {
    pub fn new(terrain: &ReducedGraph) -> Self {
        let (spots, doors) = (terrain.spots(), &terrain.group_doors);
        let groups_beside = doors.inverted(spots);
        let is_door: Vec<bool> = (0..spots).map(|spot| !groups_beside[spot].is_empty()).collect();
        let mut joined: AdjacencyLists =
            (0..spots).map(|spot| groups_beside.of(spot).map(|group| spots + group)).collect();
        (0..doors.len()).for_each(|group| joined.push(doors.of(group)));
        let basins = Partition::connected(&joined, |index| index >= spots || is_door[index]);
        let mut colluders = vec![0; basins.count()];
        for group in 0..doors.len() {
            colluders[basins.part_of(spots + group)] +=
                terrain.colluders.groups().members[group].len() as u32;
        }
        let height = &distances(&terrain.links, (0..spots).filter(|&spot| is_door[spot]), |_| true);
        let highest =
            height.iter().filter(|&&hops| hops != UNREACHABLE).max().map_or(0, |&hops| hops as usize);
        let levels = AdjacencyLists::grouping(
            highest + 2,
            (0..spots).map(|spot| ((height[spot] as usize).min(highest + 1), spot)),
        );
        let uphill = (0..levels.len()).flat_map(|level| levels.of(level)).collect();
        let downhill = (0..spots)
            .map(|spot| terrain.links.of(spot).filter(move |&next| height[next] < height[spot]))
            .collect();
        Self { basins, colluders, uphill, downhill, is_door }
    }

    /// For each target of the kernel's last batch, how many nodes can deliver to it, itself included.
    pub fn delivering(&self, terrain: &ReducedGraph, kernel: &Kernel) -> LaneCounts {
        let mut counts = LaneCounts::ZERO;
        let mut delivers = vec![Lanes::NONE; self.basins.count()];
        for &door in self.uphill.iter().take_while(|&&spot| self.is_door[spot]) {
            delivers[self.basins.part_of(door)] |= kernel.escapes(door);
        }
        delivers.iter().zip(&self.colluders).for_each(|(&lanes, &colluders)| counts.add(lanes, colluders));
        let mut through_basin = vec![Lanes::NONE; terrain.spots()];
        for &spot in &self.uphill {
            let own = if self.is_door[spot] { delivers[self.basins.part_of(spot)] } else { Lanes::NONE };
            through_basin[spot] = self.downhill.of(spot).fold(own, |all, next| all | through_basin[next]);
            counts.add(through_basin[spot] | kernel.escapes(spot), terrain.weight[spot]);
        }
        counts
    }
}
