//! `rho-star` and `loop-free`: one search outward from the target, in which lies build on lies.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

use crate::graph::{Distance, Graph, Node};
use crate::routing::{Announcements, Colluders};

/// Each group announces `discount` less than the belief of the first neighbour to be settled, its exit.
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
                let says = Distance::saturating_sub(belief, discount).max(1);
                // A group beside the target tells the truth, so nothing builds on it.
                let groups_ahead = groups_ahead + u32::from(node != target);
                forward_to_exit(graph, colluders, &mut announcements, groups.part_of(next), node);
                for member in groups.members.of(groups.part_of(next)) {
                    announcements.says[member] = says;
                    let listeners = graph.neighbours(member).filter(|&n| !colluders.has(n) && !settled[n]);
                    queue.extend(listeners.map(|listener| Reverse((says + 1, groups_ahead, listener))));
                }
            }
        }
    }
    announcements
}

/// Points the members of `group` along shortest paths inside it to its neighbour `exit`.
pub fn forward_to_exit(
    graph: &Graph,
    colluders: &Colluders,
    announcements: &mut Announcements,
    group: usize,
    exit: Node,
) {
    announcements.exits.push((group, exit));
    let mut queue = VecDeque::from([exit]);
    while let Some(node) = queue.pop_front() {
        for member in graph.neighbours(node) {
            let belongs = colluders.has(member) && colluders.groups().part_of(member) == group;
            if belongs && announcements.next_hop[member].is_none() {
                announcements.next_hop[member] = Some(node);
                queue.push_back(member);
            }
        }
    }
}
