//! One message's trip, beside the route that it would take if nobody lied.

use foldhash::HashMap;
use serde::Serialize;
use tsify::Tsify;

use super::{Moment, Playback};
use crate::graph::{Graph, Node, Random, UNREACHABLE};
use crate::routing::{Announcements, Ending, ForwardingState, Offer};
use crate::scenario::Attack;
use crate::solve::Solution;
use crate::strategy::Strategy;
use crate::work::Progress;

#[derive(Debug, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Trip {
    pub path: Vec<Node>,
    pub ending: Ending,
    /// The route with no lies, which keeps to `path` as long as it can. During the rounds it is `path`.
    pub honest_path: Vec<Node>,
    /// The sum of the costs along `path`.
    pub cost: u64,
    /// The sum of the costs along `honest_path`.
    pub honest_cost: u64,
    pub choice: Option<Choice>,
    /// The cost of the source's cheapest delivering path, divided by its true distance.
    pub stretch: Option<f64>,
    /// The mean number of hops if ties break at random. It is infinite if the message may be lost.
    pub expected_hops: Option<f64>,
}

/// The decision that best explains a trip: the one where it leaves the honest route, or else the source's.
#[derive(Debug, Serialize, Tsify)]
pub struct Choice {
    pub at: Node,
    pub picked: Offer,
    pub rival: Option<Offer>,
}

/// A message that travels by the tables as they stand at `moment`. The `seed` breaks its ties.
pub async fn trip_at(
    mut playback: Playback<'_>,
    moment: Moment,
    source: Node,
    seed: u32,
    progress: &Progress,
) -> Trip {
    playback.advance_to(moment, progress).await;
    Trip::by_tables(&playback.simulator.graph, &playback.simulator.forwarding(), source, seed)
}

impl Trip {
    /// A message that follows the next hops of `state`, with no honest route to compare it with.
    pub(super) fn by_tables(graph: &Graph, state: &ForwardingState, source: Node, seed: u32) -> Self {
        let (path, ending) = state.send(source, &mut Random::new(seed.into()), |_| None);
        let (cost, honest_path) = (path_cost(graph, &path), path.clone());
        Self {
            path,
            ending,
            honest_path,
            cost,
            honest_cost: cost,
            choice: None,
            stretch: None,
            expected_hops: None,
        }
    }
}

/// A message that travels the network as drawn, once it has settled. The `seed` breaks its ties.
pub async fn trip(
    solution: &Solution<'_>,
    source: Node,
    target: Node,
    seed: u32,
    progress: &Progress,
) -> Trip {
    let Solution { graph, colluders, .. } = solution;
    let announcements = solution.announcements(target);
    progress.pause().await;
    let state = solution.settled(&announcements);
    progress.pause().await;
    let mut random = Random::new(seed.into());
    let (path, ending) = state.send(source, &mut random, |_| None);

    let first_taken: HashMap<Node, Node> = path.windows(2).rev().map(|hop| (hop[0], hop[1])).collect();
    let no_lies = Attack::new(colluders.nodes(), Strategy::Honest, &[]);
    let honest = solution.settled(&solution.for_variant(&no_lies).announcements(target));
    let (honest_path, _) = honest.send(source, &mut random, |node| first_taken.get(&node).copied());

    let is_delivered = state.delivery[source] != UNREACHABLE && source != target;
    Trip {
        cost: path_cost(graph, &path),
        honest_cost: path_cost(graph, &honest_path),
        choice: telling_choice(solution, &announcements, &state, [&path, &honest_path]),
        stretch: is_delivered.then(|| f64::from(state.delivery[source]) / f64::from(honest.delivery[source])),
        expected_hops: state.expected_hops(colluders, source, progress).await,
        path,
        ending,
        honest_path,
    }
}

/// `None` if the message was never sent, or if the decision would be a colluder's.
fn telling_choice(
    Solution { graph, colluders, .. }: &Solution,
    announcements: &Announcements,
    state: &ForwardingState,
    [path, honest_path]: [&[Node]; 2],
) -> Option<Choice> {
    let parting =
        path.iter().zip(honest_path).position(|(a, b)| a != b).filter(|&hop| !colluders.has(path[hop - 1]));
    let hop = parting.unwrap_or(1);
    let (at, next) = (Some(path[hop - 1]).filter(|&at| !colluders.has(at))?, *path.get(hop)?);
    let offer = |(from, cost)| {
        Offer::new(from, announcements.said(colluders, &state.belief, from, at), cost, UNREACHABLE)
    };
    let offer_from = |node: Node| Some(offer((node, graph.cost(at, node)?)));
    let rival = match parting {
        Some(hop) => offer_from(honest_path[hop]),
        None => graph.arcs(at).filter(|&(from, _)| from != next).map(offer).min_by_key(|offer| offer.total),
    };
    Some(Choice { at, picked: offer_from(next)?, rival })
}

fn path_cost(graph: &Graph, path: &[Node]) -> u64 {
    path.windows(2).filter_map(|hop| graph.cost(hop[0], hop[1])).map(u64::from).sum()
}
