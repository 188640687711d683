//! What one router is offered for one target, and why one offer wins.

use serde::Serialize;
use tsify::Tsify;

use super::PathPlayback;
use crate::graph::{Node, Relationship};
use crate::interception::policy::{PolicyAttack, PolicyRoutes};
use crate::routing::policy::{PathOffer, PathSimulator, Refusal};
use crate::work::Progress;

/// A hub has thousands of neighbours. Its table lists the best offers.
const MAX_OFFERS: usize = 30;

/// A router's offers for one prefix.
#[derive(Debug, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct PrefixTable {
    pub is_narrower: bool,
    /// The best first.
    pub offers: Vec<RankedOffer>,
    /// How many more neighbours there are.
    pub unlisted: usize,
}

#[derive(Debug, Serialize, Tsify)]
pub struct RankedOffer {
    pub from: Node,
    /// What that neighbour is to the router.
    pub relationship: Relationship,
    /// It begins with the neighbour, and is empty if nothing is offered.
    pub path: Vec<u32>,
    pub standing: Standing,
}

/// What became of an offer.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "kebab-case", tag = "kind", content = "why")]
pub enum Standing {
    Chosen,
    /// The chosen route comes from a neighbour that pays more, or costs less.
    Dearer,
    Longer,
    /// It is as good as the chosen route, whose neighbour comes first.
    Later,
    /// The router is a liar, and keeps to its lie.
    Unused,
    Refused(Refusal),
    /// The neighbour has a route, but the export rule keeps it from this router.
    Withheld,
    NoRoute,
}

/// The offers that `router` heard in a `round`, or else hears once the network has settled. If there is a narrower
/// prefix, its table comes first.
pub async fn path_table(
    attack: &PolicyAttack<'_>,
    routes: &PolicyRoutes,
    router: Node,
    round: Option<usize>,
    progress: &Progress,
) -> Vec<PrefixTable> {
    let Some(round) = round else {
        let wider =
            routes.lies.as_ref().filter(|lies| lies.is_narrower).map(|_| routes.simulator(attack, false));
        return [routes.simulator(attack, true)]
            .iter()
            .chain(&wider)
            .map(|state| ranked(state, router))
            .collect();
    };
    // What is heard in a round is what the neighbours held after the round before.
    let mut playback = PathPlayback::new(attack, routes);
    playback.play_steps(round, progress).await;
    [&playback.simulator].into_iter().chain(&playback.wider).map(|state| ranked(state, router)).collect()
}

fn ranked(simulator: &PathSimulator, router: Node) -> PrefixTable {
    let has_route = |offer: &PathOffer| simulator.paths[offer.from].is_some();
    let length = |offer: &PathOffer| offer.path.as_ref().map(|path| path.len());
    let mut offers: Vec<PathOffer> = simulator.offers(router).collect();
    // The offers come in tie order, which the sort keeps.
    offers.sort_by_key(|offer| {
        (offer.path.is_none(), !has_route(offer), offer.refusal.is_some(), offer.relationship, length(offer))
    });
    let standing = |offer: &PathOffer| match offer.refusal {
        Some(refusal) => Standing::Refused(refusal),
        None if offer.path.is_none() && has_route(offer) => Standing::Withheld,
        None if offer.path.is_none() => Standing::NoRoute,
        None if simulator.is_liar(router) => Standing::Unused,
        None if offer.relationship != offers[0].relationship => Standing::Dearer,
        None if length(offer) != length(&offers[0]) => Standing::Longer,
        None if offer.from != offers[0].from => Standing::Later,
        None => Standing::Chosen,
    };
    let listed = offers.iter().take(MAX_OFFERS).map(|offer| RankedOffer {
        from: offer.from,
        relationship: offer.relationship,
        path: offer.path.as_deref().unwrap_or_default().to_vec(),
        standing: standing(offer),
    });
    PrefixTable {
        is_narrower: simulator.lies.as_ref().is_some_and(|lies| lies.is_narrower),
        offers: listed.collect(),
        unlisted: offers.len().saturating_sub(MAX_OFFERS),
    }
}
