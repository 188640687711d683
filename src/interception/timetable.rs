//! True distances from a few colluders, so that `independent` need not search for them in every batch.

use super::lanes::{LANES, Lanes};
use super::wave::Wave;
use crate::graph::{FAR, Hops, Lists};
use crate::strategy::{Spot, Terrain};

/// Keeps the table linear in the graph, and looking it up cheaper than a search.
const MOST_COLLUDERS: usize = 64;

/// For each spot, its distance to each colluder.
pub struct Timetable {
    colluders: usize,
    distance: Vec<Hops>,
}

impl Timetable {
    /// One search, with a lane for each colluder. `None` if there are too many.
    pub fn new(terrain: &Terrain, links_with_colluders: &Lists) -> Option<Self> {
        let colluders = Some(terrain.colluders.nodes().len()).filter(|&count| count <= MOST_COLLUDERS)?;
        let mut distance = vec![FAR; terrain.spots() * colluders];
        let mut recorded = vec![0_u64; terrain.spots()];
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
                wave.frontier().iter().map(|&node| node as Spot).filter(|&node| node < terrain.spots())
            {
                let reached = wave.reached(spot).halves()[0];
                let mut news = reached & !std::mem::replace(&mut recorded[spot], reached);
                while news != 0 {
                    distance[spot * colluders + news.trailing_zeros() as usize] = level;
                    news &= news - 1;
                }
            }
        }
        Some(Self { colluders, distance })
    }

    /// For each distance, the colluders that are so far from a target of the batch, as `colluder · LANES + lane`.
    pub fn by_distance(&self, starts: &[(Spot, Hops)]) -> Lists {
        let mut entries = Vec::with_capacity(starts.len() * self.colluders);
        for (lane, &(spot, further)) in starts.iter().enumerate() {
            let row = self.distance[spot * self.colluders..][..self.colluders].iter().enumerate();
            entries.extend(
                row.filter(|&(_, &hops)| hops != FAR)
                    .map(|(colluder, &hops)| ((hops + further) as usize, colluder * LANES + lane)),
            );
        }
        Lists::grouping(entries.iter().map(|&(hops, _)| hops + 1).max().unwrap_or(0), entries.iter().copied())
    }
}
