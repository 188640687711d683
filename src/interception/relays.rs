//! The nodes that a breadth-first search needs to pass through.
//!
//! If all of a node's neighbours are also beside one hub, that hub is reached no later than the node, and as
//! honestly, and passes the search to the same places. In an AS graph that holds for most nodes.

use crate::graph::AdjacencyLists;

/// How many hubs are considered. Each has one bit of a `u64`.
const HUBS: usize = 64;

pub struct Relays {
    pub links: AdjacencyLists,
    pub is_relay: Vec<bool>,
    /// Each node's neighbours that are relays. A relay is a node that passes a search on.
    pub heard: AdjacencyLists,
}

impl Relays {
    /// Makes every node a relay, for a search whose frontier must list every node.
    pub fn all(links: AdjacencyLists) -> Self {
        Self { is_relay: vec![true; links.len()], heard: links.clone(), links }
    }

    /// Finds the relays in O(links). The hubs are the first nodes, since nodes come by falling degree. Colluders, and
    /// the nodes that `hear_lies`, are always relays.
    pub fn new(
        links: AdjacencyLists,
        first_colluder: usize,
        hear_lies: impl IntoIterator<Item = usize>,
    ) -> Self {
        let hubs = HUBS.min(first_colluder).min(links.len());
        let mut hubs_beside = vec![0_u64; links.len()];
        for hub in 0..hubs {
            links.of(hub).chain([hub]).for_each(|node| hubs_beside[node] |= 1 << hub);
        }
        let has_no_stand_in = |node: usize| {
            let shared = |hubs: u64, next: usize| Some(hubs & hubs_beside[next]).filter(|&hubs| hubs != 0);
            links.of(node).try_fold(u64::MAX, shared).is_none()
        };
        let mut is_relay: Vec<bool> = (0..links.len())
            .map(|node| node < hubs || node >= first_colluder || has_no_stand_in(node))
            .collect();
        hear_lies.into_iter().for_each(|node| is_relay[node] = true);
        let heard = links.filtered(|_, next, _| is_relay[next]);
        Self { links, is_relay, heard }
    }
}
