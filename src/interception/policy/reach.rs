//! Which pairs exist: those with a true route. That depends on no strategy and on no length, so a bit for each is enough.
//!
//! A true route climbs, crosses at most one peer link, and descends. So does its reverse, and so a node has a route to
//! exactly those nodes that have one to it.

use super::fates::Groups;
use super::row::{LANES, LaneSet, first_lanes};
use super::upstream::{Region, Upstream};
use crate::graph::{Hierarchy, Node};
use crate::work::{Progress, fold_in_parallel};

/// For each node, the lanes in which it has a true route.
pub struct Reachable {
    pub lanes: Vec<LaneSet>,
    /// For each place upstream, the lanes in which its route is its own or a customer's.
    from_customers: Vec<LaneSet>,
}

impl Reachable {
    pub fn new(hierarchy: &Hierarchy) -> Self {
        Self { lanes: vec![0; hierarchy.node_count()], from_customers: Vec::new() }
    }

    /// Works out the lanes of the nodes in `region`. `upstream` must hold the `targets`.
    pub fn settle(&mut self, hierarchy: &Hierarchy, targets: &[Node], upstream: &Upstream, region: &Region) {
        let Self { lanes, from_customers } = self;
        *from_customers = vec![0; upstream.nodes.len()];
        for (lane, &target) in targets.iter().enumerate() {
            from_customers[upstream.place(target).expect("targets are upstream")] |= 1 << lane;
        }
        for &place in &upstream.bottom_up {
            upstream.customers.of(place).for_each(|below| from_customers[place] |= from_customers[below]);
        }
        let exported = |node: Node| upstream.place(node).map_or(0, |place| from_customers[place]);
        let all = first_lanes(targets.len());
        for (index, &node) in region.nodes.iter().enumerate() {
            let node = node as Node;
            let mut found = region.providers.of(index).fold(0, |found, provider| found | lanes[provider]);
            // On the Internet nearly every node gets all lanes from its providers, and so skips its many peers.
            if found != all {
                found = hierarchy
                    .peers
                    .of(node)
                    .fold(found | exported(node), |found, peer| found | exported(peer));
            }
            lanes[node] = found;
        }
    }
}

/// For each node, how many others it has a true route to. The hierarchy keeps the answer.
pub async fn reach<'a>(hierarchy: &'a Hierarchy, progress: &Progress) -> &'a [u32] {
    if let Some(known) = hierarchy.reach.get() {
        return known;
    }
    let groups = Groups::new(hierarchy, |_| ());
    let order = groups.in_target_order(hierarchy);
    let batches: Vec<&[usize]> = order.chunks(LANES).collect();
    let new_state = || (Upstream::empty(hierarchy), Reachable::new(hierarchy), vec![0_u32; groups.len()], 0);
    let count_batch = async |state: &mut (Upstream, Reachable, Vec<u32>, u32), batch: usize| {
        let (upstream, reachable, sums, for_all) = state;
        let targets: Vec<Node> = batches[batch].iter().map(|&group| groups.target(group)).collect();
        upstream.climb_from(hierarchy, targets.iter().copied());
        reachable.settle(hierarchy, &targets, upstream, &groups.region);
        let (weights, all) = (groups.weights(batches[batch]), first_lanes(targets.len()));
        *for_all += weights.of(all);
        // Most groups reach every target, so it is quicker to note what the others miss.
        for (missed, &source) in sums.iter_mut().zip(&groups.region.nodes) {
            let lanes = all & !reachable.lanes[source as Node];
            *missed += if lanes == 0 { 0 } else { weights.of(lanes) };
        }
        // A node is not its own target, whether or not its twins have a route to it.
        for (lane, &group) in batches[batch].iter().enumerate() {
            sums[group] += (reachable.lanes[groups.source(group)] >> lane & 1) as u32;
        }
    };
    let mut reach = vec![0; hierarchy.node_count()];
    for (_, _, missed, for_all) in fold_in_parallel(progress, batches.len(), new_state, count_batch).await {
        for (group, missed) in missed.into_iter().enumerate() {
            groups.members.of(group).for_each(|node| reach[node] += for_all - missed);
        }
    }
    hierarchy.reach.get_or_init(|| reach)
}
