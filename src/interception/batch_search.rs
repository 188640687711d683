//! A breadth-first search from a whole batch of targets at once.

use super::lanes::Lanes;
use super::lattice::Lattice;
use crate::graph::AdjacencyLists;

/// Pushing along a link costs about this many pulls.
const PUSH_COST: usize = 3;

/// What a node knows. Plane 0 holds the targets that have reached it. Plane 1, where there is one,
/// holds those that reached it by an honest path, first or tied for first.
#[derive(Clone, Copy)]
pub struct Cell<const PLANES: usize>(pub [Lanes; PLANES]);

impl<const PLANES: usize> Cell<PLANES> {
    const EMPTY: Self = Self([Lanes::NONE; PLANES]);

    #[inline]
    fn absorb(&mut self, other: &Self) {
        (0..PLANES).for_each(|plane| self.0[plane] |= other.0[plane]);
    }
}

/// The search's state, which is reused from batch to batch.
///
/// Bits from earlier levels are masked by `known`, so cells need no clearing between levels.
pub struct BatchSearch<'a, const PLANES: usize> {
    links: &'a AdjacencyLists,
    /// Nodes from this index on pass the search along, but end honest paths.
    first_colluder: usize,
    known: Vec<Cell<PLANES>>,
    /// What the neighbours offer, kept aside until the level is complete. On a lattice the two arrays take
    /// turns instead, so that a level is one pass: what a node knows is then its two cells together.
    offered: Vec<Cell<PLANES>>,
    /// The nodes that learned something in the current level; on a lattice, some more than once.
    frontier: Vec<u32>,
    frontier_links: usize,
    listed: Vec<bool>,
    candidates: Vec<u32>,
    /// A superset of the nodes that some live lane has yet to reach.
    waiting: Vec<u32>,
    waiting_links: usize,
    lattice: Option<Lattice>,
}

impl<'a, const PLANES: usize> BatchSearch<'a, PLANES> {
    pub fn new(links: &'a AdjacencyLists, first_colluder: usize) -> Self {
        let count = links.len();
        Self {
            links,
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
        self.frontier.clear();
        self.frontier_links = 0;
        self.waiting.clear();
        self.waiting.extend(0..self.links.len() as u32);
        self.waiting_links = self.links.total() + self.links.len();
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

    /// Starts `lanes` at `node`, in the current level.
    pub fn start(&mut self, node: usize, lanes: Lanes) {
        self.known[node].absorb(&Cell([lanes; PLANES]));
        self.list(node);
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

    /// Takes the `live` lanes one level on, and returns those whose honest paths grew.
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
            let (known, offered) = (&mut self.known[node].0, &self.offered[node].0);
            let arrivals = (offered[0] & live).without(known[0]);
            self.listed[node] = arrivals.any();
            if arrivals.any() {
                known[0] |= arrivals;
                if node < self.first_colluder {
                    let honest_arrivals = offered[PLANES - 1] & arrivals;
                    known[PLANES - 1] |= honest_arrivals;
                    growing |= honest_arrivals;
                }
                self.frontier.push(node as u32);
                self.frontier_links += self.links[node].len();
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
        let Self { links, known, offered, candidates, waiting, .. } = self;
        let (mut count, mut waiting_links) = (0, 0);
        waiting.retain(|&node| {
            let node = node as usize;
            let missing = live.without(known[node].0[0]);
            if !missing.any() {
                return false;
            }
            let mut offer = Cell::EMPTY;
            links.of(node).for_each(|next| offer.absorb(&known[next]));
            offered[node] = offer;
            candidates[count] = node as u32;
            count += usize::from((offer.0[0] & missing).any());
            let waits = missing.without(offer.0[0]).any();
            waiting_links += usize::from(waits) * (links[node].len() + 1);
            waits
        });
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
