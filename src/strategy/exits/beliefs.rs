//! The honest nodes' beliefs about one target, as lies lower them, with undo.

use std::cmp::Reverse;

use super::LOWEST_OFFER;
use crate::graph::{Distance, Id, IdVec, NearestFirst, Node, UNREACHABLE, shortest_paths};
use crate::strategy::{MergedNode, ReducedGraph};

/// The steps that a search is charged for visiting a node, in addition to one for each of its links. A visit takes
/// longer if the node comes from a priority queue than if it comes from a list.
pub(super) const LIST_STEPS: u64 = 2;
pub(super) const QUEUE_STEPS: u64 = 24;

pub struct Beliefs<'a> {
    reduced: &'a ReducedGraph<'a>,
    /// Distances to the target through honest nodes.
    apart: IdVec<MergedNode, Distance>,
    pub belief: IdVec<MergedNode, Distance>,
    /// The weight of the merged nodes whose belief is still their distance through honest nodes.
    pub escaping: u32,
    /// Each node whose belief fell, with its old belief, so that the fall can be undone. With unit costs this is also
    /// the queue of the breadth-first search.
    pub log: Vec<(MergedNode, Distance)>,
    /// How many entries of `log` have been passed on to their nodes' neighbours.
    spread: usize,
    offers: Vec<(Distance, MergedNode)>,
    queue: NearestFirst<MergedNode>,
}

impl<'a> Beliefs<'a> {
    pub fn new(reduced: &'a ReducedGraph<'a>) -> Self {
        let unknown = reduced.for_each_merged(UNREACHABLE);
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

    /// Sets the beliefs to what they are while all colluders are silent. Returns the steps taken.
    pub fn start(&mut self, target: Node) -> u64 {
        let ReducedGraph { links, weight, .. } = self.reduced;
        let (start, distance) = self.reduced.start(target);
        let (apart, reached) = shortest_paths(links.untyped(), [(start.index(), distance)], |_| true);
        self.apart = apart.into();
        self.escaping = reached.into_iter().map(|merged| weight[MergedNode::new(merged)]).sum();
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
        self.log.drain(length..).rev().for_each(|(merged, old)| self.belief[merged] = old);
        (self.spread, self.escaping) = (length, escaping);
    }

    /// Notes that a colluder offers `neighbour` this belief. Other nodes hear of it in [`Self::settle`].
    #[inline]
    pub fn offer(&mut self, neighbour: MergedNode, offer: Distance) {
        // The lowest possible offer is final, so it need not wait its turn among the others.
        if offer == LOWEST_OFFER {
            self.lower(neighbour, offer);
        } else if offer < self.belief[neighbour] {
            self.offers.push((offer, neighbour));
        }
    }

    /// Spreads the offers until no belief falls. Returns the steps taken.
    pub fn settle(&mut self) -> u64 {
        if self.reduced.links.has_costs() { self.settle_by_cost() } else { self.settle_by_level() }
    }

    /// Spreads the offers by a breadth-first search. Each offer joins the search when that reaches the offer's level.
    fn settle_by_level(&mut self) -> u64 {
        let (links, mut steps) = (&self.reduced.links, 0);
        self.offers.sort_unstable_by_key(|&(offer, _)| Reverse(offer));
        loop {
            let next = self.log.get(self.spread).map(|&(merged, _)| merged);
            let level = next.map_or(UNREACHABLE, |merged| self.belief[merged] + 1);
            if let Some((offer, neighbour)) = self.offers.pop_if(|&mut (offer, _)| offer <= level) {
                self.lower(neighbour, offer);
            } else if let Some(merged) = next {
                self.spread += 1;
                links.of(merged).for_each(|next| self.lower(next, level));
                steps += links.degree(merged) as u64 + LIST_STEPS;
            } else {
                return steps;
            }
        }
    }

    fn settle_by_cost(&mut self) -> u64 {
        let (links, mut steps) = (&self.reduced.links, 0);
        while let Some((offer, neighbour)) = self.offers.pop() {
            self.lower(neighbour, offer);
        }
        loop {
            for &(merged, _) in &self.log[self.spread..] {
                self.queue.push(self.belief[merged], merged);
            }
            self.spread = self.log.len();
            let Some((belief, merged)) = self.queue.pop() else { return steps };
            if belief == self.belief[merged] {
                links.costed(merged).for_each(|(next, cost)| self.lower(next, belief.saturating_add(cost)));
                steps += links.degree(merged) as u64 + QUEUE_STEPS;
            }
        }
    }

    #[inline]
    fn lower(&mut self, merged: MergedNode, belief: Distance) {
        if belief < self.belief[merged] {
            self.escaping -= if self.escapes(merged) { self.reduced.weight[merged] } else { 0 };
            self.log.push((merged, std::mem::replace(&mut self.belief[merged], belief)));
        }
    }
}
