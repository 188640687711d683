//! An exit plan for one target, as groups open one by one, with undo.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::beliefs::Beliefs;
use super::floors::Floors;
use super::{Opening, Planner, Scope};
use crate::graph::{Distance, IdVec, Node, UNREACHABLE};
use crate::routing::{ColluderIndex, Group};
use crate::strategy::MergedNode;

/// A state of a [`PartialPlan`] that [`PartialPlan::undo`] can return to.
#[derive(Clone, Copy)]
pub struct Checkpoint {
    beliefs: usize,
    floors: usize,
    openings: usize,
    offers: usize,
    escaping: u32,
}

/// An exit plan in the making, and the beliefs that follow from the groups opened so far.
pub struct PartialPlan<'a> {
    pub(super) planner: &'a Planner<'a>,
    pub(super) scope: Scope,
    pub(super) beliefs: Beliefs<'a>,
    pub(super) floors: Floors<'a>,
    pub(super) is_open: IdVec<Group, bool>,
    pub(super) openings: Vec<Opening>,
    /// Each neighbour whose belief a lie has undercut or tied, with the offer. These are kept only if the plan has a
    /// margin.
    offers: Vec<(MergedNode, Distance)>,
    /// Work done so far, roughly in links looked at.
    pub steps: u64,
}

impl<'a> PartialPlan<'a> {
    pub fn new(planner: &'a Planner<'a>) -> Self {
        Self {
            planner,
            scope: planner.rules.scope,
            beliefs: Beliefs::new(&planner.reduced),
            floors: Floors::new(&planner.reduced.links, &planner.lowest_offers),
            is_open: vec![false; planner.members.len()].into(),
            openings: Vec::new(),
            offers: Vec::new(),
            steps: 0,
        }
    }

    /// Begins a plan for `target`, with no group open.
    pub(super) fn start(&mut self, target: Node) {
        self.floors.undo(0);
        self.offers.clear();
        self.openings.drain(..).for_each(|opening| self.is_open[opening.group] = false);
        self.steps = self.beliefs.start(target);
        // If the target is a leaf, every exit's route passes its parent, so every plan protects the parent. Protecting
        // it from the start gives the search a tighter bound.
        self.protect(self.planner.reduced.start(target).0);
        self.keep_monitors_quiet(target);
    }

    /// Raises the floors so that no lie can offer a known monitor less than its true distance.
    fn keep_monitors_quiet(&mut self, target: Node) {
        let reduced = &self.planner.reduced;
        let (graph, monitors) = (reduced.graph, reduced.colluders.known_monitors());
        if monitors.is_empty() {
            return;
        }
        let distance = graph.distances(target);
        self.steps += graph.adjacency().total() as u64;
        for &monitor in monitors.iter().filter(|&&node| node != target && distance[node] != UNREACHABLE) {
            // A monitor that is a leaf hears only its parent, so the floor goes on the parent.
            let (merged, further) = reduced.start(monitor);
            self.steps += self.floors.keep(merged, distance[monitor] - further);
        }
    }

    pub fn escapes(&self, merged: MergedNode) -> bool {
        self.beliefs.escapes(merged)
    }

    /// The weight of the merged nodes that escape.
    pub fn escaping(&self) -> u32 {
        self.beliefs.escaping
    }

    pub(super) fn belief(&self, merged: MergedNode) -> Distance {
        self.beliefs.belief[merged]
    }

    pub(super) fn checkpoint(&self) -> Checkpoint {
        let (beliefs, floors) = (self.beliefs.log.len(), self.floors.log.len());
        Checkpoint {
            beliefs,
            floors,
            openings: self.openings.len(),
            offers: self.offers.len(),
            escaping: self.escaping(),
        }
    }

    pub(super) fn undo(&mut self, checkpoint: Checkpoint) {
        self.beliefs.undo(checkpoint.beliefs, checkpoint.escaping);
        self.floors.undo(checkpoint.floors);
        self.offers.truncate(checkpoint.offers);
        self.openings.drain(checkpoint.openings..).for_each(|opening| self.is_open[opening.group] = false);
    }

    /// The merged nodes whose floor has risen since `checkpoint`.
    pub(super) fn raised_since(&self, checkpoint: Checkpoint) -> impl Iterator<Item = MergedNode> + '_ {
        self.floors.log[checkpoint.floors..].iter().map(|&(merged, _)| merged)
    }

    pub(super) fn has_lowered_since(&self, checkpoint: Checkpoint) -> bool {
        self.beliefs.log.len() > checkpoint.beliefs
    }

    pub(super) fn offers_since(&self, checkpoint: Checkpoint) -> &[(MergedNode, Distance)] {
        &self.offers[checkpoint.offers..]
    }

    pub(super) fn open(&mut self, opening: Opening) {
        self.protect(opening.exit);
        self.announce([opening]);
    }

    /// The floor that `exit` needs if it is to keep its route.
    pub(super) fn floor_for(&self, exit: MergedNode) -> Distance {
        self.belief(exit).saturating_add(self.planner.rules.margin)
    }

    pub(super) fn protect(&mut self, exit: MergedNode) {
        self.steps += self.floors.keep(exit, self.floor_for(exit));
    }

    /// The least that a colluder may say to all its neighbours.
    pub(super) fn least_for_member(&self, colluder: ColluderIndex) -> Distance {
        let arcs = self.planner.reduced.colluder_neighbours.costed(colluder);
        arcs.map(|(neighbour, cost)| self.floors.least_safe(neighbour, cost)).max().unwrap_or(1)
    }

    pub(super) fn least_for_group(&self, group: Group) -> Distance {
        self.planner.members.of(group).map(|colluder| self.least_for_member(colluder)).max().unwrap_or(1)
    }

    /// Lets the groups announce the least that the floors allow, without protecting their exits.
    pub(super) fn announce(&mut self, openings: impl IntoIterator<Item = Opening>) {
        let Planner { reduced, members, rules, .. } = self.planner;
        for opening in openings {
            self.is_open[opening.group] = true;
            self.openings.push(opening);
            let for_group = (self.scope == Scope::Group).then(|| self.least_for_group(opening.group));
            for colluder in members.of(opening.group) {
                let for_all =
                    for_group.or((self.scope == Scope::Member).then(|| self.least_for_member(colluder)));
                for (neighbour, cost) in reduced.colluder_neighbours.costed(colluder) {
                    let says = for_all.unwrap_or_else(|| self.floors.least_safe(neighbour, cost));
                    if rules.margin > 0 && says + cost <= self.belief(neighbour) {
                        self.offers.push((neighbour, says + cost));
                    }
                    self.beliefs.offer(neighbour, says + cost);
                }
                self.steps += reduced.colluder_neighbours.degree(colluder) as u64 + 8;
            }
        }
        self.steps += self.beliefs.settle();
    }

    /// Opens all the groups that are left, always the one whose exit has the least belief less its
    /// distance to the group. Ties go by the exit's node, then by the group.
    pub(super) fn finish_greedily(&mut self) {
        let Planner { reduced, exits, groups_beside, .. } = self.planner;
        let rank = |plan: &Self, (exit, distance): (MergedNode, Distance)| {
            (i64::from(plan.belief(exit)) - i64::from(distance), reduced.representative[exit] as u32, exit)
        };
        let (mut waiting, mut best) = (BinaryHeap::new(), IdVec::from(vec![None; self.is_open.len()]));
        for group in exits.keys().filter(|&group| !self.is_open[group]) {
            best[group] = exits.costed(group).map(|exit| rank(self, exit)).min();
            waiting.extend(best[group].map(|rank| Reverse((rank, group))));
            self.steps += exits.degree(group) as u64 + 4;
        }
        let mut unopened = waiting.len();
        while unopened > 0
            && let Some(Reverse(((_, _, exit), group))) = waiting.pop()
            && self.belief(exit) != UNREACHABLE
        {
            self.steps += 8;
            if self.is_open[group] {
                continue;
            }
            let before = self.beliefs.log.len();
            self.open(Opening { group, exit });
            unopened -= 1;
            for &(lowered, _) in self.beliefs.log[before..].iter().take_while(|_| unopened > 0) {
                for (group, distance) in groups_beside.costed(lowered) {
                    let rank = rank(self, (lowered, distance));
                    if !self.is_open[group] && Some(rank) < best[group] {
                        best[group] = Some(rank);
                        waiting.push(Reverse((rank, group)));
                    }
                }
            }
        }
    }
}
