//! True distances from a few colluders, so that `independent` need not search for them in every batch.

use super::lanes::{LANES, Lanes};
use super::wave::Wave;
use crate::graph::{AdjacencyLists, Distance, UNREACHABLE};
use crate::strategy::{MergedNode, ReducedGraph};

/// Looking up this many colluders beats a search on any graph, and on a large graph more do.
const ALWAYS_WORTHWHILE: usize = 64;
const LINKS_FOR_EACH: usize = 2000;
const MAX_CELLS: usize = 16 << 20;

/// For each spot, its distance to each colluder.
pub struct Timetable {
    colluders: usize,
    distance: Vec<Distance>,
}

impl Timetable {
    /// `None` if there are too many colluders.
    pub fn new(terrain: &ReducedGraph, links_with_colluders: &AdjacencyLists) -> Option<Self> {
        let colluders = terrain.colluders.nodes().len();
        let most = (terrain.links.total() / LINKS_FOR_EACH).clamp(ALWAYS_WORTHWHILE, LANES);
        (colluders <= most && colluders * terrain.spots() <= MAX_CELLS)
            .then(|| Self::search(terrain, links_with_colluders))
    }

    /// One search, with a lane for each colluder.
    pub(super) fn search(terrain: &ReducedGraph, links_with_colluders: &AdjacencyLists) -> Self {
        let colluders = terrain.colluders.nodes().len();
        let mut distance = vec![UNREACHABLE; terrain.spots() * colluders];
        let mut recorded = vec![Lanes::NONE; terrain.spots()];
        let mut wave = Wave::<1>::new(links_with_colluders, usize::MAX);
        wave.clear();
        (0..colluders).for_each(|lane| wave.start(terrain.spots() + lane, Lanes::only(lane)));
        let mut live = Lanes::first(colluders);
        for level in 1.. {
            live = wave.advance(live);
            if !live.any() {
                break;
            }
            for spot in
                wave.frontier().iter().map(|&node| node as MergedNode).filter(|&node| node < terrain.spots())
            {
                let reached = wave.reached(spot);
                let news = reached.without(std::mem::replace(&mut recorded[spot], reached));
                for (half, mut bits) in news.halves().into_iter().enumerate() {
                    while bits != 0 {
                        distance[spot * colluders + 64 * half + bits.trailing_zeros() as usize] = level;
                        bits &= bits - 1;
                    }
                }
            }
        }
        Self { colluders, distance }
    }

    /// For each distance, the colluders that are so far from a target of the batch, as `colluder · LANES + lane`.
    pub fn by_distance(&self, starts: &[(MergedNode, Distance)]) -> AdjacencyLists {
        let mut entries = Vec::with_capacity(starts.len() * self.colluders);
        for (lane, &(spot, further)) in starts.iter().enumerate() {
            let row = self.distance[spot * self.colluders..][..self.colluders].iter().enumerate();
            entries.extend(
                row.filter(|&(_, &hops)| hops != UNREACHABLE)
                    .map(|(colluder, &hops)| ((hops + further) as usize, colluder * LANES + lane)),
            );
        }
        AdjacencyLists::grouping(
            entries.iter().map(|&(hops, _)| hops + 1).max().unwrap_or(0),
            entries.iter().copied(),
        )
    }
}
