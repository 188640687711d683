//! One message's trip under routing policy.

use foldhash::HashSet;

use super::PathPlayback;
use crate::graph::Node;
use crate::interception::policy::{PolicyAttack, PolicyRoutes};
use crate::routing::Ending;
use crate::simulate::trip::Trip;
use crate::work::Progress;

/// A message that travels by the tables as they stand after a `round`, or else once the network has settled. A hop from
/// one liar to the liar that delivers goes through their tunnel, and need not be a link.
pub async fn path_trip(
    attack: &PolicyAttack<'_>,
    routes: &PolicyRoutes,
    source: Node,
    round: Option<usize>,
    progress: &Progress,
) -> Trip {
    let ((path, ending), honest_path) = match round {
        None => {
            (follow(source, routes.target, |node| routes.forwards_to(node)), Some(routes.way_before(source)))
        }
        Some(round) => {
            let mut playback = PathPlayback::new(attack, routes);
            playback.play_steps(round + 1, progress).await;
            (follow(source, routes.target, |node| playback.next_hop(node)), None)
        }
    };
    let honest_path = honest_path.unwrap_or_else(|| path.clone());
    let [cost, honest_cost] = [&path, &honest_path].map(|path| path.len() as u64 - 1);
    Trip { path, ending, honest_path, cost, honest_cost, choice: None, stretch: None, expected_hops: None }
}

fn follow(source: Node, target: Node, next_hop: impl Fn(Node) -> Option<Node>) -> (Vec<Node>, Ending) {
    let (mut path, mut visited) = (vec![source], HashSet::default());
    loop {
        let node = path[path.len() - 1];
        match next_hop(node) {
            _ if node == target => return (path, Ending::Delivered),
            _ if !visited.insert(node) => return (path, Ending::Trapped),
            Some(next) => path.push(next),
            None if node == source => return (path, Ending::Unsent),
            None => return (path, Ending::Dropped),
        }
    }
}
