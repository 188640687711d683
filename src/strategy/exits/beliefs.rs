//! The honest nodes' beliefs about one target, as lies lower them, with undo.

use std::cmp::Reverse;

use super::LOWEST_OFFER;
use crate::graph::{Distance, NearestFirst, Node, UNREACHABLE, shortest_paths};
use crate::strategy::{MergedNode, ReducedGraph};

/// In steps, beside its links: what it takes to visit a node from a list, and from a priority queue.
pub(super) const LIST_STEPS: u64 = 2;
pub(super) const QUEUE_STEPS: u64 = 24;

pub struct Beliefs<'a> {
    reduced: &'a ReducedGraph<'a>,
    /// Distances to the target through honest nodes.
    apart: Vec<Distance>,
    pub belief: Vec<Distance>,
    /// The weight of the merged nodes whose belief is still their distance through honest nodes.
    pub escaping: u32,
    /// Each fall of a belief, with the old value. With unit costs it doubles as the search's queue.
    pub log: Vec<(u32, Distance)>,
    /// The entries of `log` that the neighbours have heard of.
    spread: usize,
    offers: Vec<(Distance, u32)>,
    queue: NearestFirst,
}

impl<'a> Beliefs<'a> {
    pub fn new(reduced: &'a ReducedGraph<'a>) -> Self {
        let unknown = vec![UNREACHABLE; reduced.merged_count()];
        Self {
            reduced,
            apart: unknown.clone(),
            belief: unknown,
            escaping: 0,
            log: Vec::new(),
            spread: 0,
            offers: Vec::new(),
            queue: NearestFirst::default(),
        }
    }

    /// With all colluders silent. Returns the steps taken.
    pub fn start(&mut self, target: Node) -> u64 {
        let ReducedGraph { links, weight, .. } = self.reduced;
        let (start, distance) = self.reduced.start(target);
        let (apart, reached) = shortest_paths(links, [(start, distance)], |_| true);
        self.apart = apart;
        self.escaping = reached.into_iter().map(|merged| weight[merged]).sum();
        self.belief.copy_from_slice(&self.apart);
        self.log.clear();
        self.spread = 0;
        links.len() as u64 * if links.has_costs() { QUEUE_STEPS } else { 1 } + links.total() as u64
    }

    pub fn escapes(&self, merged: MergedNode) -> bool {
        self.apart[merged] != UNREACHABLE && self.belief[merged] == self.apart[merged]
    }

    /// Goes back to when `log` had this length, and `escaping` this value.
    pub fn undo(&mut self, length: usize, escaping: u32) {
        self.log.drain(length..).rev().for_each(|(merged, old)| self.belief[merged as MergedNode] = old);
        (self.spread, self.escaping) = (length, escaping);
    }

    /// A colluder offers its neighbour this belief. Others hear of it in [`Self::settle`].
    #[inline]
    pub fn offer(&mut self, neighbour: MergedNode, offer: Distance) {
        // Nothing can undercut the lowest offer, so it needs no sorting.
        if offer == LOWEST_OFFER {
            self.lower(neighbour, offer);
        } else if offer < self.belief[neighbour] {
            self.offers.push((offer, neighbour as u32));
        }
    }

    /// Spreads the offers until no belief falls. Returns the steps taken.
    pub fn settle(&mut self) -> u64 {
        if self.reduced.links.has_costs() { self.settle_by_cost() } else { self.settle_by_level() }
    }

    /// A breadth-first search whose starting points join in as it reaches their level.
    fn settle_by_level(&mut self) -> u64 {
        let (links, mut steps) = (&self.reduced.links, 0);
        self.offers.sort_unstable_by_key(|&(offer, _)| Reverse(offer));
        loop {
            let next = self.log.get(self.spread).map(|&(merged, _)| merged as MergedNode);
            let level = next.map_or(UNREACHABLE, |merged| self.belief[merged] + 1);
            if let Some((offer, neighbour)) = self.offers.pop_if(|&mut (offer, _)| offer <= level) {
                self.lower(neighbour as MergedNode, offer);
            } else if let Some(merged) = next {
                self.spread += 1;
                links.of(merged).for_each(|next| self.lower(next, level));
                steps += links[merged].len() as u64 + LIST_STEPS;
            } else {
                return steps;
            }
        }
    }

    fn settle_by_cost(&mut self) -> u64 {
        let (links, mut steps) = (&self.reduced.links, 0);
        while let Some((offer, neighbour)) = self.offers.pop() {
            self.lower(neighbour as MergedNode, offer);
        }
        loop {
            for &(merged, _) in &self.log[self.spread..] {
                self.queue.push(self.belief[merged as MergedNode], merged as MergedNode);
            }
            self.spread = self.log.len();
            let Some((belief, merged)) = self.queue.pop() else { return steps };
            if belief == self.belief[merged] {
                links.costed(merged).for_each(|(next, cost)| self.lower(next, belief.saturating_add(cost)));
                steps += links[merged].len() as u64 + QUEUE_STEPS;
            }
        }
    }

    #[inline]
    fn lower(&mut self, merged: MergedNode, belief: Distance) {
        if belief < self.belief[merged] {
            self.escaping -= if self.escapes(merged) { self.reduced.weight[merged] } else { 0 };
            self.log.push((merged as u32, std::mem::replace(&mut self.belief[merged], belief)));
        }
    }
}
