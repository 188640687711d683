//! Distances by cost from many sources at once: Bellman and Ford's algorithm, on rows that fit SIMD registers.

use std::array::from_fn;

use super::{AdjacencyLists, Distance, Partition, UNREACHABLE, distances};

/// The number of sources that are searched from together.
pub const ROW: usize = 32;

/// A distance in a row. The narrow kind halves the work, where all distances fit in it.
pub trait Lane: Copy + Ord {
    const INFINITY: Self;

    /// Distances that do not fit become infinity.
    fn narrowed(distance: Distance) -> Self;

    /// [`UNREACHABLE`] for infinity.
    fn widened(self) -> Distance;

    /// The sum, which is infinity or more if this distance is infinity. `cost` must be finite.
    fn plus(self, cost: Self) -> Self;
}

// Signed, because x86's baseline has a minimum of 16-bit lanes only for those.
impl Lane for i16 {
    const INFINITY: Self = Self::MAX;

    #[inline]
    fn narrowed(distance: Distance) -> Self {
        distance.min(Self::MAX as Distance) as Self
    }

    #[inline]
    fn widened(self) -> Distance {
        if self == Self::MAX { UNREACHABLE } else { self as Distance }
    }

    #[inline]
    fn plus(self, cost: Self) -> Self {
        self.saturating_add(cost)
    }
}

impl Lane for u32 {
    /// Above [`super::MAX_TOTAL_COST`], and low enough that adding a cost cannot overflow.
    const INFINITY: Self = 1 << 31;

    #[inline]
    fn narrowed(distance: Distance) -> Self {
        distance.min(<Self as Lane>::INFINITY)
    }

    #[inline]
    fn widened(self) -> Distance {
        if self >= <Self as Lane>::INFINITY { UNREACHABLE } else { self }
    }

    #[inline]
    fn plus(self, cost: Self) -> Self {
        self.wrapping_add(cost)
    }
}

/// One node's distance from each source.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub struct Row<T>(pub [T; ROW]);

impl<T: Lane> Row<T> {
    pub const INFINITY: Self = Self([T::INFINITY; ROW]);

    /// Lowers each lane to that of `from` plus `cost`, and says whether any fell.
    #[inline]
    fn relax(&mut self, from: &Self, cost: T) -> bool {
        let mut fell = false;
        for (own, &other) in self.0.iter_mut().zip(&from.0) {
            let offer = other.plus(cost);
            fell |= offer < *own;
            *own = offer.min(*own);
        }
        fell
    }

    pub fn from_fn(distance: impl Fn(usize) -> Distance) -> Self {
        Self(from_fn(|lane| T::narrowed(distance(lane))))
    }
}

/// The state of the searches, which is reused from one set of sources to the next.
pub struct MultiSearch<T> {
    pub rows: Vec<Row<T>>,
    /// The nodes whose row fell since their neighbours last heard of it.
    has_fallen: Vec<bool>,
}

impl<T: Lane> MultiSearch<T> {
    pub fn new(nodes: usize) -> Self {
        Self { rows: vec![Row::INFINITY; nodes], has_fallen: vec![false; nodes] }
    }

    pub fn clear(&mut self) {
        self.rows.fill(Row::INFINITY);
        self.has_fallen.fill(false);
    }

    /// Starts from a copy of another search's settled distances.
    pub fn resume_from(&mut self, settled: &Self) {
        self.rows.copy_from_slice(&settled.rows);
        self.has_fallen.fill(false);
    }

    /// Starts one lane's search at `node`.
    pub fn start(&mut self, node: usize, lane: usize, distance: Distance) {
        self.rows[node].0[lane] = T::narrowed(distance);
        self.has_fallen[node] = true;
    }

    /// Lets `node` hear the distances `from` over a link of this cost.
    #[inline]
    pub fn offer(&mut self, node: usize, from: &Row<T>, cost: Distance) {
        self.has_fallen[node] |= self.rows[node].relax(from, T::narrowed(cost));
    }

    /// Sweeps over `order`, backward and forward in turn, until no distance falls. Any order that holds every
    /// reachable node gives the same result. One by rising distance from near the sources takes few sweeps.
    pub fn settle(&mut self, links: &AdjacencyLists, order: &[usize]) {
        while self.sweep(links, order.iter().rev()) && self.sweep(links, order.iter()) {}
    }

    fn sweep<'a>(&mut self, links: &AdjacencyLists, order: impl Iterator<Item = &'a usize>) -> bool {
        // Cutting the slices to one length lets the compiler check each index once for all of them.
        let has_fallen = &mut self.has_fallen[..self.rows.len()];
        let (rows, mut has_spoken) = (&mut self.rows[..], false);
        for &node in order {
            if std::mem::take(&mut has_fallen[node]) {
                has_spoken = true;
                let row = rows[node];
                for (next, cost) in links.costed(node) {
                    has_fallen[next] |= rows[next].relax(&row, T::narrowed(cost));
                }
            }
        }
        has_spoken
    }
}

/// No two connected nodes lie further apart than this.
pub fn longest_distance_bound(links: &AdjacencyLists) -> u64 {
    let components = Partition::connected(links, |_| true).members;
    let from_first =
        distances(links, (0..components.len()).map(|part| components[part][0] as usize), |_| true);
    2 * u64::from(from_first.into_iter().filter(|&distance| distance != UNREACHABLE).max().unwrap_or(0))
}
