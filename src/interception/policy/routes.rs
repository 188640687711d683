//! The stable routes to one target, with each node's next hop.

use std::fmt;

use serde::Serialize;

use super::kernel::{Kernel, PolicyAttack};
use super::row::{Row, Single};
use super::tables::{Batch, Tables};
use super::upstream::Region;
use crate::graph::Node;
use crate::routing::policy::{Lies, Path, PathSimulator, Roles};
use crate::work::Progress;

/// What becomes of the messages from one source to one target.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Outcome {
    /// They reach the target, and meet no colluder.
    Escapes,
    /// They meet a colluder, and reach the target.
    Intercepted,
    /// They meet a colluder, and do not reach the target.
    Lost,
    /// They stop at an honest node that has no route. This happens only under routing policy.
    CutOff,
}

impl fmt::Display for Outcome {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(["escapes", "intercepted", "lost", "cut-off"][*self as usize])
    }
}

/// The routes to one target, with no lies and with them.
pub struct PolicyRoutes {
    pub target: Node,
    pub roles: Roles,
    /// `None` if nobody lies about this target.
    pub lies: Option<Lies>,
    /// Whether the intercepted messages arrive.
    pub is_delivered: bool,
    /// The path on which the colluders deliver, from one of them to the target. It is empty if nobody lies, or if they
    /// do not deliver.
    pub delivery: Vec<u32>,
    /// Each node's next hop when nobody lies.
    pub true_hop: Vec<Option<u32>>,
    /// Each node's next hop for the prefix that the lies are about. Liars have none.
    lied_hop: Vec<Option<u32>>,
    /// For each source that has a true route.
    pub outcomes: Vec<Option<Outcome>>,
    /// Whether each source's true route meets a colluder.
    pub is_seen_anyway: Vec<bool>,
}

impl PolicyRoutes {
    pub async fn new(attack: &PolicyAttack<'_>, target: Node, progress: &Progress) -> Self {
        let (hierarchy, roles) = (attack.hierarchy, attack.roles.clone());
        let (region, nodes) = (Region::new(hierarchy, hierarchy.top_down.iter().copied()), 0..roles.of.len());
        let hops = |batch: &Batch, tables: &Tables<Single>, are_lying: bool| -> Vec<Option<u32>> {
            let chooses = |node: Node| node != target && !(are_lying && roles.colludes(node));
            let hop = |node: Node| Some(chooses(node).then(|| tables.next_hop(batch, node, 0))?? as u32);
            nodes.clone().map(hop).collect()
        };
        let meets_colluder = |tables: &Tables<Single>, node: Node| {
            roles.colludes(target)
                || tables.down[node].length(0).is_some() && tables.down[node].escaping_lanes() == 0
        };
        let mut kernel = Kernel::<Single>::new(attack);
        kernel.load(&[target]);
        kernel.settle_truth(&region);
        let true_hop = hops(&kernel.batch, &kernel.tables, false);
        let is_seen_anyway = nodes.clone().map(|node| meets_colluder(&kernel.tables, node)).collect();
        progress.pause().await;

        kernel.run(&[target], &region, progress).await;
        let (is_narrower, is_delivered) = (kernel.narrower.is_some(), kernel.losing == 0);
        let lies = kernel.claimed[0].take().map(|claimed| Lies { claimed, is_narrower });
        let lied_hop = match &lies {
            Some(_) => hops(&kernel.batch, kernel.narrower.as_ref().unwrap_or(&kernel.tables), true),
            None => true_hop.clone(),
        };
        let outcome = |node: Node| match () {
            () if meets_colluder(&kernel.tables, node) && is_delivered => Outcome::Intercepted,
            () if meets_colluder(&kernel.tables, node) => Outcome::Lost,
            () if kernel.tables.down[node].length(0).is_some() => Outcome::Escapes,
            () => Outcome::CutOff,
        };
        let outcomes = nodes.map(|node| true_hop[node].map(|_| outcome(node))).collect();
        let delivery = Vec::new();
        let mut routes = Self {
            target,
            roles,
            lies,
            is_delivered,
            delivery,
            true_hop,
            lied_hop,
            outcomes,
            is_seen_anyway,
        };
        if routes.lies.is_some() && is_delivered {
            routes.delivery = routes.find_delivery(&mut kernel);
        }
        routes
    }

    /// The exit's own route if the lies name all of it, and otherwise the shortest that a colluder is offered.
    fn find_delivery(&self, kernel: &mut Kernel<Single>) -> Vec<u32> {
        let exit_route = std::mem::take(&mut kernel.exit_routes[0]);
        if self.lies.as_ref().is_some_and(|lies| exit_route.get(1..) == Some(&lies.claimed)) {
            return exit_route;
        }
        let ways_out = self.roles.colluders.iter().flat_map(|&colluder| {
            let clean =
                kernel.tables.offers(&kernel.batch, colluder).filter(|(_, said)| said.escaping_lanes() != 0);
            clean.map(move |(neighbour, said)| (said.length(0), colluder, neighbour))
        });
        let (_, colluder, neighbour) = ways_out.min_by_key(|way| way.0).expect("the colluders can deliver");
        [colluder].into_iter().chain(self.way_after(neighbour)).map(|node| node as u32).collect()
    }

    /// Where `node` sends a message while the lies are told. A liar has no next hop: see [`Self::delivery`].
    pub fn next_hop(&self, node: Node) -> Option<Node> {
        let falls_back =
            self.lies.as_ref().is_some_and(|lies| lies.is_narrower) && !self.roles.colludes(node);
        self.lied_hop[node].or(self.true_hop[node].filter(|_| falls_back)).map(|next| next as Node)
    }

    /// Like [`Self::next_hop`], but the liar that delivers has the first hop of the delivery, and the other liars have
    /// their tunnel to it.
    pub fn forwards_to(&self, node: Node) -> Option<Node> {
        match self.delivery[..] {
            [liar, first, ..] if liar as Node == node => Some(first as Node),
            [liar, ..] if self.roles.colludes(node) => Some(liar as Node),
            _ => self.next_hop(node),
        }
    }

    /// The nodes that a message from `source` passes when nobody lies.
    pub fn way_before(&self, source: Node) -> Vec<Node> {
        std::iter::successors(Some(source), |&node| self.true_hop[node].map(|next| next as Node)).collect()
    }

    /// The nodes that a message from `source` passes while the lies are told, up to the first colluder.
    pub fn way_after(&self, source: Node) -> Vec<Node> {
        let next = |&node: &Node| self.next_hop(node).filter(|_| !self.roles.colludes(node));
        std::iter::successors(Some(source), next).collect()
    }

    /// The route that `node` holds when nobody lies.
    pub fn true_path(&self, node: Node) -> Option<Path> {
        let has_route = node == self.target || self.true_hop[node].is_some();
        has_route.then(|| self.way_before(node).into_iter().map(|node| node as u32).collect())
    }

    /// The route that `node` holds for the prefix that the lies are about, or claims if it is a liar.
    pub fn lied_path(&self, node: Node) -> Option<Path> {
        let Some(lies) = &self.lies else { return self.true_path(node) };
        let mut path: Vec<u32> =
            std::iter::successors(Some(node as u32), |&at| self.lied_hop[at as Node]).collect();
        match path[path.len() - 1] as Node {
            last if self.roles.colludes(last) => path.extend(&lies.claimed),
            last if last == self.target && !lies.is_narrower => {}
            _ => return None,
        }
        Some(path.into())
    }

    /// The route that `node` forwards by: that for the narrower prefix if it has one, and otherwise that for the
    /// target's own.
    pub fn path(&self, node: Node) -> Option<Path> {
        let is_narrower = self.lies.as_ref().is_some_and(|lies| lies.is_narrower);
        self.lied_path(node).or_else(|| self.true_path(node).filter(|_| is_narrower))
    }

    /// A simulator in the stable state, with the lies or without, to ask what each node is offered.
    pub fn simulator<'a>(&'a self, attack: &'a PolicyAttack, with_lies: bool) -> PathSimulator<'a> {
        let mut simulator = PathSimulator::new(attack.hierarchy, &self.roles, self.target);
        simulator.lies = self.lies.clone().filter(|_| with_lies);
        for (node, path) in simulator.paths.iter_mut().enumerate() {
            *path = if with_lies { self.lied_path(node) } else { self.true_path(node) };
        }
        simulator
    }
}
