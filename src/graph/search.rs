//! Breadth-first search and Dijkstra's algorithm.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::marker::PhantomData;

use super::{AdjacencyLists, Distance, Id, UNREACHABLE};

/// Distances by cost from the nearest of `starts`, walking only onto nodes that `may_enter`.
pub fn distances(
    adjacency: &AdjacencyLists,
    starts: impl IntoIterator<Item = usize>,
    may_enter: impl Fn(usize) -> bool,
) -> Vec<Distance> {
    if adjacency.has_costs() {
        shortest_paths(adjacency, starts.into_iter().map(|start| (start, 0)), may_enter).0
    } else {
        hop_counts(adjacency, starts, may_enter)
    }
}

/// Dijkstra's algorithm from `starts`, each with its own distance. Returns the distances, and the nodes
/// that were reached, nearest first. O(links · log nodes).
pub fn shortest_paths(
    adjacency: &AdjacencyLists,
    starts: impl IntoIterator<Item = (usize, Distance)>,
    may_enter: impl Fn(usize) -> bool,
) -> (Vec<Distance>, Vec<usize>) {
    if !adjacency.has_costs() {
        return breadth_first(adjacency, starts.into_iter().collect(), may_enter);
    }
    let (mut distance, mut order) = (vec![UNREACHABLE; adjacency.len()], Vec::new());
    let mut queue = NearestFirst::default();
    starts.into_iter().for_each(|(start, offer)| queue.relax(&mut distance, start, offer));
    while let Some((settled, node)) = queue.pop() {
        if settled == distance[node] {
            order.push(node);
            for (next, cost) in adjacency.costed(node).filter(|&(next, _)| may_enter(next)) {
                queue.relax(&mut distance, next, settled.saturating_add(cost));
            }
        }
    }
    (distance, order)
}

/// [`shortest_paths`] with unit costs. Each start joins the search when that comes to its level.
fn breadth_first(
    adjacency: &AdjacencyLists,
    starts: Vec<(usize, Distance)>,
    may_enter: impl Fn(usize) -> bool,
) -> (Vec<Distance>, Vec<usize>) {
    let mut starts = highest_first(starts);
    // Each neighbour is queued before it is judged, which is quicker than a branch that cannot be predicted.
    let (mut distance, mut queue) = (vec![UNREACHABLE; adjacency.len()], vec![0; adjacency.len() + 1]);
    let (mut head, mut end) = (0, 0);
    loop {
        let level = if head < end { distance[queue[head]] + 1 } else { UNREACHABLE };
        if let Some((start, offer)) = starts.pop_if(|&mut (_, offer)| offer <= level) {
            if offer < distance[start] {
                (distance[start], queue[end]) = (offer, start);
                end += 1;
            }
        } else if head < end {
            for next in adjacency.of(queue[head]) {
                let is_new = (distance[next] == UNREACHABLE) & may_enter(next);
                distance[next] = std::hint::select_unpredictable(is_new, level, distance[next]);
                queue[end] = next;
                end += usize::from(is_new);
            }
            head += 1;
        } else {
            queue.truncate(end);
            return (distance, queue);
        }
    }
}

/// This sort is a function of its own so that it is compiled once, and not once for each kind of search.
fn highest_first(mut starts: Vec<(usize, Distance)>) -> Vec<(usize, Distance)> {
    starts.sort_unstable_by_key(|&(node, offer)| Reverse((offer, node)));
    starts
}

/// A priority queue of nodes. One whose distance falls is pushed again, so callers skip outdated entries.
pub struct NearestFirst<N>(BinaryHeap<Reverse<u64>>, PhantomData<N>);

impl<N> Default for NearestFirst<N> {
    fn default() -> Self {
        Self(BinaryHeap::new(), PhantomData)
    }
}

impl<N: Id> NearestFirst<N> {
    #[inline]
    pub fn push(&mut self, distance: Distance, node: N) {
        self.0.push(Reverse(u64::from(distance) << 32 | node.index() as u64));
    }

    #[inline]
    pub fn pop(&mut self) -> Option<(Distance, N)> {
        self.0.pop().map(|Reverse(entry)| ((entry >> 32) as Distance, N::new(entry as u32 as usize)))
    }
}

impl NearestFirst<usize> {
    /// Gives `node` the distance `offer` and queues it, if that is an improvement.
    #[inline]
    fn relax(&mut self, distance: &mut [Distance], node: usize, offer: Distance) {
        if offer < distance[node] {
            distance[node] = offer;
            self.push(offer, node);
        }
    }
}

/// Like [`distances`], but in links, whatever they cost. O(links).
pub fn hop_counts(
    adjacency: &AdjacencyLists,
    starts: impl IntoIterator<Item = usize>,
    may_enter: impl Fn(usize) -> bool,
) -> Vec<Distance> {
    breadth_first(adjacency, starts.into_iter().map(|start| (start, 0)).collect(), may_enter).0
}

/// Disjoint sets of nodes.
#[derive(Clone, Debug)]
pub struct Partition {
    part: Vec<u32>,
    pub members: AdjacencyLists,
}

impl Partition {
    /// The connected sets among the nodes that are `included`, numbered by their first node,
    /// each in breadth-first order from that node.
    pub fn connected(adjacency: &AdjacencyLists, included: impl Fn(usize) -> bool) -> Self {
        let mut part = vec![u32::MAX; adjacency.len()];
        let mut members = AdjacencyLists::default();
        let mut queue = Vec::new();
        for first in (0..adjacency.len()).filter(|&node| included(node)) {
            if part[first] != u32::MAX {
                continue;
            }
            part[first] = members.len() as u32;
            queue.push(first);
            let mut head = 0;
            while let Some(&node) = queue.get(head) {
                head += 1;
                for next in adjacency.of(node) {
                    if included(next) && part[next] == u32::MAX {
                        part[next] = part[first];
                        queue.push(next);
                    }
                }
            }
            members.push(queue.drain(..));
        }
        Self { part, members }
    }

    pub fn count(&self) -> usize {
        self.members.len()
    }

    /// The set that holds `node`, which must be an included one.
    pub fn part_of(&self, node: usize) -> usize {
        self.part[node] as usize
    }
}
