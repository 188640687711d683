//! The stable routes for a batch of targets, in three passes: up to providers, across to peers, and down to customers.
//!
//! Each pass reads a node's neighbours in tie order and keeps a later offer only if it is shorter. That is the whole
//! of the preference rule, since a later pass serves only the lanes that an earlier one left without a route.

use super::row::{FAILS_CHECK, LaneSet, MEETS_COLLUDER, Row};
use super::upstream::{Region, Upstream};
use crate::graph::{Hierarchy, Node};
use crate::routing::policy::{Role, Roles};

/// The targets of a batch, and the nodes above them and above the colluders.
pub struct Batch<'a> {
    pub hierarchy: &'a Hierarchy,
    pub roles: &'a Roles,
    /// The target of each lane.
    pub targets: Vec<Node>,
    pub upstream: Upstream,
}

/// What the colluders announce.
#[derive(Clone, Copy)]
pub enum Speech<'a, R> {
    /// They follow the protocol. A node with a route in `narrower` counts as leading to a colluder.
    Truth {
        narrower: Option<&'a Tables<R>>,
    },
    Lies(&'a LieRows<R>),
}

/// The colluders' lies about a batch of targets.
pub struct LieRows<R> {
    /// For each colluder, in tie order: what its providers and peers hear, and what its customers hear. The two can
    /// differ in whether they fail the check.
    pub told: Vec<[R; 2]>,
    /// Each lane with a node that ignores the lies in it, because they name it or because it is the target.
    pub immune: Vec<(usize, Node)>,
    pub is_narrower: bool,
}

/// The indices of the two filters that are always there.
const ACCEPTS_ALL: u32 = 0;
const VALIDATES: u32 = 1;

pub struct Tables<R> {
    /// For each place upstream, what its node tells providers and peers.
    up: Vec<R>,
    /// For each node, what it tells its customers. Only the rows of the last region are current.
    pub down: Vec<R>,
    /// For each node, an index into `filters`.
    filter_of: Vec<u32>,
    /// For each lane, the flags for which a node refuses a route.
    filters: Vec<R>,
    /// The nodes that have a filter of their own, each with the index that it had before.
    filtered: Vec<(Node, u32)>,
    /// Whether some route has outgrown its lane. The tables are then wrong.
    pub has_overflowed: bool,
}

impl<R: Row> Tables<R> {
    pub fn new(roles: &Roles) -> Self {
        let filter = |&role: &Role| if role == Role::Validator { VALIDATES } else { ACCEPTS_ALL };
        Self {
            up: Vec::new(),
            down: vec![R::NONE; roles.of.len()],
            filter_of: roles.of.iter().map(filter).collect(),
            filters: vec![R::flags(0), R::flags(FAILS_CHECK)],
            filtered: Vec::new(),
            has_overflowed: false,
        }
    }

    /// Works out the routes of the nodes in `region`.
    pub fn settle(&mut self, batch: &Batch, region: &Region, speech: Speech<R>) {
        self.set_filters(batch.roles, if let Speech::Lies(lies) = speech { &lies.immune } else { &[] });
        self.pass_up(batch, speech);
        self.pass_across(batch, region);
        self.pass_down(batch, region, speech);
    }

    fn set_filters(&mut self, roles: &Roles, immune: &[(usize, Node)]) {
        self.filtered.drain(..).for_each(|(node, index)| self.filter_of[node] = index);
        self.filters.truncate(2);
        for &(lane, node) in immune {
            let index = self.filter_of[node];
            if index <= VALIDATES {
                self.filtered.push((node, index));
                self.filter_of[node] = self.filters.len() as u32;
                self.filters.push(self.filters[index as usize]);
            }
            let checked = if roles.of[node] == Role::Validator { FAILS_CHECK } else { 0 };
            self.filters[self.filter_of[node] as usize].set(lane, 0, MEETS_COLLUDER | checked);
        }
    }

    /// The best of the `offers` that `node` accepts.
    #[inline(always)]
    fn best<'r>(&self, node: Node, offers: impl Iterator<Item = &'r R>) -> R
    where
        R: 'r,
    {
        let mut best = R::NONE;
        match self.filter_of[node] {
            ACCEPTS_ALL => offers.for_each(|&offer| best = best.or_shorter(offer)),
            index => {
                let filter = self.filters[index as usize];
                offers.for_each(|&offer| best = best.or_shorter(offer.without(filter)));
            }
        }
        best
    }

    fn pass_up(&mut self, batch: &Batch, speech: Speech<R>) {
        let upstream = &batch.upstream;
        self.up.clear();
        self.up.resize(upstream.nodes.len(), R::NONE);
        if !matches!(speech, Speech::Lies(LieRows { is_narrower: true, .. })) {
            for (lane, &target) in batch.targets.iter().enumerate() {
                self.up[upstream.place(target).expect("targets are upstream")].set(lane, 1, 0);
            }
        }
        for &place in &upstream.bottom_up {
            let node = upstream.nodes[place];
            let best = self.best(node, upstream.customers.of(place).map(|customer| &self.up[customer]));
            let said = speech.lie_of(batch, node).map_or_else(
                || self.up[place].or_else(speech.passed_on(batch.roles, node, best)),
                |&[upward, _]| upward,
            );
            self.has_overflowed |= said.is_too_long();
            self.up[place] = said;
        }
    }

    /// Leaves in `down` the best that each node hears from its peers.
    fn pass_across(&mut self, batch: &Batch, region: &Region) {
        let (down, filter_of) = (&mut self.down[..], &self.filter_of[..]);
        let listeners = region.nodes.iter().zip(&region.has_peers).filter(|(_, has_peers)| **has_peers);
        listeners.for_each(|(&node, _)| down[node as Node] = R::NONE);
        let peers = region.peers(batch.hierarchy);
        for (&speaker, &offer) in batch.upstream.nodes.iter().zip(&self.up) {
            if offer.lanes_with_route() == 0 {
                continue;
            }
            for peer in peers.of(speaker) {
                match filter_of[peer] {
                    ACCEPTS_ALL => down[peer] = down[peer].or_shorter(offer),
                    index => down[peer] = down[peer].or_shorter(offer.without(self.filters[index as usize])),
                }
            }
        }
    }

    fn pass_down(&mut self, batch: &Batch, region: &Region, speech: Speech<R>) {
        for (index, (&node, &has_peers)) in region.nodes.iter().zip(&region.has_peers).enumerate() {
            let node = node as Node;
            let mut best = self.best(node, region.providers.of(index).map(|provider| &self.down[provider]));
            if has_peers {
                best = self.down[node].or_else(best);
            }
            let mut said = speech.passed_on(batch.roles, node, best);
            if let Some(place) = batch.upstream.place(node) {
                said = speech
                    .lie_of(batch, node)
                    .map_or(self.up[place].or_else(said), |&[_, downward]| downward);
            }
            self.has_overflowed |= said.is_too_long();
            self.down[node] = said;
        }
    }

    /// What `node` tells its providers and peers.
    fn upward(&self, batch: &Batch, node: Node) -> Option<&R> {
        batch.upstream.place(node).map(|place| &self.up[place])
    }

    /// What the neighbours of `node` tell it: customers, then peers, then providers, each in tie order. Customers and
    /// peers that are not upstream tell it nothing, and are left out.
    pub fn offers<'s>(&'s self, batch: &'s Batch, node: Node) -> impl Iterator<Item = (Node, &'s R)> {
        let Batch { hierarchy, upstream, .. } = batch;
        let customers = upstream.place(node).into_iter().flat_map(|place| upstream.customers.of(place));
        let customers = customers.map(|place| (upstream.nodes[place], &self.up[place]));
        let peers = hierarchy.peers.of(node).filter_map(|peer| Some((peer, self.upward(batch, peer)?)));
        customers
            .chain(peers)
            .chain(hierarchy.providers.of(node).map(|provider| (provider, &self.down[provider])))
    }

    /// The lanes in which a neighbour offers `node` a route that meets no colluder.
    pub fn lanes_with_way_out(&self, batch: &Batch, node: Node) -> LaneSet {
        self.offers(batch, node).fold(0, |lanes, (_, offer)| lanes | offer.escaping_lanes())
    }

    /// The neighbour whose offer `node` took in `lane`. The node must be no liar, and must either be in the last region
    /// or have its route from a customer.
    pub fn next_hop(&self, batch: &Batch, node: Node, lane: usize) -> Option<Node> {
        let from_customer = self.upward(batch, node).and_then(|said| said.length(lane));
        let heard = from_customer.or_else(|| self.down[node].length(lane))? - 1;
        let filter = self.filters[self.filter_of[node] as usize];
        let is_taken =
            |offer: &R| offer.length(lane) == Some(heard) && offer.without(filter).length(lane).is_some();
        self.offers(batch, node).find(|(_, offer)| is_taken(offer)).map(|(neighbour, _)| neighbour)
    }
}

impl<'a, R: Row> Speech<'a, R> {
    /// What `node` announces if it follows the protocol and `best` is its route.
    #[inline(always)]
    fn passed_on(self, roles: &Roles, node: Node, best: R) -> R {
        let said = best.extended();
        match self {
            Self::Truth { .. } if roles.colludes(node) => said.marked_where(said),
            Self::Truth { narrower: Some(narrower) } => said.marked_where(narrower.down[node]),
            Self::Truth { narrower: None } | Self::Lies(_) => said,
        }
    }

    #[inline]
    fn lie_of(self, Batch { hierarchy, roles, .. }: &Batch, node: Node) -> Option<&'a [R; 2]> {
        let (Self::Lies(lies), true) = (self, roles.colludes(node)) else { return None };
        let earlier = roles.colluders.partition_point(|&other| hierarchy.rank[other] < hierarchy.rank[node]);
        Some(&lies.told[earlier])
    }
}
