//! Links that no shortest path needs. With random costs that is a large part of an AS graph.

use super::{AdjacencyLists, Lane, MultiSearch, ROW, shortest_paths};

/// Drops each link that costs at least as much as a detour through one of the first [`ROW`] nodes, which should be
/// the hubs. The links of such a detour are all cheaper than the one it replaces, so every distance stays the same.
pub fn without_needless_links(links: &AdjacencyLists) -> AdjacencyLists {
    let hubs = 0..ROW.min(links.len());
    let mut search = MultiSearch::<u32>::new(links.len());
    hubs.clone().for_each(|hub| search.start(hub, hub, 0));
    search.settle(links, &shortest_paths(links, hubs.clone().map(|hub| (hub, 0)), |_| true).1);
    // A hub is no detour for its own links.
    hubs.for_each(|hub| search.rows[hub].0[hub] = <u32 as Lane>::INFINITY);
    links.filtered(|a, b, cost| {
        let detours = search.rows[a].0.iter().zip(&search.rows[b].0).map(|(a, b)| a.saturating_add(*b));
        detours.min().is_none_or(|shortest| shortest > cost)
    })
}
