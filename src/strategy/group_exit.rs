//! How a group's members forward to its exit.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::graph::{Graph, Node};
use crate::routing::{Announcements, Colluders, Group};

/// Points the members of `group` along the cheapest paths inside it to its neighbour `exit`.
pub fn forward_to_exit(
    graph: &Graph,
    colluders: &Colluders,
    announcements: &mut Announcements,
    group: Group,
    exit: Node,
) {
    announcements.exits.push((group, exit));
    // Among equally cheap paths, the one that was found first.
    let mut queue = BinaryHeap::from([Reverse((0, 0, exit, exit))]);
    let mut found = 0_usize;
    while let Some(Reverse((distance, _, node, next_hop))) = queue.pop() {
        if node != exit {
            if announcements.next_hop[node].is_some() {
                continue;
            }
            announcements.next_hop[node] = Some(next_hop);
        }
        for (member, cost) in graph.arcs(node) {
            let belongs = colluders.has(member) && colluders.group_of(member) == group;
            if belongs && announcements.next_hop[member].is_none() {
                found += 1;
                queue.push(Reverse((distance + cost, found, member, node)));
            }
        }
    }
}
