//! The protocol in rounds, played literally.
//!
//! In a round every router tells its neighbours its distance to the target. Then every honest router adds each link's
//! cost to what it heard over that link, believes the least sum, and keeps all neighbours that gave it as next hops.

use std::borrow::Cow;

use super::forwarding::best_next_hops;
use super::record::Message;
use super::{
    Announcements, Change, Colluders, Event, ForwardingState, Offer, Reception, Route, Step, Update, Watch,
};
use crate::graph::{AdjacencyLists, Distance, Graph, Node, UNREACHABLE};

/// How honest routers treat what they hear and say.
#[derive(Clone, Copy, Debug)]
pub struct RoundRules {
    /// An offer of this distance or more counts as no route.
    pub infinity: Distance,
    /// Whether a router announces infinity to its own next hops.
    pub poison_reverse: bool,
}

impl RoundRules {
    /// The paper's protocol, in which no distance is too great.
    pub const PLAIN: Self = Self { infinity: UNREACHABLE, poison_reverse: false };
}

/// Every router's route to one target, between two rounds.
pub struct Simulator<'a> {
    /// The links as they are now.
    pub graph: Cow<'a, Graph>,
    /// The routers that keep to `announcements`, whatever they hear.
    pub liars: Cow<'a, Colluders>,
    pub announcements: Announcements,
    pub rules: RoundRules,
    /// By node. A liar's entry is the least that it announces.
    pub belief: Vec<Distance>,
    /// By node. A liar's list is empty, since [`Self::forwarding`] decides where it forwards.
    next_hops: Vec<Vec<u32>>,
    /// The routers whose route changed in the last step, in node order. All others will only repeat themselves.
    speakers: Vec<Node>,
    /// The link that changed in the last step, if one did.
    changed_link: Option<[Node; 2]>,
    /// Whether the liars' planned next hops still apply. They do until the first link changes.
    is_as_planned: bool,
}

impl<'a> Simulator<'a> {
    /// The network before the first round: the target believes 0, and the other honest routers have no route.
    pub fn new(
        graph: &'a Graph,
        liars: Cow<'a, Colluders>,
        announcements: Announcements,
        rules: RoundRules,
    ) -> Self {
        let mut belief = vec![UNREACHABLE; graph.node_count()];
        for &liar in liars.nodes() {
            belief[liar] = announcements.least(graph, &liars, liar);
        }
        belief[announcements.target] = 0;
        Self {
            speakers: graph.nodes().filter(|&node| node == announcements.target || liars.has(node)).collect(),
            next_hops: vec![Vec::new(); graph.node_count()],
            graph: Cow::Borrowed(graph),
            changed_link: None,
            is_as_planned: true,
            liars,
            announcements,
            rules,
            belief,
        }
    }

    /// The first step of the record: what the target and the liars know before anyone has spoken.
    pub fn start(&self) -> Step {
        let target = self.announcements.target;
        let known = |node: Node| {
            let planned = self.announcements.next_hop[node].filter(|_| self.liars.has(node));
            let after = Route {
                belief: self.belief[node],
                next_hops: Vec::from_iter(planned.map(|next| next as u32)),
            };
            Update { node, target, before: Route::NONE, after, cause: None }
        };
        let updates = self.speakers.iter().copied().map(known).collect();
        Step { event: Event::Start, messages: Vec::new(), updates }
    }

    /// Works out the next round without playing it. Its event is [`Event::Settled`] if it changes no route.
    pub fn next_round(&self, watch: Watch) -> Step {
        // A router that hears only repeats would come to the same route again, so it is skipped.
        let hearing_news = self.speakers.iter().flat_map(|&speaker| self.graph.neighbours(speaker));
        let mut listeners: Vec<Node> = hearing_news.chain(self.changed_link.into_iter().flatten()).collect();
        listeners.sort_unstable();
        listeners.dedup();

        let (mut messages, mut updates, mut offers) = (Vec::new(), Vec::new(), Vec::new());
        for listener in listeners {
            offers.clear();
            offers.extend(self.offers(listener));
            let update = self.decide(listener, &offers);
            if watch.wants(listener, self.announcements.target, messages.len()) {
                for message in
                    offers.iter().filter_map(|&offer| self.message(listener, offer, update.as_ref()))
                {
                    if watch.wants(listener, self.announcements.target, messages.len()) {
                        messages.push(message);
                    }
                }
            }
            updates.extend(update);
        }
        Step { event: if updates.is_empty() { Event::Settled } else { Event::Round }, messages, updates }
    }

    /// Plays the round that [`Self::next_round`] worked out.
    pub fn apply(&mut self, round: &Step) {
        self.changed_link = None;
        self.speakers.clear();
        for Update { node, after, .. } in &round.updates {
            self.belief[*node] = after.belief;
            self.next_hops[*node].clone_from(&after.next_hops);
            self.speakers.push(*node);
        }
    }

    /// Changes a link of a network that has settled. The link's two ends notice in the next round.
    pub fn change(&mut self, change: &Change<Node>) -> Step {
        self.graph = Cow::Owned(change.applied_to(&self.graph));
        (self.changed_link, self.is_as_planned) = (Some(change.link), false);
        Step { event: Event::LinkChange, messages: Vec::new(), updates: Vec::new() }
    }

    /// What each neighbour tells `listener` in the next round.
    fn offers(&self, listener: Node) -> impl Iterator<Item = Offer> {
        let RoundRules { infinity, poison_reverse } = self.rules;
        self.graph.arcs(listener).map(move |(from, cost)| {
            if poison_reverse && self.next_hops[from].binary_search(&(listener as u32)).is_ok() {
                return Offer { is_poisoned: true, ..Offer::new(from, UNREACHABLE, cost, infinity) };
            }
            Offer::new(
                from,
                self.announcements.said(&self.liars, &self.belief, from, listener),
                cost,
                infinity,
            )
        })
    }

    /// The new route that `node` makes of its neighbours' `offers`. `None` if its route stays as it is.
    fn decide(&self, node: Node, offers: &[Offer]) -> Option<Update> {
        let target = self.announcements.target;
        if node == target || self.liars.has(node) {
            return None;
        }
        let belief = offers.iter().map(|offer| offer.total).min().unwrap_or(UNREACHABLE);
        let best = offers.iter().filter(|offer| offer.total == belief && belief != UNREACHABLE);
        let (old_hops, new_hops) = (&self.next_hops[node], best.clone().map(|offer| offer.from as u32));
        if belief == self.belief[node] && new_hops.clone().eq(old_hops.iter().copied()) {
            return None;
        }
        Some(Update {
            node,
            target,
            before: Route { belief: self.belief[node], next_hops: old_hops.clone() },
            after: Route { belief, next_hops: new_hops.collect() },
            // Among tied offers, one from a new next hop explains the change best.
            cause: best.min_by_key(|offer| old_hops.binary_search(&(offer.from as u32)).is_ok()).copied(),
        })
    }

    /// The record of one offer to `listener`. `None` for a repeat that the listener does not take up.
    fn message(&self, listener: Node, offer: Offer, update: Option<&Update>) -> Option<Message> {
        let is_taken =
            update.is_some_and(|update| update.after.next_hops.binary_search(&(offer.from as u32)).is_ok());
        let is_news = self.speakers.binary_search(&offer.from).is_ok()
            || self.changed_link.is_some_and(|link| link.contains(&listener) && link.contains(&offer.from));
        let reception = match () {
            () if self.liars.has(listener) => Reception::Ignored,
            () if is_taken => Reception::Taken,
            () => Reception::Heard,
        };
        (is_news || is_taken).then_some(Message {
            to: listener,
            target: self.announcements.target,
            offer,
            reception,
        })
    }

    /// The next hops in the table of the honest router `node`.
    pub fn next_hops(&self, node: Node) -> &[u32] {
        &self.next_hops[node]
    }

    /// Where messages would go if the tables stayed as they are now. Liars forward as they planned until a link
    /// changes, and from then on as well as possible.
    pub fn forwarding(&self) -> ForwardingState {
        if self.is_as_planned || self.liars.nodes().is_empty() {
            return self.forwarding_with(&self.announcements.next_hop);
        }
        let mut liars_hops = vec![None; self.graph.node_count()];
        best_next_hops(&self.graph, &self.liars, &self.forwarding_with(&liars_hops), &mut liars_hops);
        self.forwarding_with(&liars_hops)
    }

    fn forwarding_with(&self, liars_hops: &[Option<Node>]) -> ForwardingState {
        let hops_of = |node: Node| {
            let of_liar = liars_hops[node].filter(|_| self.liars.has(node));
            let hops = self.next_hops[node].iter().map(|&next| next as Node).chain(of_liar);
            // Until the round after a failure, a table may still name the dead link.
            hops.filter_map(move |next| Some((next, self.graph.cost(node, next)?)))
        };
        let next_hops = AdjacencyLists::from_costed(self.graph.has_costs(), self.graph.nodes().map(hops_of));
        let (target, mut belief) = (self.announcements.target, self.belief.clone());
        self.liars
            .nodes()
            .iter()
            .filter(|&&liar| liar != target)
            .for_each(|&liar| belief[liar] = UNREACHABLE);
        ForwardingState::from_next_hops(target, belief, next_hops, &self.liars)
    }
}
