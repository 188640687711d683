//! The openings that a search needs to try, and a bound on what they can lead to.

use super::{LOWEST_OFFER, Opening, PartialPlan, Scope};
use crate::graph::{Distance, Id, IdVec, UNREACHABLE};
use crate::routing::{ColluderIndex, Group};
use crate::strategy::MergedNode;

impl PartialPlan<'_> {
    /// The unopened groups that can change a belief. A group with only one honest neighbour must protect that
    /// neighbour, so it changes nothing and can open last.
    fn groups_that_matter(&self) -> impl Iterator<Item = Group> + '_ {
        self.planner
            .members
            .keys()
            .filter(|&group| !self.is_open[group] && self.planner.reduced.group_neighbours.degree(group) > 1)
    }

    /// Whether the group can give some honest neighbour a lower belief than its exit has. With unit costs, a lone
    /// uniform colluder cannot.
    fn can_undercut(&self, group: Group) -> bool {
        self.scope == Scope::Neighbour
            || self.planner.members.degree(group) > 1
            || self.planner.reduced.graph.has_costs()
    }

    /// Whether anything could beat the greedy plan from here.
    pub(super) fn needs_search(&self) -> bool {
        self.groups_that_matter().any(|group| self.can_undercut(group))
    }

    /// Opens each group that has an exit which needs no further protection. Such an opening raises no floor and only
    /// lowers beliefs, so it never makes the plan worse.
    pub(super) fn open_free_groups(&mut self) {
        let neighbours = &self.planner.reduced.group_neighbours;
        loop {
            let free_exit = |group: Group| {
                let mut exits = neighbours.of(group);
                let protected = exits.clone().find(|&exit| self.floor_for(exit) <= self.floors.floor[exit]);
                // No lie can undercut a belief this low. A margin would also forbid lies to tie with it, but a tie
                // lowers no belief.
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

    /// A lower bound on the weight that escapes under any plan that goes on from here. To get it, all groups that can
    /// undercut their exit announce at once, as if they had no exit to protect.
    pub(super) fn least_escaping(&mut self) -> u32 {
        let checkpoint = self.checkpoint();
        let unbound: Vec<Opening> = self
            .groups_that_matter()
            .filter(|&group| self.can_undercut(group))
            .map(|group| Opening { group, exit: MergedNode::new(usize::MAX) })
            .collect();
        self.announce(unbound);
        if self.scope != Scope::Neighbour {
            self.finish_greedily();
        }
        let least = self.escaping();
        self.undo(checkpoint);
        least
    }

    /// The openings that are worth trying next. An exit is left out if another exit of its group is at least as good.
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

    /// The group's neighbours whose route to the target passes no other neighbour of the group, least belief first. If
    /// the route from u passes v, then protecting u also protects v, so v is the better exit.
    fn upstream_neighbours(&mut self, group: Group) -> Vec<MergedNode> {
        let reduced = &self.planner.reduced;
        let mut neighbours: Vec<MergedNode> = reduced
            .group_neighbours
            .of(group)
            .filter(|&neighbour| self.belief(neighbour) != UNREACHABLE)
            .collect();
        neighbours.sort_by_key(|&neighbour| self.belief(neighbour));
        let highest = neighbours.last().map_or(0, |&neighbour| self.belief(neighbour));
        let mut is_behind = reduced.for_each_merged(false);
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
                self.steps += reduced.links.degree(merged) as u64 + 8;
            }
            self.steps += 8;
        }
        neighbours.retain(|&neighbour| !is_behind[neighbour]);
        neighbours
    }

    /// Drops an exit if some other exit lets every unopened colluder announce as little or less.
    fn least_binding(&mut self, exits: &[MergedNode]) -> Vec<MergedNode> {
        let planner = self.planner;
        let (colluders, nodes) = (planner.reduced.colluders, planner.reduced.colluders.nodes());
        let now: Vec<Distance> =
            colluders.indexed().map(|(colluder, _)| self.least_for_member(colluder)).collect();
        self.steps += (planner.reduced.colluder_neighbours.total() + nodes.len()) as u64;
        let mut kept: Vec<(MergedNode, IdVec<ColluderIndex, Distance>)> = Vec::new();
        for &exit in exits {
            let checkpoint = self.checkpoint();
            self.protect(exit);
            let mut says = IdVec::from(now.clone());
            for merged in self.raised_since(checkpoint) {
                for (colluder, cost) in planner
                    .colluders_beside
                    .costed(merged)
                    .filter(|&(colluder, _)| !self.is_open[colluders.group_of(colluders.node(colluder))])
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
