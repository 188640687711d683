//! Routing tables as textbooks draw them, at any moment of the timeline.

use serde::Serialize;
use tsify::Tsify;

use super::{ChangeTooCostly, Moment, Playback};
use crate::graph::{Distance, Graph, Node, UNREACHABLE};
use crate::routing::{Event, Offer, Step, Watch};
use crate::scenario::Timeline;
use crate::solve::Solution;
use crate::work::Progress;

/// What a router knows about one target.
#[derive(Debug, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct TableRow {
    pub target: Node,
    /// What the router last heard from each neighbour, in node order. It is empty before the first round.
    pub offers: Vec<Offer>,
    /// The neighbours whose offer changed in this round.
    pub new_offers: Vec<Node>,
    /// For a liar, the least that it announces.
    pub belief: Distance,
    /// The belief before this round.
    pub old_belief: Distance,
    pub next_hops: Vec<Node>,
    pub has_new_next_hops: bool,
    /// Message by message: the rounds since the next hop last confirmed the route.
    pub age: Option<u32>,
    /// Message by message: whether the router had a route and has lost it.
    pub is_withdrawn: bool,
    /// The true distance, over the links as they are now.
    pub distance: Distance,
    /// Whether the limit on rounds came before the moment did.
    pub is_cut_short: bool,
}

/// The table of each of `routers`, with a row for each of `targets`.
///
/// Each target is played on its own. So if the rows are to share one infinity, `timeline` must state it.
pub async fn tables(
    solution: &Solution<'_>,
    timeline: &Timeline<Node>,
    (routers, targets): (&[Node], &[Node]),
    moment: Moment,
    progress: &Progress,
) -> Result<Vec<Vec<TableRow>>, ChangeTooCostly> {
    let announcements = solution.announcer();
    let mut tables: Vec<Vec<TableRow>> = routers.iter().map(|_| Vec::new()).collect();
    for (done, &target) in targets.iter().enumerate() {
        let mut playback =
            Playback::new(solution, announcements(target), timeline, &Progress::silent()).await?;
        let heard = Heard::until(moment, routers, &mut playback, progress).await;
        let simulator = &playback.simulator;
        let (state, distance) = (simulator.forwarding(), simulator.graph.distances(target));
        for (table, &router) in tables.iter_mut().zip(routers) {
            let place = heard.place_of(router);
            let update = heard.this_round.as_ref().and_then(|round| {
                let found = round
                    .updates
                    .binary_search_by_key(&(router, target), |update| (update.node, update.target));
                found.ok().map(|at| &round.updates[at])
            });
            table.push(TableRow {
                target,
                offers: heard.offers[place].clone(),
                new_offers: heard.new_offers[place].clone(),
                belief: simulator.belief[router],
                old_belief: update.map_or(simulator.belief[router], |update| update.before.belief),
                next_hops: state.next_hops.of(router).collect(),
                has_new_next_hops: update
                    .is_some_and(|update| update.before.next_hops != update.after.next_hops),
                age: None,
                is_withdrawn: false,
                distance: distance[router],
                is_cut_short: playback.is_cut_short,
            });
        }
        progress.report(done + 1, targets.len()).await;
    }
    Ok(tables)
}

/// What some routers have heard about one target, read from the record.
struct Heard {
    target: Node,
    /// In node order.
    routers: Vec<Node>,
    /// For each of the routers, the last offer from each neighbour.
    offers: Vec<Vec<Offer>>,
    /// For each of the routers, the neighbours whose offer changed in `this_round`.
    new_offers: Vec<Vec<Node>>,
    /// The round that led to the moment. `None` if nothing was said just then.
    this_round: Option<Step>,
}

impl Heard {
    async fn until(
        moment: Moment,
        routers: &[Node],
        playback: &mut Playback<'_>,
        progress: &Progress,
    ) -> Self {
        let mut routers = routers.to_vec();
        routers.sort_unstable();
        routers.dedup();
        let (offers, new_offers) = (vec![Vec::new(); routers.len()], vec![Vec::new(); routers.len()]);
        let mut heard = Self {
            target: playback.simulator.announcements.target,
            routers,
            offers,
            new_offers,
            this_round: None,
        };
        while !playback.has_reached(moment)
            && let Some(step) = playback.next_step(Watch::Routers(&heard.routers))
        {
            let round = match step.event {
                Event::Round => playback.round,
                Event::Settled => playback.round + 1,
                _ => continue,
            };
            if round == 1 {
                heard.notice_links(&playback.simulator.graph);
            }
            heard.read(step, moment == Moment { phase: playback.phase, round: Some(round) });
            progress.pause().await;
        }
        heard
    }

    fn place_of(&self, router: Node) -> usize {
        self.routers.partition_point(|&other| other < router)
    }

    /// Drops the offers that came over a link which has failed. A new neighbour has offered nothing so far.
    fn notice_links(&mut self, graph: &Graph) {
        for (offers, &router) in self.offers.iter_mut().zip(&self.routers) {
            let last = |(from, cost)| match offers.binary_search_by_key(&from, |offer| offer.from) {
                Ok(at) => offers[at],
                Err(_) => Offer::new(from, UNREACHABLE, cost, UNREACHABLE),
            };
            *offers = graph.arcs(router).map(last).collect();
        }
    }

    fn read(&mut self, round: Step, is_this_round: bool) {
        for message in round.messages.iter().filter(|message| message.target == self.target) {
            let place = self.place_of(message.to);
            let at = self.offers[place].partition_point(|offer| offer.from < message.offer.from);
            let old = std::mem::replace(&mut self.offers[place][at], message.offer);
            if is_this_round && old.total != message.offer.total {
                self.new_offers[place].push(old.from);
            }
        }
        self.this_round = is_this_round.then_some(round);
    }
}
