//! Breadth-first searches.

use super::{AdjacencyLists, Distance, UNREACHABLE};

/// Distances from the nearest of `starts`, walking only onto nodes that `may_enter`. O(links).
pub fn distances(
    adjacency: &AdjacencyLists,
    starts: impl IntoIterator<Item = usize>,
    may_enter: impl Fn(usize) -> bool,
) -> Vec<Distance> {
    let mut distance = vec![UNREACHABLE; adjacency.len()];
    let mut queue: Vec<usize> = starts.into_iter().collect();
    queue.iter().for_each(|&start| distance[start] = 0);
    let mut head = 0;
    while let Some(&node) = queue.get(head) {
        head += 1;
        for next in adjacency.of(node) {
            if distance[next] == UNREACHABLE && may_enter(next) {
                distance[next] = distance[node] + 1;
                queue.push(next);
            }
        }
    }
    distance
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
