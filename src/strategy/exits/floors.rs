//! The least belief that a lie may offer each node, as exits are protected, with undo.

use super::LOWEST_OFFER;
use super::beliefs::{LIST_STEPS, QUEUE_STEPS};
use crate::graph::{Cost, Distance, IdLists, IdVec, NearestFirst};
use crate::strategy::MergedNode;

/// Each node's floor is the least belief that a lie may offer it. To protect an exit that believes 4, the exit gets the
/// floor 4, its neighbours 3, and so on. Two neighbours' floors thus never differ by more than their link's cost, and a
/// search can stop wherever no floor rises.
pub struct Floors<'a> {
    links: &'a IdLists<MergedNode, MergedNode>,
    pub floor: IdVec<MergedNode, Distance>,
    /// Each node whose floor rose, with its old floor, so that the rise can be undone. With unit costs this is also the
    /// queue of the breadth-first search.
    pub log: Vec<(MergedNode, Distance)>,
    queue: NearestFirst<MergedNode>,
}

impl<'a> Floors<'a> {
    pub fn new(
        links: &'a IdLists<MergedNode, MergedNode>,
        lowest_offers: &IdVec<MergedNode, Distance>,
    ) -> Self {
        Self { links, floor: lowest_offers.clone(), log: Vec::new(), queue: NearestFirst::default() }
    }

    /// The least that may be announced to `neighbour` over a link of this cost.
    #[inline]
    pub fn least_safe(&self, neighbour: MergedNode, cost: Cost) -> Distance {
        self.floor[neighbour].saturating_sub(cost).max(1)
    }

    /// Goes back to when `log` had this length.
    pub fn undo(&mut self, length: usize) {
        self.log.drain(length..).rev().for_each(|(merged, old)| self.floor[merged] = old);
    }

    /// Raises the floors so that no lie can offer `kept` less than `belief`. Returns the steps taken.
    pub fn keep(&mut self, kept: MergedNode, belief: Distance) -> u64 {
        let (links, mut head, mut steps) = (self.links, self.log.len(), 0);
        self.raise(kept, belief);
        if !links.has_costs() {
            while let Some(&(merged, _)) = self.log.get(head) {
                head += 1;
                let floor = self.floor[merged] - 1;
                if floor > LOWEST_OFFER {
                    links.of(merged).for_each(|next| self.raise(next, floor));
                    steps += links.degree(merged) as u64 + LIST_STEPS;
                }
            }
            return steps;
        }
        // Dijkstra's algorithm, by distance from `kept`.
        loop {
            for &(merged, _) in &self.log[head..] {
                self.queue.push(belief - self.floor[merged], merged);
            }
            head = self.log.len();
            let Some((distance, merged)) = self.queue.pop() else { return steps };
            let floor = belief - distance;
            if floor == self.floor[merged] {
                links.costed(merged).for_each(|(next, cost)| self.raise(next, floor.saturating_sub(cost)));
                steps += links.degree(merged) as u64 + QUEUE_STEPS;
            }
        }
    }

    #[inline]
    fn raise(&mut self, merged: MergedNode, floor: Distance) {
        if floor > self.floor[merged] {
            self.log.push((merged, std::mem::replace(&mut self.floor[merged], floor)));
        }
    }
}
