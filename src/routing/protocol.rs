//! The protocol on links that change. Unlike in [`Rounds`](super::Rounds), a belief can rise.

use std::borrow::Cow;

use serde::Serialize;
use tsify::Tsify;

use super::{Announcements, Change, Colluders, ForwardingState, best_next_hops};
use crate::graph::{AdjacencyLists, Cost, Distance, Graph, Node, UNREACHABLE};

/// What a node hears from one neighbour.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Offer {
    pub from: Node,
    /// [`UNREACHABLE`] for silence.
    pub says: Distance,
    /// Of the link to that neighbour.
    pub cost: Cost,
    /// The belief that the node would have from it; [`UNREACHABLE`] if that is infinity or more.
    pub total: Distance,
    /// Whether the neighbour is silent because it forwards to this node.
    pub is_poisoned: bool,
}

/// A node's new belief and next hops.
pub struct Update {
    pub node: Node,
    pub old_belief: Distance,
    pub belief: Distance,
    pub next_hops: Vec<u32>,
}

/// Every node's belief about one target, between two rounds.
pub struct Protocol<'a> {
    /// The links as they are now.
    pub graph: Cow<'a, Graph>,
    /// Those that keep to `announcements`, whatever they hear.
    pub liars: Cow<'a, Colluders>,
    pub announcements: Announcements,
    pub infinity: Distance,
    poison_reverse: bool,
    /// For a liar, the least that it says.
    pub belief: Vec<Distance>,
    /// Empty for a liar.
    pub next_hops: Vec<Vec<u32>>,
    /// The nodes that will hear something new in the next round. For all others it would change nothing.
    listeners: Vec<Node>,
}

impl<'a> Protocol<'a> {
    /// Before the first round: the target believes 0, and other honest nodes know nothing.
    pub fn new(
        graph: &'a Graph,
        liars: Cow<'a, Colluders>,
        announcements: Announcements,
        infinity: Distance,
        poison_reverse: bool,
    ) -> Self {
        let mut belief = vec![UNREACHABLE; graph.node_count()];
        belief[announcements.target] = 0;
        for &liar in liars.nodes() {
            belief[liar] = announcements.least(graph, &liars, liar);
        }
        let speakers = liars.nodes().iter().copied().chain([announcements.target]);
        Self {
            listeners: speakers.flat_map(|speaker| graph.neighbours(speaker)).collect(),
            next_hops: vec![Vec::new(); graph.node_count()],
            graph: Cow::Borrowed(graph),
            liars,
            announcements,
            infinity,
            poison_reverse,
            belief,
        }
    }

    /// What `listener` will hear in the next round.
    pub fn offers(&self, listener: Node) -> impl Iterator<Item = Offer> + Clone {
        self.graph.arcs(listener).map(move |(from, cost)| {
            let is_poisoned =
                self.poison_reverse && self.next_hops[from].binary_search(&(listener as u32)).is_ok();
            let says = match () {
                () if self.liars.has(from) => self.announcements.announcement(from, listener),
                () if is_poisoned => UNREACHABLE,
                () => self.belief[from],
            };
            let total = Some(says.saturating_add(cost)).filter(|&total| total < self.infinity);
            Offer { from, says, cost, total: total.unwrap_or(UNREACHABLE), is_poisoned }
        })
    }

    /// What the next round will change, in node order. Nothing once the network has settled.
    pub fn next_updates(&self) -> Vec<Update> {
        let mut listeners = self.listeners.clone();
        listeners.sort_unstable();
        listeners.dedup();
        listeners.retain(|&node| node != self.announcements.target && !self.liars.has(node));
        let update = |node: Node| {
            let offers = self.offers(node).filter(|offer| offer.total != UNREACHABLE);
            let belief = offers.clone().map(|offer| offer.total).min().unwrap_or(UNREACHABLE);
            let next_hops: Vec<u32> =
                offers.filter(|offer| offer.total == belief).map(|offer| offer.from as u32).collect();
            let old_belief = self.belief[node];
            let differs = belief != old_belief || next_hops != self.next_hops[node];
            differs.then_some(Update { node, old_belief, belief, next_hops })
        };
        listeners.into_iter().filter_map(update).collect()
    }

    /// Plays the round that [`Self::next_updates`] worked out.
    pub fn apply(&mut self, updates: &[Update]) {
        self.listeners.clear();
        for update in updates {
            self.belief[update.node] = update.belief;
            self.next_hops[update.node].clone_from(&update.next_hops);
            self.listeners.extend(self.graph.neighbours(update.node));
        }
    }

    /// Changes a link. Its two ends notice in the next round, and liars give up their planned next hops.
    pub fn change(&mut self, change: &Change<Node>) {
        self.graph = Cow::Owned(change.applied_to(&self.graph));
        self.listeners.extend(change.link);
        self.announcements.next_hop.fill(None);
    }

    /// Where messages would go if the tables stayed as they are now.
    pub fn forwarding(&self) -> ForwardingState {
        let mut chosen = self.announcements.next_hop.clone();
        let state = self.forwarding_with(&chosen);
        if self.liars.nodes().iter().all(|&liar| chosen[liar].is_some()) {
            return state;
        }
        best_next_hops(&self.graph, &self.liars, &state, &mut chosen);
        self.forwarding_with(&chosen)
    }

    fn forwarding_with(&self, chosen: &[Option<Node>]) -> ForwardingState {
        let hops_of = |node: Node| {
            let of_liar = chosen[node].filter(|_| self.liars.has(node));
            let hops = self.next_hops[node].iter().map(|&next| next as Node).chain(of_liar);
            // Until the round after a failure, a table may still name the dead link.
            hops.filter_map(move |next| Some((next, self.graph.cost(node, next)?)))
        };
        let next_hops = AdjacencyLists::from_costed(self.graph.has_costs(), self.graph.nodes().map(hops_of));
        ForwardingState::from_next_hops(
            self.announcements.target,
            self.belief.clone(),
            next_hops,
            &self.liars,
        )
    }
}
