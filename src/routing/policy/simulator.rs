//! The path-vector protocol in rounds, played literally.
//!
//! In a round every node tells its path to those neighbours that the export rule allows. Then every honest node drops
//! the paths that it must refuse, takes the best of the rest, and puts itself in front.

use std::rc::Rc;

use serde::Serialize;
use tsify::Tsify;

use super::{Flaw, Role, Roles, exports};
use crate::graph::{Hierarchy, Node, Relationship};
use crate::routing::{Event, Message, Reception, Step, Update, Watch};

/// A route: the nodes from its holder to its origin.
pub type Path = Rc<[u32]>;

/// A step of the record. A node that has no route has `None`.
pub type PathStep = Step<PathOffer, Option<Path>>;

/// What all colluders announce about one target.
#[derive(Clone, Debug, PartialEq)]
pub struct Lies {
    /// The nodes that each colluder names after itself. With none, it claims to be the origin.
    pub claimed: Vec<u32>,
    /// Whether the lies are for a narrower prefix than the target's own.
    pub is_narrower: bool,
}

impl Lies {
    pub fn path_of(&self, colluder: Node) -> Path {
        prepended(colluder, &self.claimed)
    }
}

/// What a neighbour tells a node.
#[derive(Clone, Debug, PartialEq)]
pub struct PathOffer {
    pub from: Node,
    /// What the neighbour is to the node.
    pub relationship: Relationship,
    /// The neighbour's path. `None` if it has no route, or keeps its route from this node.
    pub path: Option<Path>,
    pub refusal: Option<Refusal>,
}

/// Why a node does not consider an offer.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "kebab-case")]
pub enum Refusal {
    /// The node finds itself in the path.
    Loop,
    /// The node is the target, and needs no route to its own addresses.
    OwnAddresses,
    /// The node is a validator, and the route fails its check.
    Fails(Flaw),
}

/// Every node's route for one prefix, between two rounds.
#[derive(Clone)]
pub struct PathSimulator<'a> {
    pub hierarchy: &'a Hierarchy,
    pub roles: &'a Roles,
    pub target: Node,
    /// `None` while the colluders follow the protocol.
    pub lies: Option<Lies>,
    /// By node. A liar's entry is the path that it claims.
    pub paths: Vec<Option<Path>>,
    /// For each node whose route changed in the last step, in node order, the route that it had before. All other
    /// nodes will only repeat themselves.
    replaced: Vec<(Node, Option<Path>)>,
}

impl<'a> PathSimulator<'a> {
    /// The network in which nobody has a route yet, not even the target.
    pub fn new(hierarchy: &'a Hierarchy, roles: &'a Roles, target: Node) -> Self {
        let paths = vec![None; hierarchy.node_count()];
        Self { hierarchy, roles, target, lies: None, paths, replaced: Vec::new() }
    }

    /// The target originates its prefix.
    pub fn start(&mut self) -> PathStep {
        self.originate(Event::Start, vec![(self.target, prepended(self.target, &[]))])
    }

    /// The colluders begin to lie. A narrower prefix has routes of its own, so from then on the simulator holds those,
    /// and nobody but the colluders has one yet.
    pub fn begin_lies(&mut self, lies: Lies) -> PathStep {
        if lies.is_narrower {
            self.paths.fill(None);
        }
        let mut told: Vec<_> = self.roles.colluders.iter().map(|&node| (node, lies.path_of(node))).collect();
        told.sort_unstable();
        self.lies = Some(lies);
        self.originate(Event::LiesBegin, told)
    }

    fn originate(&mut self, event: Event, paths: Vec<(Node, Path)>) -> PathStep {
        let update = |(node, path): (Node, Path)| {
            let before = self.paths[node].clone();
            Update { node, target: self.target, before, after: Some(path), cause: None }
        };
        let step = Step { event, messages: Vec::new(), updates: paths.into_iter().map(update).collect() };
        self.apply(&step);
        step
    }

    /// Plays one round. Its event is [`Event::Settled`] if it changes no route.
    pub fn round(&mut self, watch: Watch) -> PathStep {
        // A node that hears only repeats would come to the same route again, so it is skipped.
        let mut hears_news = vec![false; self.paths.len()];
        for &(speaker, _) in &self.replaced {
            self.hierarchy.neighbours(speaker).for_each(|(listener, _)| hears_news[listener] = true);
        }
        let (mut messages, mut updates) = (Vec::new(), Vec::new());
        for listener in (0..self.paths.len()).filter(|&node| hears_news[node]) {
            let update = self.decide(listener);
            if watch.wants(listener, self.target, messages.len()) {
                let mut heard: Vec<_> = self
                    .offers(listener)
                    .filter_map(|offer| self.message(listener, offer, update.as_ref()))
                    .collect();
                heard.sort_by_key(|message| message.offer.from);
                for message in heard {
                    if watch.wants(listener, self.target, messages.len()) {
                        messages.push(message);
                    }
                }
            }
            updates.extend(update);
        }
        let step =
            Step { event: if updates.is_empty() { Event::Settled } else { Event::Round }, messages, updates };
        self.apply(&step);
        step
    }

    fn apply(&mut self, step: &PathStep) {
        self.replaced = step.updates.iter().map(|update| (update.node, update.before.clone())).collect();
        step.updates.iter().for_each(|update| self.paths[update.node].clone_from(&update.after));
    }

    pub fn is_liar(&self, node: Node) -> bool {
        self.lies.is_some() && self.roles.colludes(node)
    }

    /// What each neighbour tells `listener` in the next round: customers, then peers, then providers, each in tie order.
    pub fn offers(&self, listener: Node) -> impl Iterator<Item = PathOffer> {
        self.hierarchy.neighbours(listener).map(move |(from, relationship)| {
            let is_told =
                |path: &&Path| self.is_liar(from) || self.is_exported(path, relationship.reversed());
            let path = self.paths[from].as_ref().filter(is_told).cloned();
            let refusal = path.as_ref().and_then(|path| self.refusal(listener, path));
            PathOffer { from, relationship, path, refusal }
        })
    }

    /// Whether the honest holder of `path` tells it to a neighbour that is its customer, its peer or its provider.
    fn is_exported(&self, path: &[u32], to: Relationship) -> bool {
        let &[holder, next_hop, ..] = path else { return true };
        self.hierarchy.relationship(holder as Node, next_hop as Node).is_some_and(|from| exports(from, to))
    }

    fn refusal(&self, listener: Node, path: &[u32]) -> Option<Refusal> {
        if listener == self.target {
            return Some(Refusal::OwnAddresses);
        } else if path.contains(&(listener as u32)) {
            return Some(Refusal::Loop);
        } else if self.roles.of[listener] != Role::Validator {
            return None;
        } else if self.lies.as_ref().is_some_and(|lies| lies.is_narrower) {
            return Some(Refusal::Fails(Flaw::NarrowerPrefix));
        }
        self.roles.check.flaw(self.hierarchy, &prepended(listener, path), self.target).map(Refusal::Fails)
    }

    /// The new route that `node` makes of its neighbours' offers. `None` if its route stays as it is.
    fn decide(&self, node: Node) -> Option<Update<PathOffer, Option<Path>>> {
        if node == self.target || self.is_liar(node) {
            return None;
        }
        let usable = self.offers(node).filter(|offer| offer.path.is_some() && offer.refusal.is_none());
        let best = usable.min_by_key(|offer| {
            (offer.relationship, offer.path.as_ref().map(|path| path.len()), self.hierarchy.rank[offer.from])
        });
        let after = best.as_ref().and_then(|offer| offer.path.as_ref()).map(|path| prepended(node, path));
        let before = &self.paths[node];
        (after != *before).then(|| Update {
            node,
            target: self.target,
            before: before.clone(),
            after,
            cause: best,
        })
    }

    /// The record of one offer to `listener`. `None` for a repeat that the listener does not take up.
    fn message(
        &self,
        listener: Node,
        offer: PathOffer,
        update: Option<&Update<PathOffer, Option<Path>>>,
    ) -> Option<Message<PathOffer>> {
        let is_taken = update.is_some_and(|update| update.cause.as_ref() == Some(&offer));
        let is_news = self.replaced.binary_search_by_key(&offer.from, |&(node, _)| node).is_ok_and(|place| {
            let was_told = |path: &&Path| self.is_exported(path, offer.relationship.reversed());
            self.replaced[place].1.as_ref().filter(was_told) != offer.path.as_ref()
        });
        let reception = match () {
            () if self.is_liar(listener) || offer.refusal.is_some() => Reception::Ignored,
            () if is_taken => Reception::Taken,
            () => Reception::Heard,
        };
        (is_news || is_taken).then_some(Message { to: listener, target: self.target, offer, reception })
    }
}

fn prepended(node: Node, path: &[u32]) -> Path {
    [node as u32].into_iter().chain(path.iter().copied()).collect()
}
