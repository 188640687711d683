//! Beliefs about one target as groups open one by one, with undo.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{Opening, Planner};
use crate::graph::{Distance, Node, UNREACHABLE};
use crate::strategy::MergedNode;

/// No lie brings a belief below this, because announcements stop at 1.
const LOWEST_FLOOR: Distance = 2;

/// A state to come back to.
#[derive(Clone, Copy)]
pub struct Checkpoint {
    beliefs: usize,
    floors: usize,
    openings: usize,
    escaping: u32,
}

/// An exit plan in the making, and the beliefs that follow from the groups opened so far.
pub struct PartialPlan<'a> {
    pub(super) planner: &'a Planner<'a>,
    pub(super) is_uniform: bool,
    /// Distances through honest nodes.
    apart: Vec<Distance>,
    pub(super) belief: Vec<Distance>,
    /// The least belief that a merged node may be given, if every exit so far is to stay tied or better.
    pub(super) floor: Vec<Distance>,
    pub(super) is_open: Vec<bool>,
    pub(super) openings: Vec<Opening>,
    /// The weight of the merged nodes whose belief is still their distance through honest nodes.
    pub escaping: u32,
    /// Work done so far, roughly in links looked at.
    pub steps: u64,
    old_beliefs: Vec<(u32, Distance)>,
    old_floors: Vec<(u32, Distance)>,
    offers: Vec<(Distance, u32)>,
    queue: Vec<u32>,
}

impl<'a> PartialPlan<'a> {
    pub fn new(planner: &'a Planner<'a>) -> Self {
        let merged_count = planner.reduced.merged_count();
        Self {
            planner,
            is_uniform: planner.rules.is_uniform,
            apart: vec![UNREACHABLE; merged_count],
            belief: vec![UNREACHABLE; merged_count],
            floor: vec![LOWEST_FLOOR; merged_count],
            is_open: vec![false; planner.members.len()],
            openings: Vec::new(),
            escaping: 0,
            steps: 0,
            old_beliefs: Vec::new(),
            old_floors: Vec::new(),
            offers: Vec::new(),
            queue: Vec::new(),
        }
    }

    /// Before any group has opened.
    pub(super) fn start(&mut self, target: Node) {
        let reduced = &self.planner.reduced;
        self.old_beliefs.clear();
        self.undo(Checkpoint { beliefs: 0, floors: 0, openings: 0, escaping: 0 });
        let (merged, hops) = reduced.start(target);
        self.apart.fill(UNREACHABLE);
        self.apart[merged] = hops;
        self.queue.clear();
        self.queue.push(merged as u32);
        let mut head = 0;
        while let Some(&merged) = self.queue.get(head) {
            head += 1;
            let further = self.apart[merged as MergedNode] + 1;
            self.escaping += reduced.weight[merged as MergedNode];
            for next in reduced.links.of(merged as MergedNode) {
                if self.apart[next] == UNREACHABLE {
                    self.apart[next] = further;
                    self.queue.push(next as u32);
                }
            }
        }
        self.belief.copy_from_slice(&self.apart);
        self.steps = (reduced.merged_count() + reduced.links.total()) as u64;
    }

    pub fn escapes(&self, merged: MergedNode) -> bool {
        self.apart[merged] != UNREACHABLE && self.belief[merged] == self.apart[merged]
    }

    pub(super) fn openings(&self) -> &[Opening] {
        &self.openings
    }

    /// The least that may be announced to `merged`.
    pub(super) fn least_safe(&self, merged: MergedNode) -> Distance {
        self.floor[merged] - 1
    }

    pub(super) fn checkpoint(&self) -> Checkpoint {
        Checkpoint {
            beliefs: self.old_beliefs.len(),
            floors: self.old_floors.len(),
            openings: self.openings.len(),
            escaping: self.escaping,
        }
    }

    pub(super) fn undo(&mut self, checkpoint: Checkpoint) {
        self.old_beliefs
            .drain(checkpoint.beliefs..)
            .rev()
            .for_each(|(merged, old)| self.belief[merged as MergedNode] = old);
        self.old_floors
            .drain(checkpoint.floors..)
            .rev()
            .for_each(|(merged, old)| self.floor[merged as MergedNode] = old);
        self.openings.drain(checkpoint.openings..).for_each(|opening| self.is_open[opening.group] = false);
        self.escaping = checkpoint.escaping;
    }

    pub(super) fn open(&mut self, opening: Opening) {
        self.protect(opening.exit);
        self.announce([opening]);
    }

    /// Raises the floors around `exit`, so that nothing can lower its belief.
    pub(super) fn protect(&mut self, exit: MergedNode) {
        let mut head = self.old_floors.len();
        self.raise(exit, self.belief[exit]);
        while let Some(&(merged, _)) = self.old_floors.get(head) {
            head += 1;
            let floor = self.floor[merged as MergedNode] - 1;
            if floor > LOWEST_FLOOR {
                let links = &self.planner.reduced.links;
                links.of(merged as MergedNode).for_each(|next| self.raise(next, floor));
                self.steps += links[merged as MergedNode].len() as u64 + 2;
            }
        }
    }

    fn raise(&mut self, merged: MergedNode, floor: Distance) {
        if floor > self.floor[merged] {
            self.old_floors.push((merged as u32, std::mem::replace(&mut self.floor[merged], floor)));
        }
    }

    /// The merged nodes whose floor has risen since `checkpoint`.
    pub(super) fn raised_since(&self, checkpoint: Checkpoint) -> impl Iterator<Item = MergedNode> + '_ {
        self.old_floors[checkpoint.floors..].iter().map(|&(merged, _)| merged as MergedNode)
    }

    /// The belief that a uniform colluder gives its honest neighbours.
    pub(super) fn offer_of(&self, colluder: usize) -> Distance {
        self.planner
            .reduced
            .colluder_neighbours
            .of(colluder)
            .map(|neighbour| self.floor[neighbour])
            .max()
            .unwrap_or(LOWEST_FLOOR)
    }

    /// Lets the groups announce the least that the floors allow, without protecting their exits.
    pub(super) fn announce(&mut self, openings: impl IntoIterator<Item = Opening>) {
        let Planner { reduced, members, .. } = self.planner;
        let first_lowered = self.old_beliefs.len();
        for opening in openings {
            self.is_open[opening.group] = true;
            self.openings.push(opening);
            for colluder in members.of(opening.group) {
                let uniform_offer = self.is_uniform.then(|| self.offer_of(colluder));
                for neighbour in reduced.colluder_neighbours.of(colluder) {
                    match uniform_offer.unwrap_or(self.floor[neighbour]) {
                        // Nothing can undercut the lowest offer, so it needs no sorting.
                        LOWEST_FLOOR => self.lower(neighbour, LOWEST_FLOOR),
                        offer if offer < self.belief[neighbour] => {
                            self.offers.push((offer, neighbour as u32))
                        }
                        _ => {}
                    }
                }
                self.steps += reduced.colluder_neighbours[colluder].len() as u64 + 8;
            }
        }
        self.spread_offers(first_lowered);
    }

    /// A breadth-first search whose starting points join in as it reaches their level.
    fn spread_offers(&mut self, mut head: usize) {
        let links = &self.planner.reduced.links;
        self.offers.sort_unstable_by_key(|&(offer, _)| Reverse(offer));
        loop {
            let next = self.old_beliefs.get(head).map(|&(merged, _)| merged as MergedNode);
            let level = next.map_or(UNREACHABLE, |merged| self.belief[merged] + 1);
            if let Some((offer, neighbour)) = self.offers.pop_if(|&mut (offer, _)| offer <= level) {
                self.lower(neighbour as MergedNode, offer);
            } else if let Some(merged) = next {
                head += 1;
                links.of(merged).for_each(|next| self.lower(next, level));
                self.steps += links[merged].len() as u64 + 2;
            } else {
                return;
            }
        }
    }

    #[inline]
    fn lower(&mut self, merged: MergedNode, belief: Distance) {
        if belief < self.belief[merged] {
            self.escaping -= if self.escapes(merged) { self.planner.reduced.weight[merged] } else { 0 };
            self.old_beliefs.push((merged as u32, std::mem::replace(&mut self.belief[merged], belief)));
        }
    }

    /// Opens all the groups that are left, always the one with the exit of least belief, ties by node order.
    pub(super) fn finish_greedily(&mut self) {
        let Planner { reduced, groups_beside, .. } = self.planner;
        let rank = |plan: &Self, neighbour: MergedNode| {
            (plan.belief[neighbour], reduced.representative[neighbour] as u32, neighbour as u32)
        };
        let mut waiting = BinaryHeap::new();
        for group in (0..self.is_open.len()).filter(|&group| !self.is_open[group]) {
            waiting.extend(
                reduced
                    .group_neighbours
                    .of(group)
                    .map(|neighbour| rank(self, neighbour))
                    .min()
                    .map(|best| Reverse((best, group))),
            );
            self.steps += reduced.group_neighbours[group].len() as u64 + 4;
        }
        let mut unopened = waiting.len();
        while unopened > 0
            && let Some(Reverse(((belief, _, exit), group))) = waiting.pop()
            && belief != UNREACHABLE
        {
            self.steps += 8;
            if self.is_open[group] {
                continue;
            }
            let before = self.old_beliefs.len();
            self.open(Opening { group, exit: exit as MergedNode });
            unopened -= 1;
            for &(neighbour, _) in self.old_beliefs[before..].iter().take_while(|_| unopened > 0) {
                let groups = groups_beside.of(neighbour as MergedNode).filter(|&group| !self.is_open[group]);
                waiting.extend(groups.map(|group| Reverse((rank(self, neighbour as MergedNode), group))));
            }
        }
    }
}
