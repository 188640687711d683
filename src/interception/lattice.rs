//! A level of a search where no node has more than four neighbours.
//!
//! Grids and rings take many thin levels, in which loops over neighbours cost more than the bits do.
//! Here the nodes beside the frontier read from exactly four, in memory order.

use super::cell::Cell;
use super::lanes::{Lanes, take_flags};
use crate::graph::AdjacencyLists;

const FLAG: u8 = u8::MAX;

pub struct Lattice {
    /// Each node's neighbours, padded to four with the node itself.
    neighbours: Vec<[u32; 4]>,
    /// A flag for each node beside the frontier. Flags are bytes, because setting several bits of one word in a row is
    /// slow.
    beside: Vec<u8>,
    was_beside: Vec<u8>,
}

impl Lattice {
    /// `None` if some node has more than four neighbours.
    pub fn new(links: &AdjacencyLists) -> Option<Self> {
        let four_neighbours = |node: usize| {
            (links[node].len() <= 4)
                .then(|| std::array::from_fn(|side| links[node].get(side).copied().unwrap_or(node as u32)))
        };
        let neighbours = (0..links.len()).map(four_neighbours).collect::<Option<_>>()?;
        let beside = vec![0; links.len().next_multiple_of(64)];
        Some(Self { neighbours, was_beside: beside.clone(), beside })
    }

    pub fn clear(&mut self) {
        self.beside.fill(0);
    }

    /// Flags the neighbours of `node`, so that the next level visits them.
    pub fn flag_neighbours(&mut self, node: usize) {
        self.neighbours[node].iter().for_each(|&next| self.beside[next as usize] = FLAG);
    }

    /// Takes the search one level on. `before` is what the last level wrote; whatever is new in it is added to `known`.
    /// Lists the nodes that learned something in `frontier`, and returns their number and the lanes whose honest paths
    /// grew.
    #[inline(never)] // Inlined, its loop is 6 % slower in the browser.
    pub fn advance<const PLANES: usize>(
        &mut self,
        (before, known): (&[Cell<PLANES>], &mut [Cell<PLANES>]),
        frontier: &mut [u32],
        first_colluder: usize,
        live: Lanes,
    ) -> (usize, Lanes) {
        std::mem::swap(&mut self.beside, &mut self.was_beside);
        // Cutting the slices to one length lets the compiler check each index once for all of them.
        let count = self.neighbours.len();
        let (neighbours, beside) = (&self.neighbours[..], &mut self.beside[..count]);
        let (before, known) = (&before[..count], &mut known[..count]);
        let (mut learned, mut growing) = (0, Lanes::NONE);
        for (index, flags) in self.was_beside.as_chunks_mut().0.iter_mut().enumerate() {
            let mut bits = take_flags(flags);
            while bits != 0 {
                let node = 64 * index + bits.trailing_zeros() as usize;
                bits &= bits - 1;
                let [a, b, c, d] = neighbours[node].map(|next| next as usize);
                let offer = |plane: usize| {
                    before[a].0[plane] | before[b].0[plane] | before[c].0[plane] | before[d].0[plane]
                };
                let arrivals = (offer(0) & live).without(known[node].0[0] | before[node].0[0]);
                if arrivals.any() {
                    known[node].0[0] |= arrivals;
                    if node < first_colluder {
                        let honest_arrivals = offer(PLANES - 1) & arrivals;
                        known[node].0[PLANES - 1] |= honest_arrivals;
                        growing |= honest_arrivals;
                    }
                    [a, b, c, d].into_iter().for_each(|next| beside[next] = FLAG);
                    frontier[learned] = node as u32;
                    learned += 1;
                }
            }
        }
        (learned, growing)
    }
}
