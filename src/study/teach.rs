//! What the classroom shows: a message beside its honest route, and a colluder's options.

use foldhash::HashMap;
use serde::Serialize;
use tsify::Tsify;

use super::{Attack, Inspection, Moment};
use crate::graph::{Cost, Distance, Graph, Node, Random, UNREACHABLE};
use crate::routing::{Announcements, Ending, ForwardingState, Offer};
use crate::strategy::{Claim, DirectRule, Lie, custom};
use crate::work::Progress;

/// How far below its true distance a colluder's options are listed one by one.
const LISTED_CLAIMS: Distance = 30;

#[derive(Debug, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Trip {
    pub path: Vec<Node>,
    pub ending: Ending,
    /// The route with no lies, which keeps to `path` as long as it can. During the rounds it is `path`.
    pub honest_path: Vec<Node>,
    /// Of `path`, and of `honest_path`.
    pub cost: u64,
    pub honest_cost: u64,
    pub choice: Option<Choice>,
    /// The shortest delivering path over the true distance.
    pub stretch: Option<f64>,
    /// With random ties; infinite if the message may be lost.
    pub expected_hops: Option<f64>,
}

/// The decision that best explains a trip: where it leaves the honest route, or else the source's.
#[derive(Debug, Serialize, Tsify)]
pub struct Choice {
    pub at: Node,
    pub picked: Offer,
    pub rival: Option<Offer>,
}

/// What comes of one announcement.
#[derive(Debug, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Prospect {
    pub says: Distance,
    pub intercepted: usize,
    pub lost: usize,
    pub is_loop_free: bool,
    pub is_beneficial: bool,
}

fn path_cost(graph: &Graph, path: &[Node]) -> u64 {
    path.windows(2).filter_map(|hop| graph.cost(hop[0], hop[1])).map(u64::from).sum()
}

impl Attack<'_> {
    /// What `listener` hears from each neighbour, while honest nodes hold these beliefs.
    fn offers(&self, announcements: &Announcements, belief: &[Distance], listener: Node) -> Vec<Offer> {
        let offer = |(from, cost): (Node, Cost)| {
            let says = if self.colluders.has(from) {
                announcements.announcement(from, listener)
            } else {
                belief[from]
            };
            Offer { from, says, cost, total: says.saturating_add(cost), is_poisoned: false }
        };
        self.graph.arcs(listener).map(offer).collect()
    }

    /// A message sent with the tables as they stand at `moment`.
    pub async fn trip_at(&self, source: Node, target: Node, moment: Moment, progress: &Progress) -> Trip {
        let mut timeline = self.timeline(self.announcements(target), progress).await;
        timeline.advance_to(moment, progress).await;
        let mut random = Random::new(self.setup.seed.into());
        let (path, ending) = timeline.protocol.forwarding().send(source, &mut random, |_| None);
        let cost = path_cost(&timeline.protocol.graph, &path);
        let honest_path = path.clone();
        Trip {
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

    pub async fn trip(&self, source: Node, target: Node, progress: &Progress) -> Trip {
        let Self { graph, colluders, .. } = self;
        let announcements = self.announcements(target);
        progress.pause().await;
        let state = ForwardingState::new(graph, colluders, &announcements);
        progress.pause().await;
        let mut random = Random::new(self.setup.seed.into());
        let (path, ending) = state.send(source, &mut random, |_| None);
        let first_taken: HashMap<Node, Node> = path.windows(2).rev().map(|hop| (hop[0], hop[1])).collect();
        let honest = ForwardingState::new(
            graph,
            colluders,
            &DirectRule::Honest.announcements(graph, colluders, target),
        );
        let (honest_path, _) = honest.send(source, &mut random, |node| first_taken.get(&node).copied());

        let parting = path
            .iter()
            .zip(&honest_path)
            .position(|(a, b)| a != b)
            .filter(|&at| !colluders.has(path[at - 1]));
        let step = parting.unwrap_or(1);
        let at = path[step - 1];
        let choice = path.get(step).filter(|_| !colluders.has(at)).and_then(|&next| {
            let offers = self.offers(&announcements, &state.belief, at);
            let from = |node: Node| offers.iter().find(|offer| offer.from == node);
            let rival = match parting {
                Some(step) => from(honest_path[step]),
                None => offers.iter().filter(|offer| offer.from != next).min_by_key(|offer| offer.total),
            };
            Some(Choice { at, picked: *from(next)?, rival: rival.copied() })
        });
        let is_delivered = state.delivery[source] != UNREACHABLE && source != target;
        let stretch =
            is_delivered.then(|| f64::from(state.delivery[source]) / f64::from(honest.delivery[source]));
        Trip {
            cost: path_cost(graph, &path),
            honest_cost: path_cost(graph, &honest_path),
            path,
            ending,
            honest_path,
            choice,
            stretch,
            expected_hops: state.expected_hops(colluders, source, progress).await,
        }
    }

    /// With costs, the interesting announcements may lie anywhere below the truth. So the list is spread evenly,
    /// and holds the boldest that each kind of lie allows, and one less.
    fn claims_to_list(&self, colluder: Node, target: Node, truth: Distance) -> Vec<Distance> {
        if !self.graph.has_costs() || truth <= LISTED_CLAIMS {
            return [1].into_iter().chain(truth.saturating_sub(LISTED_CLAIMS).max(2)..=truth + 1).collect();
        }
        let rules = [DirectRule::Independent, DirectRule::RHO_STAR];
        let boldest =
            rules.map(|rule| rule.announcements(self.graph, &self.colluders, target).says[colluder]);
        let mut claims: Vec<Distance> =
            (1..truth).step_by((truth / 20) as usize).chain([truth, truth + 1]).collect();
        claims.extend(boldest.into_iter().flat_map(|says| [(says - 1).max(1), says, says + 1]));
        claims.sort_unstable();
        claims.dedup();
        claims
    }

    /// What would come of each announcement from 1 to one more than the truth, if the user chose it.
    /// Choosing one puts every typed lie in force, those to single neighbours too, so the prediction keeps them all.
    pub async fn prospects(&self, colluder: Node, target: Node, progress: &Progress) -> Vec<Prospect> {
        let truth = self.graph.distances(target)[colluder];
        if truth == UNREACHABLE || self.colluders.has(target) {
            return Vec::new();
        }
        let base = self.announcer().without_custom_lies(target, self.setup.effort);
        let mut claims = self.claims_to_list(colluder, target, truth);
        claims.retain(|&says| Claim::try_from(i64::from(says)).is_ok());
        let mut lies = self.setup.lies.clone();
        let mut prospects = Vec::new();
        for &says in &claims {
            lies.push(Lie { colluder, target, says: Some(Claim(says)), to: None, via: None });
            let announcements = custom::apply(self.graph, &self.colluders, &lies, base.clone());
            let Inspection { state, is_beneficial, .. } = Inspection::new(self, announcements);
            prospects.push(Prospect {
                says,
                intercepted: self.graph.peer_count(target)
                    - self.graph.nodes().filter(|&node| state.escapes(node)).count(),
                lost: state.lost(self.graph).count(),
                is_loop_free: state.find_loop(self.graph).is_none(),
                is_beneficial,
            });
            progress.report(prospects.len(), claims.len()).await;
        }
        prospects
    }
}
