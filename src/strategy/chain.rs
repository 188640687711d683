//! The colluders that a message meets on its way, and the paper's terms for them.

use std::collections::VecDeque;

use super::alone::safe_alone;
use crate::graph::{Distance, Node, UNREACHABLE};
use crate::routing::{Announcements, Colluders, ForwardingState};

/// For each node, the first colluder after it on a forwarding path with the fewest colluders.
/// `distance` holds true distances to the target. O(links).
pub fn next_colluders(
    colluders: &Colluders,
    state: &ForwardingState,
    distance: &[Distance],
) -> Vec<Option<Node>> {
    // A colluder beside the target tells the truth, so it does not lengthen a chain. The search for ρ* counts the same
    // way.
    let cost = |node: Node| Distance::from(colluders.has(node) && distance[node] > 1);
    let mut ahead = vec![UNREACHABLE; distance.len()];
    let mut next_colluder = vec![None; distance.len()];
    let mut queue = VecDeque::from([state.target]);
    ahead[state.target] = 0;
    while let Some(node) = queue.pop_front() {
        for previous in state.previous_hops.of(node) {
            if ahead[node] + cost(previous) < ahead[previous] {
                ahead[previous] = ahead[node] + cost(previous);
                next_colluder[previous] = if colluders.has(node) { Some(node) } else { next_colluder[node] };
                if cost(previous) == 0 { queue.push_front(previous) } else { queue.push_back(previous) }
            }
        }
    }
    next_colluder
}

/// The paper's forwarding number of a separated colluder under ρ*, with unit costs. Follow the colluders that its
/// messages meet, up to the first whose lie would be safe on its own: the number counts them, both ends included. The
/// paper calls the colluder proper if that is more than 1.
pub fn forwarding_number(
    announcements: &Announcements,
    next_colluder: &[Option<Node>],
    distance: &[Distance],
    colluder: Node,
) -> Option<usize> {
    let mut chain = std::iter::successors(Some(colluder), |&node| next_colluder[node]);
    chain.position(|node| announcements.says[node] == safe_alone(distance[node], 1)).map(|before| before + 1)
}
