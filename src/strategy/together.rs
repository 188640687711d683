//! `rho-star` and `loop-free` with unit costs: one search outward from the target, in which lies build on lies.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::MonitorFloors;
use crate::graph::{Distance, Graph, Node};
use crate::routing::{Announcements, Colluders};

/// Each group announces `discount` less than the belief of the first neighbour to be settled, its exit,
/// or more if a monitor requires it.
///
/// Among equal beliefs the node with the fewest groups ahead of it is settled first, so that chains
/// are as short as the paper's forwarding numbers.
pub fn announcements(
    graph: &Graph,
    colluders: &Colluders,
    target: Node,
    discount: Distance,
) -> Announcements {
    let groups = colluders.groups();
    let mut announcements = Announcements::silent(graph, target);
    let floors = MonitorFloors::new(graph, colluders, target);
    let mut settled = vec![false; graph.node_count()];
    let mut queue = BinaryHeap::from([Reverse((0, 0_u32, target))]);
    while let Some(Reverse((belief, groups_ahead, node))) = queue.pop() {
        if std::mem::replace(&mut settled[node], true) {
            continue;
        }
        for next in graph.neighbours(node).filter(|&next| !settled[next]) {
            if !colluders.has(next) {
                queue.push(Reverse((belief + 1, groups_ahead, next)));
            } else if announcements.next_hop[next].is_none() {
                let members = groups.members.of(groups.part_of(next));
                let least = members.clone().map(|member| floors.least(member));
                let says = least.fold(Distance::saturating_sub(belief, discount), Ord::max);
                // A group beside the target tells the truth, so nothing builds on it.
                let groups_ahead = groups_ahead + u32::from(node != target);
                forward_to_exit(graph, colluders, &mut announcements, groups.part_of(next), node);
                for member in members {
                    announcements.says[member] = says;
                    let listeners = graph.neighbours(member).filter(|&n| !colluders.has(n) && !settled[n]);
                    queue.extend(listeners.map(|listener| Reverse((says + 1, groups_ahead, listener))));
                }
            }
        }
    }
    announcements
}

/// Points the members of `group` along the cheapest paths inside it to its neighbour `exit`.
pub fn forward_to_exit(
    graph: &Graph,
    colluders: &Colluders,
    announcements: &mut Announcements,
    group: usize,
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
            let belongs = colluders.has(member) && colluders.groups().part_of(member) == group;
            if belongs && announcements.next_hop[member].is_none() {
                found += 1;
                queue.push(Reverse((distance + cost, found, member, node)));
            }
        }
    }
}
