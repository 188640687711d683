//! One message's journey.

use serde::Serialize;
use tsify::Tsify;

use super::ForwardingState;
use crate::graph::{Node, Random, UNREACHABLE, hop_counts};

/// Ties can keep a message circling for very long. It is followed for this many hops more than its shortest path has.
const MAX_EXTRA_HOPS: usize = 500;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "kebab-case")]
pub enum Ending {
    Delivered,
    /// The message has come round a loop that it cannot leave.
    Trapped,
    /// The message could still arrive, but had not when we stopped following it.
    Circling,
    /// The source has no route to the target.
    Unsent,
    /// The message came to a router that has no route. That happens only before the network has settled.
    Dropped,
}

impl ForwardingState {
    /// The nodes that a message from `source` visits. A tie is broken at random, unless `prefer`
    /// names one of the tied.
    pub fn send(
        &self,
        source: Node,
        random: &mut Random,
        prefer: impl Fn(Node) -> Option<Node>,
    ) -> (Vec<Node>, Ending) {
        let mut path = vec![source];
        let mut visited = vec![false; self.belief.len()];
        let fewest_hops = hop_counts(&self.next_hops, [source], |_| true)[self.target];
        let mut node = source;
        while node != self.target {
            let choices = &self.next_hops[node];
            if choices.is_empty() {
                let ending = if path.len() == 1 { Ending::Unsent } else { Ending::Dropped };
                return (path, ending);
            }
            if std::mem::replace(&mut visited[node], true) && self.delivery[node] == UNREACHABLE {
                return (path, Ending::Trapped);
            }
            if self.delivery[node] != UNREACHABLE
                && path.len() > (fewest_hops as usize).saturating_add(MAX_EXTRA_HOPS)
            {
                return (path, Ending::Circling);
            }
            let preferred = prefer(node).filter(|&next| choices.contains(&(next as u32)));
            node = preferred.unwrap_or_else(|| choices[random.below(choices.len())] as Node);
            path.push(node);
        }
        (path, Ending::Delivered)
    }
}
