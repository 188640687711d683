//! What a breadth-first search from a batch of targets keeps for each node.

use super::lanes::Lanes;

/// One node's bits. Plane 0 holds the targets whose search has reached the node. Plane 1, if there is one, holds the
/// targets whose search reached it by an honest path that came first or tied for first.
#[derive(Clone, Copy)]
pub struct Cell<const PLANES: usize>(pub [Lanes; PLANES]);

impl<const PLANES: usize> Cell<PLANES> {
    pub const EMPTY: Self = Self([Lanes::NONE; PLANES]);

    #[inline]
    pub fn absorb(&mut self, other: &Self) {
        (0..PLANES).for_each(|plane| self.0[plane] |= other.0[plane]);
    }

    /// Takes the `live` lanes that are new in `offer`. Returns those, and the ones among them that came honestly.
    #[inline]
    pub fn take(&mut self, offer: &Self, live: Lanes, is_honest: bool) -> (Lanes, Lanes) {
        let arrivals = (offer.0[0] & live).without(self.0[0]);
        let honest_arrivals = if is_honest { offer.0[PLANES - 1] & arrivals } else { Lanes::NONE };
        self.0[0] |= arrivals;
        self.0[PLANES - 1] |= honest_arrivals;
        (arrivals, honest_arrivals)
    }
}
