//! True distances from a few colluders, so that `independent` need not search for them in every batch.

use super::batch_search::BatchSearch;
use super::lanes::{LANES, Lanes};
use super::relays::Relays;
use crate::graph::{AdjacencyLists, Distance, Id, UNREACHABLE};
use crate::strategy::{MergedNode, ReducedGraph};

/// With up to this many colluders, a table is quicker than a search on any graph. A large graph allows more.
const ALWAYS_WORTHWHILE: usize = 64;
const LINKS_FOR_EACH: usize = 2000;
const MAX_CELLS: usize = 16 << 20;

/// For each merged node, its distance to each colluder.
pub struct ColluderDistances {
    colluders: usize,
    distance: Vec<Distance>,
}

impl ColluderDistances {
    /// The table, or `None` if there are too many colluders for it to pay.
    pub fn new(reduced: &ReducedGraph, links_with_colluders: &AdjacencyLists) -> Option<Self> {
        let colluders = reduced.colluders.nodes().len();
        let most = (reduced.links.total() / LINKS_FOR_EACH).clamp(ALWAYS_WORTHWHILE, LANES);
        (colluders <= most && colluders * reduced.merged_count() <= MAX_CELLS)
            .then(|| Self::search(reduced, links_with_colluders))
    }

    /// Fills the table with one search, in which each colluder has a lane.
    pub(super) fn search(reduced: &ReducedGraph, links_with_colluders: &AdjacencyLists) -> Self {
        let colluders = reduced.colluders.nodes().len();
        let mut distance = vec![UNREACHABLE; reduced.merged_count() * colluders];
        let mut recorded = vec![Lanes::NONE; reduced.merged_count()];
        let relays = Relays::all(links_with_colluders.clone());
        let mut search = BatchSearch::<1>::new(&relays, usize::MAX);
        search.clear();
        (0..colluders).for_each(|lane| search.start(reduced.merged_count() + lane, Lanes::only(lane)));
        let mut live = Lanes::first(colluders);
        for level in 1.. {
            live = search.advance(live);
            if !live.any() {
                break;
            }
            for merged in search
                .frontier()
                .iter()
                .map(|&node| node as usize)
                .filter(|&node| node < reduced.merged_count())
            {
                let reached = search.reached(merged);
                let arrivals = reached.without(std::mem::replace(&mut recorded[merged], reached));
                for (half, mut bits) in arrivals.halves().into_iter().enumerate() {
                    while bits != 0 {
                        distance[merged * colluders + 64 * half + bits.trailing_zeros() as usize] = level;
                        bits &= bits - 1;
                    }
                }
            }
        }
        Self { colluders, distance }
    }

    /// A list for each distance, of the colluders that are that far from a target of the batch. An entry is `colluder ·
    /// LANES + lane`.
    pub fn by_distance(&self, starts: &[(MergedNode, Distance)]) -> AdjacencyLists {
        let mut entries = Vec::with_capacity(starts.len() * self.colluders);
        for (lane, &(merged, further)) in starts.iter().enumerate() {
            let row = self.distance[merged.index() * self.colluders..][..self.colluders].iter().enumerate();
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
