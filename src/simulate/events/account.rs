//! One step in full: the vectors that travelled, and why each table changed.

use serde::Serialize;
use tsify::Tsify;

use super::Player;
use crate::graph::{Distance, Node, UNREACHABLE};
use crate::routing::{Event, Message, Offer, Reception, Update, Watch};
use crate::simulate::Moment;
use crate::work::Progress;

/// Vectors are listed only if one step sends at most this many entries.
const MAX_ENTRIES: usize = 5000;

/// The changes that are listed, beyond those of the router that is asked about.
const MAX_CHANGES: usize = 100;

/// What happened in one step, to all destinations.
#[derive(Debug, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct StepAccount {
    pub event: Event,
    /// By sender and then by receiver. It is empty if there are too many to list.
    pub vectors: Vec<SentVector>,
    /// Those about the target come first. On a large network only some are listed.
    pub changes: Vec<RouteChange>,
    pub change_count: usize,

    /// How many routes have gone a round or more without news.
    pub ageing: usize,
    /// Whether every route leads to its destination by a shortest path, and every destination in reach has a route.
    pub is_correct: bool,
}

/// One router's vector on its way to one neighbour.
#[derive(Debug, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct SentVector {
    pub from: Node,
    pub to: Node,
    /// Each destination that it names, with the distance.
    pub entries: Vec<(Node, Distance)>,
    pub is_lost: bool,
}

#[derive(Debug, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct RouteChange {
    pub router: Node,
    pub target: Node,
    pub old_distance: Distance,
    pub old_next_hop: Option<Node>,
    pub distance: Distance,
    /// The offer that decided it, if one did.
    pub offer: Option<Offer>,
    pub reason: Reason,
}

/// Why a route changed.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "kebab-case")]
pub enum Reason {
    /// The router had no route, so it took the offer.
    First,
    /// The offer was shorter than the route that the router had.
    Shorter,
    /// The next hop made a worse offer, which the router had to take.
    WorseFromNextHop,
    /// The next hop made a worse offer, and another neighbour's beat that.
    Replaced,
    /// The next hop announced infinity.
    InfinityFromNextHop,
    /// The next hop's offer, with the link's cost, reached infinity.
    ReachedInfinity,
    Expired,
    LinkFailed,
    /// The router started, crashed or restarted.
    Reset,
}

impl Reason {
    fn of(Update { before, after, cause, .. }: &Update, event: Event) -> Self {
        match (cause, event) {
            (None, Event::LinkChange) => Self::LinkFailed,
            (None, Event::Start | Event::Crash(_) | Event::Restart(_)) => Self::Reset,
            (None, _) => Self::Expired,
            (Some(offer), _) if offer.says == UNREACHABLE => Self::InfinityFromNextHop,
            _ if after.belief == UNREACHABLE => Self::ReachedInfinity,
            _ if before.belief == UNREACHABLE => Self::First,
            _ if after.belief < before.belief => Self::Shorter,
            _ if after.next_hops == before.next_hops => Self::WorseFromNextHop,
            _ => Self::Replaced,
        }
    }
}

/// The step that leads to `moment`. Its changes about `target`, and those of `router`, are listed in any case.
pub async fn account_of(
    mut player: Player<'_>,
    moment: Moment,
    target: Node,
    router: Node,
    progress: &Progress,
) -> Option<StepAccount> {
    let mut step = player.advance_to(moment, Watch::AtMost(MAX_ENTRIES), progress).await?;
    let simulator = &player.simulator;
    if step.messages.len() >= MAX_ENTRIES {
        step.messages.clear();
    }
    let link = |message: &Message| (message.offer.from, message.to);
    step.messages.sort_by_key(link);
    let vector = |messages: &[Message]| SentVector {
        from: messages[0].offer.from,
        to: messages[0].to,
        entries: messages.iter().map(|message| (message.target, message.offer.says)).collect(),
        is_lost: messages[0].reception == Reception::Lost,
    };
    step.updates.sort_by_key(|update| update.target != target);
    let is_listed = |&(place, update): &(usize, &Update)| {
        place < MAX_CHANGES || update.target == target || update.node == router
    };
    let change = |(_, update): (usize, &Update)| RouteChange {
        router: update.node,
        target: update.target,
        old_distance: update.before.belief,
        old_next_hop: update.before.next_hops.first().map(|&next| next as Node),
        distance: update.after.belief,
        offer: update.cause,
        reason: Reason::of(update, step.event),
    };
    let is_correct = |target: Node| {
        let (distance, state) =
            (simulator.true_distances(target), simulator.forwarding(target, &simulator.next_hops(target)));
        let is_right = |router: Node| simulator.entry(router, target).route().0 == distance[router];
        simulator.graph.nodes().all(|router| {
            is_right(router) && (router == target || state.delivery[router] == distance[router])
        })
    };
    Some(StepAccount {
        event: step.event,
        vectors: step.messages.chunk_by(|a, b| link(a) == link(b)).map(vector).collect(),
        changes: step.updates.iter().enumerate().filter(is_listed).map(change).collect(),
        change_count: step.updates.len(),

        ageing: simulator.entries().iter().filter(|entry| entry.age() > Some(0)).count(),
        is_correct: simulator.graph.nodes().all(is_correct),
    })
}
