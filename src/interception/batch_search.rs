//! A breadth-first search from a whole batch of targets at once.

use super::cell::Cell;
use super::lanes::Lanes;
use super::lattice::Lattice;
use super::relays::Relays;
use crate::graph::AdjacencyLists;

/// Pushing along a link costs about this many pulls.
const PUSH_COST: usize = 3;

/// The search's state, which is reused from batch to batch.
///
/// A node ignores offers for targets that it knows already, so offers need no clearing between levels.
pub struct BatchSearch<'a, const PLANES: usize> {
    links: &'a AdjacencyLists,
    relays: &'a Relays,
    /// The searches that have just started at a node which is no relay. Such a node must pass on its own search,
    /// because no hub has been reached yet that could do it instead.
    first_steps: Vec<(usize, Lanes)>,
    /// The nodes from this index on are colluders. They pass the search along, but no path through them is honest.
    first_colluder: usize,
    known: Vec<Cell<PLANES>>,
    /// What each node's neighbours offer it, kept aside until the level is complete. On a lattice, `known` and
    /// `offered` instead swap roles in each level, and a node knows what its two cells hold together.
    offered: Vec<Cell<PLANES>>,
    /// The relays that some search reached in the current level. On a lattice a node may be listed more than once.
    frontier: Vec<u32>,
    frontier_links: usize,
    listed: Vec<bool>,
    candidates: Vec<u32>,
    /// Every node that some unfinished search has yet to reach, and perhaps a few more.
    waiting: Vec<u32>,
    waiting_links: usize,
    lattice: Option<Lattice>,
}

impl<'a, const PLANES: usize> BatchSearch<'a, PLANES> {
    pub fn new(relays: &'a Relays, first_colluder: usize) -> Self {
        let links = &relays.links;
        let count = links.len();
        Self {
            links,
            relays,
            first_steps: Vec::new(),
            first_colluder,
            known: vec![Cell::EMPTY; count],
            offered: vec![Cell::EMPTY; count],
            frontier: Vec::with_capacity(count),
            frontier_links: 0,
            listed: vec![false; count],
            // `push` avoids a branch by writing each candidate before it knows whether it is new.
            candidates: vec![0; count + 1],
            waiting: Vec::with_capacity(count),
            waiting_links: 0,
            lattice: Lattice::new(links),
        }
    }

    pub fn clear(&mut self) {
        self.known.fill(Cell::EMPTY);
        self.offered.fill(Cell::EMPTY);
        self.listed.fill(false);
        self.lattice.iter_mut().for_each(Lattice::clear);
        self.first_steps.clear();
        self.frontier.clear();
        self.frontier_links = 0;
        self.waiting.clear();
        self.waiting.extend(0..self.links.len() as u32);
        self.waiting_links = self.relays.heard.total() + self.links.len();
    }

    pub fn frontier(&self) -> &[u32] {
        &self.frontier
    }

    #[inline]
    pub fn reached(&self, node: usize) -> Lanes {
        self.plane(node, 0)
    }

    #[inline]
    pub fn reached_honestly(&self, node: usize) -> Lanes {
        self.plane(node, PLANES - 1)
    }

    #[inline]
    fn plane(&self, node: usize, plane: usize) -> Lanes {
        let known = self.known[node].0[plane];
        if self.lattice.is_some() { known | self.offered[node].0[plane] } else { known }
    }

    /// Starts the searches of `lanes` at `node`, in the current level. That must be at least one level before any lie.
    pub fn start(&mut self, node: usize, lanes: Lanes) {
        self.known[node].absorb(&Cell([lanes; PLANES]));
        if self.lattice.is_some() || self.relays.is_relay[node] {
            self.list(node);
        } else {
            self.first_steps.push((node, lanes));
        }
    }

    /// Lets a lie reach `node` in the current level, and says whether any of `lanes` had not reached it yet.
    #[inline]
    pub fn lie_to(&mut self, node: usize, lanes: Lanes) -> bool {
        let is_new = lanes.without(self.reached(node)).any();
        if is_new {
            self.known[node].0[0] |= lanes;
            self.list(node);
        }
        is_new
    }

    /// Takes the `live` lanes one level on, and returns those whose honest paths can grow further.
    pub fn advance(&mut self, live: Lanes) -> Lanes {
        if let Some(lattice) = &mut self.lattice {
            std::mem::swap(&mut self.known, &mut self.offered);
            let cells = (&self.offered[..], &mut self.known[..]);
            let (learned, growing) = lattice.advance(cells, &mut self.candidates, self.first_colluder, live);
            self.frontier.clear();
            self.frontier.extend_from_slice(&self.candidates[..learned]);
            return growing;
        }
        self.frontier.iter().for_each(|&node| self.listed[node as usize] = false);
        let candidates =
            if self.frontier_links * PUSH_COST < self.waiting_links { self.push() } else { self.pull(live) };
        self.frontier.clear();
        self.frontier_links = 0;
        let mut growing = Lanes::NONE;
        for &node in &self.candidates[..candidates] {
            let node = node as usize;
            let (arrivals, honest_arrivals) =
                self.known[node].take(&self.offered[node], live, node < self.first_colluder);
            self.listed[node] = arrivals.any() & self.relays.is_relay[node];
            if self.listed[node] {
                growing |= honest_arrivals;
                self.frontier.push(node as u32);
                self.frontier_links += self.links[node].len();
            }
        }
        while let Some((node, lanes)) = self.first_steps.pop() {
            growing |= lanes;
            for next in self.links.of(node) {
                let planes = if next < self.first_colluder { PLANES } else { 1 };
                self.known[next].0[..planes].iter_mut().for_each(|plane| *plane |= lanes);
                if self.relays.is_relay[next] {
                    self.list(next);
                }
            }
        }
        growing
    }

    /// For sparse levels: the frontier writes to its neighbours. Returns the number of candidates.
    fn push(&mut self) -> usize {
        let mut count = 0;
        for &node in &self.frontier {
            let cell = self.known[node as usize];
            for next in self.links.of(node as usize) {
                self.offered[next].absorb(&cell);
                self.candidates[count] = next as u32;
                count += usize::from(!std::mem::replace(&mut self.listed[next], true));
            }
        }
        count
    }

    /// For dense levels: each waiting node reads from its neighbours. Returns the number of candidates.
    fn pull(&mut self, live: Lanes) -> usize {
        let Self { relays, known, offered, candidates, waiting, .. } = self;
        let (mut count, mut kept, mut waiting_links) = (0, 0, 0);
        for place in 0..waiting.len() {
            let node = waiting[place] as usize;
            let missing = live.without(known[node].0[0]);
            if !missing.any() {
                continue;
            }
            let (heard, mut offer) = (&relays.heard[node], Cell::EMPTY);
            heard.iter().for_each(|&next| offer.absorb(&known[next as usize]));
            if relays.is_relay[node] {
                offered[node] = offer;
                candidates[count] = node as u32;
                count += usize::from((offer.0[0] & missing).any());
            } else {
                // No node reads from one that is no relay, so its cell can be updated before the level ends.
                known[node].take(&offer, live, true);
            }
            let waits = usize::from(missing.without(offer.0[0]).any());
            waiting[kept] = node as u32;
            kept += waits;
            waiting_links += waits * (heard.len() + 1);
        }
        waiting.truncate(kept);
        self.waiting_links = waiting_links;
        count
    }

    #[inline]
    fn list(&mut self, node: usize) {
        if let Some(lattice) = &mut self.lattice {
            lattice.flag_neighbours(node);
            self.frontier.push(node as u32);
        } else if !std::mem::replace(&mut self.listed[node], true) {
            self.frontier.push(node as u32);
            self.frontier_links += self.links[node].len();
        }
    }
}
