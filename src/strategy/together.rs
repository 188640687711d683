//! `rho-star` and `loop-free` with unit costs: one search outward from the target, in which lies build on lies.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use super::MonitorFloors;
use crate::graph::{Distance, Graph, Node, UNREACHABLE};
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
    let mut is_listener = vec![false; graph.node_count()];
    colluders
        .nodes()
        .iter()
        .flat_map(|&node| graph.neighbours(node))
        .for_each(|node| is_listener[node] = true);
    // Nodes wait in buckets by their belief and the groups ahead of them. Each is listed again only if that falls.
    let mut best = vec![(UNREACHABLE, 0); graph.node_count()];
    colluders.nodes().iter().chain([&target]).for_each(|&node| best[node] = (0, 0));
    let mut buckets = BTreeMap::from([((0, 0_u32), vec![target])]);
    while announcements.exits.len() < groups.count()
        && let Some((key @ (belief, groups_ahead), mut nodes)) = buckets.pop_first()
    {
        nodes.retain(|&node| best[node] == key);
        let mut offer = |speakers: &[Node], key: (Distance, u32)| {
            let mut lowered = Vec::new();
            for &speaker in speakers {
                for next in graph.neighbours(speaker) {
                    if key < best[next] {
                        best[next] = key;
                        lowered.push(next);
                    }
                }
            }
            if !lowered.is_empty() {
                buckets.entry(key).or_default().append(&mut lowered);
            }
        };
        offer(&nodes, (belief + 1, groups_ahead));
        nodes.retain(|&node| is_listener[node]);
        nodes.sort_unstable();
        for exit in nodes {
            for next in graph.neighbours(exit).filter(|&next| colluders.has(next)) {
                if announcements.next_hop[next].is_some() {
                    continue;
                }
                let members: Vec<Node> = groups.members.of(groups.part_of(next)).collect();
                let least = members.iter().map(|&member| floors.least(member));
                let says = least.fold(Distance::saturating_sub(belief, discount), Ord::max);
                forward_to_exit(graph, colluders, &mut announcements, groups.part_of(next), exit);
                members.iter().for_each(|&member| announcements.says[member] = says);
                // A group beside the target tells the truth, so nothing builds on it.
                offer(&members, (says + 1, groups_ahead + u32::from(exit != target)));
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
