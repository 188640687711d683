//! The openings that a search needs to try, and a bound on what they can lead to.

use foldhash::{HashSet, HashSetExt};

use super::{Field, Opening};
use crate::graph::{Distance, UNREACHABLE};
use crate::strategy::MergedNode;

impl Field<'_> {
    /// The unopened groups that can change a belief. A group with one door cannot, so it waits until the end.
    fn contenders(&self) -> impl Iterator<Item = usize> + '_ {
        (0..self.is_open.len())
            .filter(|&group| !self.is_open[group] && self.planner.terrain.group_doors[group].len() > 1)
    }

    /// Whether the group can give some door a lower belief than its exit has. A lone uniform colluder cannot.
    fn can_undercut(&self, group: usize) -> bool {
        !self.is_uniform || self.planner.members[group].len() > 1
    }

    /// Whether anything but nearest first could do better from here.
    pub(super) fn needs_search(&self) -> bool {
        self.contenders().any(|group| self.can_undercut(group))
    }

    /// Opens each group that has an exit which is protected already. That can only help.
    pub(super) fn open_free_groups(&mut self) {
        let doors = &self.planner.terrain.group_doors;
        loop {
            let free_exit =
                |group: usize| doors.of(group).find(|&door| self.belief[door] <= self.floor[door]);
            let free: Vec<Opening> = self
                .contenders()
                .filter_map(|group| Some(Opening { group, exit: free_exit(group)? }))
                .collect();
            self.steps += (doors.total() + doors.len()) as u64;
            if free.is_empty() {
                return;
            }
            self.announce(free);
        }
    }

    /// No plan that goes on from here lets less escape: it is what would if the groups that can
    /// undercut needed no exits.
    pub(super) fn least_escaping(&mut self) -> u32 {
        let mark = self.mark();
        let unbound: Vec<Opening> = self
            .contenders()
            .filter(|&group| self.can_undercut(group))
            .map(|group| Opening { group, exit: MergedNode::MAX })
            .collect();
        self.announce(unbound);
        if self.is_uniform {
            self.open_nearest_first();
        }
        let least = self.escaping;
        self.undo(mark);
        least
    }

    /// The possible next openings, without those that another exit of the same group dominates.
    pub(super) fn moves(&mut self) -> Vec<Opening> {
        let mut moves = Vec::new();
        for group in self.contenders().collect::<Vec<_>>() {
            let mut exits = self.first_doors(group);
            if self.is_uniform && exits.len() > 1 {
                exits = self.least_binding(&exits);
            }
            moves.extend(exits.into_iter().map(|exit| Opening { group, exit }));
        }
        moves
    }

    /// The doors with a belief that does not come through another of the group's doors, least belief
    /// first. To protect one that does is to protect that other door as well.
    fn first_doors(&mut self, group: usize) -> Vec<MergedNode> {
        let terrain = &self.planner.terrain;
        let mut doors: Vec<MergedNode> =
            terrain.group_doors.of(group).filter(|&door| self.belief[door] != UNREACHABLE).collect();
        doors.sort_by_key(|&door| self.belief[door]);
        let highest = doors.last().map_or(0, |&door| self.belief[door]);
        let mut behind = HashSet::new();
        let mut stack = doors.clone();
        while let Some(spot) = stack.pop() {
            if self.belief[spot] < highest {
                stack.extend(
                    terrain
                        .links
                        .of(spot)
                        .filter(|&next| self.belief[next] == self.belief[spot] + 1 && behind.insert(next)),
                );
                self.steps += terrain.links[spot].len() as u64 + 8;
            }
            self.steps += 8;
        }
        doors.retain(|door| !behind.contains(door));
        doors
    }

    /// Drops each exit that forces up all the announcements that another one does, and as far.
    fn least_binding(&mut self, exits: &[MergedNode]) -> Vec<MergedNode> {
        let planner = self.planner;
        let (nodes, groups) = (planner.terrain.colluders.nodes(), planner.terrain.colluders.groups());
        let now: Vec<Distance> = (0..nodes.len()).map(|colluder| self.offer_of(colluder)).collect();
        self.steps += (planner.terrain.colluder_doors.total() + nodes.len()) as u64;
        let mut kept: Vec<(MergedNode, Vec<Distance>)> = Vec::new();
        for &exit in exits {
            let mark = self.mark();
            self.protect(exit);
            let mut offers = now.clone();
            for spot in self.raised_since(mark) {
                for colluder in planner
                    .colluders_beside
                    .of(spot)
                    .filter(|&index| !self.is_open[groups.part_of(nodes[index])])
                {
                    offers[colluder] = offers[colluder].max(self.floor[spot]);
                }
            }
            self.undo(mark);
            let is_no_higher = |a: &[Distance], b: &[Distance]| a.iter().zip(b).all(|(a, b)| a <= b);
            self.steps += ((kept.len() + 2) * (nodes.len() / 4 + 4)) as u64;
            if !kept.iter().any(|(_, other)| is_no_higher(other, &offers)) {
                kept.retain(|(_, other)| !is_no_higher(&offers, other));
                kept.push((exit, offers));
            }
        }
        kept.into_iter().map(|(exit, _)| exit).collect()
    }
}
