//! Routing tables as textbooks draw them, at any moment of the timeline.

use serde::Serialize;
use tsify::Tsify;

use super::Attack;
use super::timeline::{Moment, Timeline};
use crate::graph::{Distance, Node, UNREACHABLE};
use crate::routing::Offer;
use crate::work::Progress;

/// One row of a router's table.
#[derive(Debug, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Route {
    pub target: Node,
    /// What the router last heard from each neighbour, in node order. None is heard before the first round.
    pub offers: Vec<Offer>,
    /// The neighbours whose offer is new in this round.
    pub new_offers: Vec<Node>,
    /// For a liar, the least that it announces.
    pub belief: Distance,
    pub old_belief: Distance,
    pub next_hops: Vec<Node>,
    pub has_new_next_hops: bool,
    /// The true one, over the links as they are now.
    pub distance: Distance,
    /// Whether the limit on rounds came before the moment did.
    pub is_cut_short: bool,
}

/// What a router holds at one moment, and will hear in the round after it.
struct Sample {
    belief: Distance,
    next_hops: Vec<u32>,
    offers: Vec<Offer>,
}

impl Attack<'_> {
    /// For each of `routers`, its rows for `targets`. Each target has a timeline of its own.
    pub async fn tables(
        &self,
        routers: &[Node],
        targets: &[Node],
        moment: Moment,
        progress: &Progress,
    ) -> Vec<Vec<Route>> {
        let announcer = self.announcer();
        let mut tables: Vec<Vec<Route>> = routers.iter().map(|_| Vec::new()).collect();
        for (done, &target) in targets.iter().enumerate() {
            let mut timeline = self.timeline(announcer.about(target), progress).await;
            let previous = moment.previous();
            let earlier = sample(&mut timeline, previous.and_then(Moment::previous), routers, progress).await;
            let before = sample(&mut timeline, previous, routers, progress).await;
            timeline.advance_to(moment, progress).await;
            let protocol = &timeline.protocol;
            let (state, distance) = (protocol.forwarding(), protocol.graph.distances(target));
            for (place, &router) in routers.iter().enumerate() {
                let (earlier, before) = (earlier.get(place), before.get(place));
                let offers = before.map_or(Vec::new(), |before| before.offers.clone());
                let was_heard = |offer: &Offer| match earlier.map(|earlier| &earlier.offers) {
                    Some(old) => old
                        .binary_search_by_key(&offer.from, |old| old.from)
                        .is_ok_and(|at| old[at].total == offer.total),
                    None => offer.total == UNREACHABLE,
                };
                tables[place].push(Route {
                    target,
                    new_offers: offers.iter().filter(|offer| !was_heard(offer)).map(|new| new.from).collect(),
                    offers,
                    belief: protocol.belief[router],
                    old_belief: before.map_or(protocol.belief[router], |before| before.belief),
                    next_hops: state.next_hops.of(router).collect(),
                    has_new_next_hops: before.is_some_and(|old| old.next_hops != protocol.next_hops[router]),
                    distance: distance[router],
                    is_cut_short: timeline.is_cut_short,
                });
            }
            progress.report(done + 1, targets.len()).await;
        }
        tables
    }
}

/// Empty where there is no such moment.
async fn sample(
    timeline: &mut Timeline<'_>,
    moment: Option<Moment>,
    routers: &[Node],
    progress: &Progress,
) -> Vec<Sample> {
    let Some(moment) = moment else { return Vec::new() };
    timeline.advance_to(moment, progress).await;
    let protocol = &timeline.protocol;
    let sample = |&router: &Node| Sample {
        belief: protocol.belief[router],
        next_hops: protocol.next_hops[router].clone(),
        offers: protocol.offers(router).collect(),
    };
    routers.iter().map(sample).collect()
}
