//! The greedy plan without a search for each target.
//!
//! The plan looks only at the colluders' honest neighbours, and their distances to the colluders do not depend
//! on the target. With those in a table, one target takes at most groups × colluders steps, however large the graph.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{Planner, Scope};
use crate::graph::{Distance, Id, IdLists, IdVec, Lane, MultiSearch, ROW, UNREACHABLE, shortest_paths};
use crate::routing::{ColluderIndex, Group};
use crate::strategy::MergedNode;
use crate::work::Progress;

/// No table is made if it would take more bytes than this.
const MAX_BYTES: u64 = 128 << 20;

/// A search of the graph takes about as long, for each link, as reading this many ranks from the table.
const RANKS_FOR_EACH_LINK: u64 = 1000;

/// Of all exits, the greedy plan takes the one with the least rank. A rank's high half is the exit's belief less its
/// distance to its group, plus 2³¹ to keep it positive. Its low half is the exit's place in `GreedyTable::exits`, which
/// breaks ties.
type Rank = u64;

const NO_RANK: Rank = Rank::MAX;
const OPENED: Rank = 0;

/// An honest neighbour of a group.
struct Exit {
    group: Group,
    /// The distance to the group's nearest member.
    distance: Distance,
    /// The neighbour's row in `GreedyTable::apart`.
    row: usize,
}

pub struct GreedyTable<'a> {
    planner: Planner<'a>,
    /// Every possible exit, ordered by its node and then by its group.
    exits: Vec<Exit>,
    /// The honest neighbours of colluders.
    neighbours: Vec<MergedNode>,
    /// A row for each of the `neighbours`, with its distance to each colluder through honest nodes.
    apart: Vec<Distance>,
    /// For each of the `neighbours`, its distance to the nearest colluder.
    nearest: Vec<Distance>,
    /// For each colluder, its neighbours' rows, with the costs of the links.
    rows_beside: IdLists<ColluderIndex, usize>,
    /// A row for each colluder, with the best rank that each group's exits would have if that colluder announced 0.
    /// Adding the real announcement gives the real rank.
    ranks: Vec<Rank>,
}

impl<'a> GreedyTable<'a> {
    /// Whether a table is small enough, and quicker than a search for each target.
    pub fn is_worthwhile(planner: &Planner) -> bool {
        let [colluders, groups, rows] =
            [planner.members.total(), planner.members.len(), planner.neighbours().count()].map(|n| n as u64);
        let links = (planner.reduced.links.total() + planner.exits.total()) as u64;
        colluders * (4 * rows + 8 * groups) <= MAX_BYTES && colluders * groups <= RANKS_FOR_EACH_LINK * links
    }

    pub async fn new(planner: Planner<'a>, progress: &Progress) -> Self {
        let (reduced, colluders, groups) = (&planner.reduced, planner.members.total(), planner.members.len());
        let mut neighbours: Vec<MergedNode> = planner.neighbours().collect();
        neighbours.sort_by_key(|&merged| reduced.representative[merged]);
        let exits_at = |(row, &merged): (usize, &MergedNode)| {
            planner.groups_beside.costed(merged).map(move |(group, distance)| Exit { group, distance, row })
        };
        let exits: Vec<Exit> = neighbours.iter().enumerate().flat_map(exits_at).collect();

        let mut apart = vec![UNREACHABLE; neighbours.len() * colluders];
        let mut ranks = vec![NO_RANK; colluders * groups];
        let (links, colluder_neighbours) = (reduced.links.untyped(), reduced.colluder_neighbours.untyped());
        let mut search = MultiSearch::<u32>::new(reduced.merged_count());
        for first in (0..colluders).step_by(ROW) {
            let batch = first..colluders.min(first + ROW);
            search.clear();
            for (lane, colluder) in batch.clone().enumerate() {
                colluder_neighbours.costed(colluder).for_each(|(next, cost)| search.start(next, lane, cost));
            }
            let starts = batch.clone().flat_map(|colluder| colluder_neighbours.costed(colluder));
            search.settle(links, &shortest_paths(links, starts, |_| true).1);
            for (place, exit) in exits.iter().enumerate() {
                let distances = search.rows[neighbours[exit.row].index()].0.map(Lane::widened);
                for (colluder, distance) in batch.clone().zip(distances) {
                    apart[exit.row * colluders + colluder] = distance;
                    let best = &mut ranks[colluder * groups + exit.group.index()];
                    *best = exit.rank(place, distance).min(*best);
                }
            }
            progress.pause().await;
        }
        let nearest = apart.chunks(colluders.max(1)).filter_map(|row| row.iter().copied().min()).collect();
        let beside = neighbours.iter().map(|&merged| planner.colluders_beside.costed(merged));
        let rows_beside = IdLists::from_costed(true, beside).inverted(colluders);
        Self { planner, exits, neighbours, apart, nearest, rows_beside, ranks }
    }

    /// What each colluder announces about a target, given each merged node's distance to it through honest nodes.
    /// `least` comes with what the monitors require of each colluder, and rises as exits are protected.
    pub fn announcements(
        &self,
        to_target: impl Fn(MergedNode) -> Distance,
        least: &mut IdVec<ColluderIndex, Distance>,
        says: &mut IdVec<ColluderIndex, Distance>,
    ) {
        let Planner { members, rules, .. } = &self.planner;
        let (colluders, groups) = (members.total(), members.len());
        // For each neighbour: an upper bound on its belief, and whether it has been protected as an exit.
        let mut at_most: Vec<Distance> = self.neighbours.iter().map(|&merged| to_target(merged)).collect();
        let mut is_kept = vec![false; at_most.len()];
        let mut best = IdVec::from(vec![NO_RANK; groups]);
        for (place, exit) in self.exits.iter().enumerate() {
            best[exit.group] = exit.rank(place, at_most[exit.row]).min(best[exit.group]);
        }
        let mut waiting: BinaryHeap<_> = best.iter().copied().map(Reverse).collect();
        says.fill(UNREACHABLE);
        while let Some(Reverse(rank)) = waiting.pop()
            && rank != NO_RANK
        {
            let exit = &self.exits[rank as u32 as usize];
            if std::mem::replace(&mut best[exit.group], OPENED) == OPENED {
                continue;
            }
            at_most[exit.row] = exit.belief(rank);
            let kept = exit.belief(rank) + rules.margin;
            if !std::mem::replace(&mut is_kept[exit.row], true) && kept > 1 + self.nearest[exit.row] {
                for (least, &apart) in least.iter_mut().zip(&self.apart[exit.row * colluders..]) {
                    *least = kept.saturating_sub(apart).max(*least);
                }
            }
            let for_group = members.of(exit.group).map(|member| least[member]).max().unwrap_or(1);
            for member in members.of(exit.group) {
                says[member] = if rules.scope == Scope::Group { for_group } else { least[member] };
                if !self.may_lower_beliefs(member, says[member], &mut at_most) {
                    continue;
                }
                for (best, rank) in best.iter_mut().zip(&self.ranks[member.index() * groups..]) {
                    let rank = rank.saturating_add(Rank::from(says[member]) << 32);
                    if rank < *best {
                        *best = rank;
                        waiting.push(Reverse(rank));
                    }
                }
            }
        }
    }

    /// Whether the announcement might lower a neighbour's belief. If it cannot, it changes no rank, and among many
    /// colluders that is the usual case.
    fn may_lower_beliefs(&self, colluder: ColluderIndex, says: Distance, at_most: &mut [Distance]) -> bool {
        let mut may_lower = false;
        for (row, cost) in self.rows_beside.costed(colluder) {
            may_lower |= says + cost < at_most[row];
            at_most[row] = at_most[row].min(says + cost);
        }
        may_lower
    }
}

impl Exit {
    #[inline]
    fn rank(&self, place: usize, belief: Distance) -> Rank {
        match belief {
            UNREACHABLE => NO_RANK,
            _ => Rank::from(belief + ((1 << 31) - self.distance)) << 32 | place as Rank,
        }
    }

    fn belief(&self, rank: Rank) -> Distance {
        (rank >> 32) as Distance - ((1 << 31) - self.distance)
    }
}
