//! `rho-star` and `loop-free` with unit costs: one search outward from the target, in which lies build on lies.

use std::collections::BTreeMap;

use super::MonitorFloors;
use super::group_exit::forward_to_exit;
use crate::graph::{Distance, Graph, Node, UNREACHABLE};
use crate::routing::{Announcements, Colluders};

/// A group's exit is the first of its neighbours that the search reaches. The group announces the exit's belief, plus
/// the `margin`, less 1; or more, if a monitor requires it.
///
/// Among equal beliefs the node with the fewest groups ahead of it is settled first, so that chains
/// are as short as the paper's forwarding numbers.
pub fn announcements(graph: &Graph, colluders: &Colluders, target: Node, margin: Distance) -> Announcements {
    let mut announcements = Announcements::silent(graph, target);
    let floors = MonitorFloors::new(graph, colluders, target);
    let mut is_listener = vec![false; graph.node_count()];
    colluders
        .nodes()
        .iter()
        .flat_map(|&node| graph.neighbours(node))
        .for_each(|node| is_listener[node] = true);
    // A node's key is its belief, and then the number of groups on its way to the target. Nodes wait in a bucket for
    // each key, and a node is listed again only if its key falls.
    let mut best = vec![(UNREACHABLE, 0); graph.node_count()];
    colluders.nodes().iter().chain([&target]).for_each(|&node| best[node] = (0, 0));
    let mut buckets = BTreeMap::from([((0, 0_u32), vec![target])]);
    while announcements.exits.len() < colluders.groups().len()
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
                let members: Vec<Node> = colluders.fellows(next).collect();
                let least = members.iter().map(|&member| floors.least(member));
                let says = least.fold(Distance::saturating_sub(belief + margin, 1), Ord::max);
                forward_to_exit(graph, colluders, &mut announcements, colluders.group_of(next), exit);
                members.iter().for_each(|&member| announcements.says[member] = says);
                // A group beside the target tells the truth, so it does not count as a group on the way.
                offer(&members, (says + 1, groups_ahead + u32::from(exit != target)));
            }
        }
    }
    announcements
}
