//! `rho-star` and `loop-free`: one search outward from the target, in which lies build on lies.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

use crate::graph::{Graph, Hops, Node};
use crate::routing::{Colluders, Conduct};

/// Each group announces `discount` less than the belief of the first neighbour to be settled, its exit.
///
/// Among equal beliefs the node with the fewest groups ahead of it is settled first, so that chains
/// are as short as the paper's forwarding numbers.
pub fn conduct(graph: &Graph, colluders: &Colluders, target: Node, discount: Hops) -> Conduct {
    let groups = colluders.groups();
    let mut conduct = Conduct::silent(graph, target);
    let mut settled = vec![false; graph.node_count()];
    let mut queue = BinaryHeap::from([Reverse((0, 0_u32, target))]);
    while let Some(Reverse((belief, groups_ahead, node))) = queue.pop() {
        if std::mem::replace(&mut settled[node], true) {
            continue;
        }
        for next in graph.neighbours(node).filter(|&next| !settled[next]) {
            if !colluders.has(next) {
                queue.push(Reverse((belief + 1, groups_ahead, next)));
            } else if conduct.next_hop[next].is_none() {
                let says = Hops::saturating_sub(belief, discount).max(1);
                // A group beside the target tells the truth, so nothing builds on it.
                let groups_ahead = groups_ahead + u32::from(node != target);
                forward_to_exit(graph, colluders, &mut conduct, groups.part_of(next), node);
                for member in groups.members.of(groups.part_of(next)) {
                    conduct.says[member] = says;
                    let listeners = graph.neighbours(member).filter(|&n| !colluders.has(n) && !settled[n]);
                    queue.extend(listeners.map(|listener| Reverse((says + 1, groups_ahead, listener))));
                }
            }
        }
    }
    conduct
}

/// Points the members of `group` along shortest paths inside it to its neighbour `exit`.
pub fn forward_to_exit(
    graph: &Graph,
    colluders: &Colluders,
    conduct: &mut Conduct,
    group: usize,
    exit: Node,
) {
    conduct.exits.push((group, exit));
    let mut queue = VecDeque::from([exit]);
    while let Some(node) = queue.pop_front() {
        for member in graph.neighbours(node) {
            let belongs = colluders.has(member) && colluders.groups().part_of(member) == group;
            if belongs && conduct.next_hop[member].is_none() {
                conduct.next_hop[member] = Some(node);
                queue.push_back(member);
            }
        }
    }
}
