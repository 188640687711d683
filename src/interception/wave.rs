//! A breadth-first search from a whole batch of targets at once.

use super::lanes::Lanes;
use crate::graph::Lists;

/// Pushing along a link costs about this many pulls.
const PUSH_COST: usize = 3;

/// What a node knows. Plane 0 holds the targets that have reached it. Plane 1, where there is one,
/// holds those that reached it by an honest path, first or tied for first.
#[derive(Clone, Copy)]
struct Cell<const PLANES: usize>([Lanes; PLANES]);

impl<const PLANES: usize> Cell<PLANES> {
    const EMPTY: Self = Self([Lanes::NONE; PLANES]);

    #[inline]
    fn absorb(&mut self, other: &Self) {
        (0..PLANES).for_each(|plane| self.0[plane] |= other.0[plane]);
    }
}

/// The search's state, which is reused from batch to batch.
///
/// Cells only ever gain bits. A neighbour's old bits do no harm: they reached this node earlier,
/// so they are masked out with everything else that it already knows.
pub struct Wave<'a, const PLANES: usize> {
    links: &'a Lists,
    /// Nodes from this index on pass the search along, but end honest paths.
    first_colluder: usize,
    known: Vec<Cell<PLANES>>,
    /// What the neighbours offer, kept aside until the level is complete.
    offered: Vec<Cell<PLANES>>,
    /// The nodes that learned something in the current level.
    frontier: Vec<u32>,
    frontier_links: usize,
    listed: Vec<bool>,
    candidates: Vec<u32>,
    /// A superset of the nodes that some live lane has yet to reach.
    waiting: Vec<u32>,
    waiting_links: usize,
    /// Where no node has more than four neighbours: each node's, filled up with itself. Otherwise empty.
    lattice: Vec<[u32; 4]>,
    /// A bit for each node beside the frontier.
    beside: Vec<u64>,
}

impl<'a, const PLANES: usize> Wave<'a, PLANES> {
    pub fn new(links: &'a Lists, first_colluder: usize) -> Self {
        let count = links.len();
        let four_neighbours = |node: usize| {
            (links[node].len() <= 4)
                .then(|| std::array::from_fn(|side| links[node].get(side).copied().unwrap_or(node as u32)))
        };
        Self {
            links,
            first_colluder,
            known: vec![Cell::EMPTY; count],
            offered: vec![Cell::EMPTY; count],
            frontier: Vec::with_capacity(count),
            frontier_links: 0,
            listed: vec![false; count],
            // One spare place lets `push` write before it knows whether to keep.
            candidates: vec![0; count + 1],
            waiting: Vec::with_capacity(count),
            waiting_links: 0,
            lattice: (0..count).map(four_neighbours).collect::<Option<_>>().unwrap_or_default(),
            beside: vec![0; count.div_ceil(64)],
        }
    }

    pub fn clear(&mut self) {
        self.known.fill(Cell::EMPTY);
        self.offered.fill(Cell::EMPTY);
        self.listed.fill(false);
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
        self.known[node].0[0]
    }

    #[inline]
    pub fn reached_honestly(&self, node: usize) -> Lanes {
        self.known[node].0[PLANES - 1]
    }

    /// Starts `lanes` at `node`, in the current level.
    pub fn start(&mut self, node: usize, lanes: Lanes) {
        self.known[node].absorb(&Cell([lanes; PLANES]));
        self.list(node);
    }

    /// Lets a lie reach `node` in the current level, and says whether that was news.
    #[inline]
    pub fn lie_to(&mut self, node: usize, lanes: Lanes) -> bool {
        let is_news = lanes.without(self.reached(node)).any();
        if is_news {
            self.known[node].0[0] |= lanes;
            self.list(node);
        }
        is_news
    }

    /// Takes the `live` lanes one level on, and returns those whose honest paths grew.
    pub fn advance(&mut self, live: Lanes) -> Lanes {
        self.frontier.iter().for_each(|&node| self.listed[node as usize] = false);
        if !self.lattice.is_empty() {
            return self.advance_on_lattice(live);
        }
        let candidates =
            if self.frontier_links * PUSH_COST < self.waiting_links { self.push() } else { self.pull(live) };
        self.frontier.clear();
        self.frontier_links = 0;
        let mut growing = Lanes::NONE;
        for &node in &self.candidates[..candidates] {
            let node = node as usize;
            let (known, offered) = (&mut self.known[node].0, &self.offered[node].0);
            let news = (offered[0] & live).without(known[0]);
            self.listed[node] = news.any();
            if news.any() {
                known[0] |= news;
                if node < self.first_colluder {
                    let honest_news = offered[PLANES - 1] & news;
                    known[PLANES - 1] |= honest_news;
                    growing |= honest_news;
                }
                self.frontier.push(node as u32);
                self.frontier_links += self.links[node].len();
            }
        }
        growing
    }

    /// Grids and rings take many thin levels, in which loops over neighbours cost more than the bits do.
    /// Here the nodes beside the frontier read from exactly four, in memory order.
    fn advance_on_lattice(&mut self, live: Lanes) -> Lanes {
        let count = self.lattice.len();
        let (lattice, known, listed) =
            (&self.lattice[..], &mut self.known[..count], &mut self.listed[..count]);
        let (news, learners, beside) =
            (&mut self.offered[..], &mut self.candidates[..], &mut self.beside[..]);
        for &node in &self.frontier {
            lattice[node as usize].iter().for_each(|&next| beside[next as usize / 64] |= 1 << (next % 64));
        }
        let (mut learned, mut growing) = (0, Lanes::NONE);
        for (index, word) in beside.iter_mut().enumerate() {
            let mut bits = std::mem::take(word);
            while bits != 0 {
                let node = 64 * index + bits.trailing_zeros() as usize;
                bits &= bits - 1;
                let [a, b, c, d] = lattice[node].map(|next| next as usize);
                let offer = |plane: usize| {
                    known[a].0[plane] | known[b].0[plane] | known[c].0[plane] | known[d].0[plane]
                };
                let fresh = (offer(0) & live).without(known[node].0[0]);
                if fresh.any() {
                    let honest =
                        if node < self.first_colluder { offer(PLANES - 1) & fresh } else { Lanes::NONE };
                    growing |= honest;
                    news[learned].0[PLANES - 1] = honest;
                    news[learned].0[0] = fresh;
                    learners[learned] = node as u32;
                    learned += 1;
                }
            }
        }
        for (&node, news) in learners[..learned].iter().zip(&*news) {
            known[node as usize].absorb(news);
            listed[node as usize] = true;
        }
        self.frontier.clear();
        self.frontier.extend_from_slice(&learners[..learned]);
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
        if !std::mem::replace(&mut self.listed[node], true) {
            self.frontier.push(node as u32);
            self.frontier_links += self.links[node].len();
        }
    }
}
