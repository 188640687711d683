//! Beliefs about one target as groups open one by one, with undo.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{Goal, Opening, Planner};
use crate::graph::{Distance, Node, UNREACHABLE};
use crate::strategy::MergedNode;

/// No lie brings a belief below this, because announcements stop at 1.
const LOWEST_FLOOR: Distance = 2;

/// A state to come back to.
#[derive(Clone, Copy)]
pub struct Mark {
    beliefs: usize,
    floors: usize,
    openings: usize,
    escaping: u32,
}

/// One thread's working memory.
pub struct Field<'a> {
    pub(super) planner: &'a Planner<'a>,
    pub(super) is_uniform: bool,
    /// Distances through honest nodes.
    apart: Vec<Distance>,
    pub(super) belief: Vec<Distance>,
    /// The least belief that a spot may be given, if every exit so far is to stay tied or better.
    pub(super) floor: Vec<Distance>,
    pub(super) is_open: Vec<bool>,
    pub(super) openings: Vec<Opening>,
    /// The weight of the spots whose belief is still their distance through honest nodes.
    pub escaping: u32,
    /// Work done so far, roughly in links looked at.
    pub steps: u64,
    old_beliefs: Vec<(u32, Distance)>,
    old_floors: Vec<(u32, Distance)>,
    offers: Vec<(Distance, u32)>,
    queue: Vec<u32>,
}

impl<'a> Field<'a> {
    pub fn new(planner: &'a Planner<'a>) -> Self {
        let spots = planner.terrain.spots();
        Self {
            planner,
            is_uniform: planner.goal != Goal::BestNonuniform,
            apart: vec![UNREACHABLE; spots],
            belief: vec![UNREACHABLE; spots],
            floor: vec![LOWEST_FLOOR; spots],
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
        let terrain = &self.planner.terrain;
        self.old_beliefs.clear();
        self.undo(Mark { beliefs: 0, floors: 0, openings: 0, escaping: 0 });
        let (spot, hops) = terrain.start(target);
        self.apart.fill(UNREACHABLE);
        self.apart[spot] = hops;
        self.queue.clear();
        self.queue.push(spot as u32);
        let mut head = 0;
        while let Some(&spot) = self.queue.get(head) {
            head += 1;
            let further = self.apart[spot as MergedNode] + 1;
            self.escaping += terrain.weight[spot as MergedNode];
            for next in terrain.links.of(spot as MergedNode) {
                if self.apart[next] == UNREACHABLE {
                    self.apart[next] = further;
                    self.queue.push(next as u32);
                }
            }
        }
        self.belief.copy_from_slice(&self.apart);
        self.steps = (terrain.spots() + terrain.links.total()) as u64;
    }

    pub fn escapes(&self, spot: MergedNode) -> bool {
        self.apart[spot] != UNREACHABLE && self.belief[spot] == self.apart[spot]
    }

    pub(super) fn plan(&self) -> &[Opening] {
        &self.openings
    }

    /// The least that may be announced to `spot`.
    pub(super) fn least_safe(&self, spot: MergedNode) -> Distance {
        self.floor[spot] - 1
    }

    pub(super) fn mark(&self) -> Mark {
        Mark {
            beliefs: self.old_beliefs.len(),
            floors: self.old_floors.len(),
            openings: self.openings.len(),
            escaping: self.escaping,
        }
    }

    pub(super) fn undo(&mut self, mark: Mark) {
        self.old_beliefs
            .drain(mark.beliefs..)
            .rev()
            .for_each(|(spot, old)| self.belief[spot as MergedNode] = old);
        self.old_floors
            .drain(mark.floors..)
            .rev()
            .for_each(|(spot, old)| self.floor[spot as MergedNode] = old);
        self.openings.drain(mark.openings..).for_each(|opening| self.is_open[opening.group] = false);
        self.escaping = mark.escaping;
    }

    pub(super) fn open(&mut self, opening: Opening) {
        self.protect(opening.exit);
        self.announce([opening]);
    }

    /// Raises the floors around `exit`, so that nothing can lower its belief.
    pub(super) fn protect(&mut self, exit: MergedNode) {
        let mut head = self.old_floors.len();
        self.raise(exit, self.belief[exit]);
        while let Some(&(spot, _)) = self.old_floors.get(head) {
            head += 1;
            let floor = self.floor[spot as MergedNode] - 1;
            if floor > LOWEST_FLOOR {
                let links = &self.planner.terrain.links;
                links.of(spot as MergedNode).for_each(|next| self.raise(next, floor));
                self.steps += links[spot as MergedNode].len() as u64 + 2;
            }
        }
    }

    fn raise(&mut self, spot: MergedNode, floor: Distance) {
        if floor > self.floor[spot] {
            self.old_floors.push((spot as u32, std::mem::replace(&mut self.floor[spot], floor)));
        }
    }

    /// The spots whose floor has risen since `mark`.
    pub(super) fn raised_since(&self, mark: Mark) -> impl Iterator<Item = MergedNode> + '_ {
        self.old_floors[mark.floors..].iter().map(|&(spot, _)| spot as MergedNode)
    }

    /// The belief that a uniform colluder gives its doors.
    pub(super) fn offer_of(&self, colluder: usize) -> Distance {
        self.planner
            .terrain
            .colluder_doors
            .of(colluder)
            .map(|door| self.floor[door])
            .max()
            .unwrap_or(LOWEST_FLOOR)
    }

    /// Lets the groups announce the least that the floors allow, without protecting their exits.
    pub(super) fn announce(&mut self, openings: impl IntoIterator<Item = Opening>) {
        let Planner { terrain, members, .. } = self.planner;
        let first_lowered = self.old_beliefs.len();
        for opening in openings {
            self.is_open[opening.group] = true;
            self.openings.push(opening);
            for colluder in members.of(opening.group) {
                let uniform_offer = self.is_uniform.then(|| self.offer_of(colluder));
                for door in terrain.colluder_doors.of(colluder) {
                    match uniform_offer.unwrap_or(self.floor[door]) {
                        // Most offers are the lowest possible, and so need not wait their turn.
                        LOWEST_FLOOR => self.lower(door, LOWEST_FLOOR),
                        offer if offer < self.belief[door] => self.offers.push((offer, door as u32)),
                        _ => {}
                    }
                }
                self.steps += terrain.colluder_doors[colluder].len() as u64 + 8;
            }
        }
        self.spread_offers(first_lowered);
    }

    /// A breadth-first search whose starting points join in as it reaches their level.
    fn spread_offers(&mut self, mut head: usize) {
        let links = &self.planner.terrain.links;
        self.offers.sort_unstable_by_key(|&(offer, _)| Reverse(offer));
        loop {
            let next = self.old_beliefs.get(head).map(|&(spot, _)| spot as MergedNode);
            let level = next.map_or(UNREACHABLE, |spot| self.belief[spot] + 1);
            if let Some((offer, door)) = self.offers.pop_if(|&mut (offer, _)| offer <= level) {
                self.lower(door as MergedNode, offer);
            } else if let Some(spot) = next {
                head += 1;
                links.of(spot).for_each(|next| self.lower(next, level));
                self.steps += links[spot].len() as u64 + 2;
            } else {
                return;
            }
        }
    }

    #[inline]
    fn lower(&mut self, spot: MergedNode, belief: Distance) {
        if belief < self.belief[spot] {
            self.escaping -= if self.escapes(spot) { self.planner.terrain.weight[spot] } else { 0 };
            self.old_beliefs.push((spot as u32, std::mem::replace(&mut self.belief[spot], belief)));
        }
    }

    /// Opens all the groups that are left, always the one with the exit of least belief, ties by node order.
    pub(super) fn open_nearest_first(&mut self) {
        let Planner { terrain, groups_beside, .. } = self.planner;
        let rank =
            |field: &Self, door: MergedNode| (field.belief[door], terrain.node[door] as u32, door as u32);
        let mut waiting = BinaryHeap::new();
        for group in (0..self.is_open.len()).filter(|&group| !self.is_open[group]) {
            waiting.extend(
                terrain
                    .group_doors
                    .of(group)
                    .map(|door| rank(self, door))
                    .min()
                    .map(|best| Reverse((best, group))),
            );
            self.steps += terrain.group_doors[group].len() as u64 + 4;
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
            for &(door, _) in self.old_beliefs[before..].iter().take_while(|_| unopened > 0) {
                let groups = groups_beside.of(door as MergedNode).filter(|&group| !self.is_open[group]);
                waiting.extend(groups.map(|group| Reverse((rank(self, door as MergedNode), group))));
            }
        }
    }
}
