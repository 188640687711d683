//! The openings that a search needs to try, and a bound on what they can lead to.

use super::{LOWEST_OFFER, Opening, PartialPlan, Scope};
use crate::graph::{Distance, UNREACHABLE};
use crate::strategy::MergedNode;

impl PartialPlan<'_> {
    /// The unopened groups that can change a belief. A group with one honest neighbour cannot, so it waits until the end.
    fn groups_that_matter(&self) -> impl Iterator<Item = usize> + '_ {
        (0..self.is_open.len())
            .filter(|&group| !self.is_open[group] && self.planner.reduced.group_neighbours[group].len() > 1)
    }

    /// Whether the group can give some honest neighbour a lower belief than its exit has. With unit costs, a lone
    /// uniform colluder cannot.
    fn can_undercut(&self, group: usize) -> bool {
        self.scope == Scope::Neighbour
            || self.planner.members[group].len() > 1
            || self.planner.reduced.graph.has_costs()
    }

    /// Whether anything could beat the greedy plan from here.
    pub(super) fn needs_search(&self) -> bool {
        self.groups_that_matter().any(|group| self.can_undercut(group))
    }

    /// Opens each group that has an exit which needs no protection. That can only help.
    pub(super) fn open_free_groups(&mut self) {
        let neighbours = &self.planner.reduced.group_neighbours;
        loop {
            let free_exit = |group: usize| {
                let mut exits = neighbours.of(group);
                let protected = exits.clone().find(|&exit| self.floor_for(exit) <= self.floors.floor[exit]);
                // Protecting so low a belief forbids only ties, which lower nothing.
                protected.or_else(|| exits.find(|&exit| self.belief(exit) <= LOWEST_OFFER))
            };
            let free: Vec<Opening> = self
                .groups_that_matter()
                .filter_map(|group| Some(Opening { group, exit: free_exit(group)? }))
                .collect();
            self.steps += (neighbours.total() + neighbours.len()) as u64;
            if free.is_empty() {
                return;
            }
            self.announce(free);
        }
    }

    /// A lower bound on the weight that escapes under any plan that goes on from here: the groups
    /// that can undercut announce at once, with no exit to protect.
    pub(super) fn least_escaping(&mut self) -> u32 {
        let checkpoint = self.checkpoint();
        let unbound: Vec<Opening> = self
            .groups_that_matter()
            .filter(|&group| self.can_undercut(group))
            .map(|group| Opening { group, exit: MergedNode::MAX })
            .collect();
        self.announce(unbound);
        if self.scope != Scope::Neighbour {
            self.finish_greedily();
        }
        let least = self.escaping();
        self.undo(checkpoint);
        least
    }

    /// The possible next openings, without those that another exit of the same group dominates.
    pub(super) fn moves(&mut self) -> Vec<Opening> {
        let mut moves = Vec::new();
        for group in self.groups_that_matter().collect::<Vec<_>>() {
            let mut exits = self.upstream_neighbours(group);
            if self.scope != Scope::Neighbour && exits.len() > 1 {
                exits = self.least_binding(&exits);
            }
            moves.extend(exits.into_iter().map(|exit| Opening { group, exit }));
        }
        moves
    }

    /// The group's neighbours whose route does not pass another of them, least belief first. Any other
    /// is a worse exit: protecting it protects the neighbour on its route as well.
    fn upstream_neighbours(&mut self, group: usize) -> Vec<MergedNode> {
        let reduced = &self.planner.reduced;
        let mut neighbours: Vec<MergedNode> = reduced
            .group_neighbours
            .of(group)
            .filter(|&neighbour| self.belief(neighbour) != UNREACHABLE)
            .collect();
        neighbours.sort_by_key(|&neighbour| self.belief(neighbour));
        let highest = neighbours.last().map_or(0, |&neighbour| self.belief(neighbour));
        let mut is_behind = vec![false; reduced.merged_count()];
        let mut stack = neighbours.clone();
        while let Some(merged) = stack.pop() {
            if self.belief(merged) < highest {
                stack.extend(
                    reduced
                        .links
                        .costed(merged)
                        .filter(|&(next, cost)| {
                            self.belief(next) == self.belief(merged) + cost
                                && !std::mem::replace(&mut is_behind[next], true)
                        })
                        .map(|(next, _)| next),
                );
                self.steps += reduced.links[merged].len() as u64 + 8;
            }
            self.steps += 8;
        }
        neighbours.retain(|&neighbour| !is_behind[neighbour]);
        neighbours
    }

    /// Drops an exit if some other exit lets every unopened colluder announce as little or less.
    fn least_binding(&mut self, exits: &[MergedNode]) -> Vec<MergedNode> {
        let planner = self.planner;
        let (nodes, groups) = (planner.reduced.colluders.nodes(), planner.reduced.colluders.groups());
        let now: Vec<Distance> = (0..nodes.len()).map(|colluder| self.least_for_member(colluder)).collect();
        self.steps += (planner.reduced.colluder_neighbours.total() + nodes.len()) as u64;
        let mut kept: Vec<(MergedNode, Vec<Distance>)> = Vec::new();
        for &exit in exits {
            let checkpoint = self.checkpoint();
            self.protect(exit);
            let mut says = now.clone();
            for merged in self.raised_since(checkpoint) {
                for (colluder, cost) in planner
                    .colluders_beside
                    .costed(merged)
                    .filter(|&(index, _)| !self.is_open[groups.part_of(nodes[index])])
                {
                    says[colluder] = says[colluder].max(self.floors.least_safe(merged, cost));
                }
            }
            self.undo(checkpoint);
            let is_no_higher = |a: &[Distance], b: &[Distance]| a.iter().zip(b).all(|(a, b)| a <= b);
            self.steps += ((kept.len() + 2) * (nodes.len() / 4 + 4)) as u64;
            if !kept.iter().any(|(_, other)| is_no_higher(other, &says)) {
                kept.retain(|(_, other)| !is_no_higher(&says, other));
                kept.push((exit, says));
            }
        }
        kept.into_iter().map(|(exit, _)| exit).collect()
    }
}
