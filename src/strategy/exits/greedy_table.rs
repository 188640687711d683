//! The greedy plan without a search for each target.
//!
//! The plan looks only at the colluders' honest neighbours, and their distances to the colluders do not depend
//! on the target. With those in a table, one target takes groups × colluders steps, however large the graph.

use super::{Planner, Scope};
use crate::graph::{Distance, Lane, MultiSearch, ROW, UNREACHABLE, shortest_paths};
use crate::strategy::MergedNode;
use crate::work::Progress;

/// Beyond this many bytes there is no table, so that memory stays linear in the links.
const MAX_BYTES: u64 = 96 << 20;

/// A search over the graph takes about as long as this many steps in the table for each link.
const STEPS_FOR_EACH_LINK: u64 = 150;

/// The order in which exits are taken. The high half is the exit's belief less its distance to the group, plus
/// 2³¹ to keep it positive. The low half is its place in `GreedyTable::exits`, which breaks ties.
type Rank = u64;

const NO_RANK: Rank = Rank::MAX;

/// An honest neighbour of a group.
struct Exit {
    merged: MergedNode,
    group: usize,
    /// To the nearest member.
    distance: Distance,
    /// In `GreedyTable::apart`.
    row: usize,
}

pub struct GreedyTable<'a> {
    planner: Planner<'a>,
    /// By node, then by group.
    exits: Vec<Exit>,
    /// A row for each honest neighbour of a colluder: its distance to each colluder through honest nodes.
    apart: Vec<Distance>,
    /// A row for each colluder: the best rank that it would give each group by announcing 0.
    ranks: Vec<Rank>,
}

impl<'a> GreedyTable<'a> {
    /// Whether a table is small enough, and quicker than a search for each target.
    pub fn is_worthwhile(planner: &Planner) -> bool {
        let [colluders, groups, rows] =
            [planner.members.total(), planner.members.len(), planner.exits.total()].map(|count| count as u64);
        let links = (planner.reduced.links.total() + planner.exits.total()) as u64;
        colluders * (4 * rows + 8 * groups) <= MAX_BYTES && colluders * groups <= STEPS_FOR_EACH_LINK * links
    }

    pub async fn new(planner: Planner<'a>, progress: &Progress) -> Self {
        let (reduced, colluders, groups) = (&planner.reduced, planner.members.total(), planner.members.len());
        let mut neighbours: Vec<MergedNode> =
            (0..reduced.merged_count()).filter(|&merged| !planner.groups_beside[merged].is_empty()).collect();
        neighbours.sort_by_key(|&merged| reduced.representative[merged]);
        let exits_at = |(row, &merged): (usize, &MergedNode)| {
            planner.groups_beside.costed(merged).map(move |(group, distance)| Exit {
                merged,
                group,
                distance,
                row,
            })
        };
        let exits: Vec<Exit> = neighbours.iter().enumerate().flat_map(exits_at).collect();

        let mut apart = vec![UNREACHABLE; neighbours.len() * colluders];
        let mut ranks = vec![NO_RANK; colluders * groups];
        let mut search = MultiSearch::<u32>::new(reduced.merged_count());
        for first in (0..colluders).step_by(ROW) {
            let batch = first..colluders.min(first + ROW);
            search.clear();
            for (lane, colluder) in batch.clone().enumerate() {
                reduced
                    .colluder_neighbours
                    .costed(colluder)
                    .for_each(|(next, cost)| search.start(next, lane, cost));
            }
            let starts = batch.clone().flat_map(|colluder| reduced.colluder_neighbours.costed(colluder));
            search.settle(&reduced.links, &shortest_paths(&reduced.links, starts, |_| true).1);
            for (place, exit) in exits.iter().enumerate() {
                for (colluder, distance) in batch.clone().zip(search.rows[exit.merged].0.map(Lane::widened)) {
                    apart[exit.row * colluders + colluder] = distance;
                    let best = &mut ranks[colluder * groups + exit.group];
                    *best = exit.rank(place, distance).min(*best);
                }
            }
            progress.pause().await;
        }
        Self { planner, exits, apart, ranks }
    }

    /// What each colluder announces about a target, given each merged node's distance to it through honest nodes.
    /// `least` comes with what the monitors require of each colluder, and rises as exits are protected.
    pub fn announcements(
        &self,
        to_target: impl Fn(MergedNode) -> Distance,
        least: &mut [Distance],
        says: &mut [Distance],
    ) {
        let Planner { members, rules, exits, .. } = &self.planner;
        let (colluders, groups) = (members.total(), members.len());
        let mut waiting: Vec<(Rank, usize)> = (0..groups).map(|group| (NO_RANK, group)).collect();
        for (place, exit) in self.exits.iter().enumerate() {
            waiting[exit.group].0 = exit.rank(place, to_target(exit.merged)).min(waiting[exit.group].0);
        }
        says.fill(UNREACHABLE);
        while let Some(best) = (0..waiting.len()).min_by_key(|&index| waiting[index].0)
            && let (rank, group) = waiting.swap_remove(best)
            && rank != NO_RANK
        {
            let exit = &self.exits[rank as u32 as usize];
            let kept = exit.belief(rank) + rules.margin;
            for (least, &apart) in least.iter_mut().zip(&self.apart[exit.row * colluders..][..colluders]) {
                *least = kept.saturating_sub(apart).max(*least);
            }
            let for_group = members.of(group).map(|member| least[member]).max().unwrap_or(1);
            for member in members.of(group) {
                says[member] = if rules.scope == Scope::Group { for_group } else { least[member] };
                // A group whose only neighbour is its exit changes no belief.
                if exits[group].len() > 1 {
                    let (ranks, added) =
                        (&self.ranks[member * groups..][..groups], Rank::from(says[member]) << 32);
                    waiting
                        .iter_mut()
                        .for_each(|(rank, other)| *rank = ranks[*other].saturating_add(added).min(*rank));
                }
            }
        }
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
