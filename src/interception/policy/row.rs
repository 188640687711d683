//! What one node announces about each target of a batch. Each target has a *lane*.
//!
//! An announcement is one number: four times the length that a listener's route would have, plus two flags. So a row of
//! 64 bytes holds 64 targets, and a few SIMD instructions compare them all.

use std::array::from_fn;

use crate::interception::lanes::top_bits;

/// The flag of a route on which a message meets a colluder.
pub const MEETS_COLLUDER: u32 = 1;
/// The flag of a route that fails the validators' check.
pub const FAILS_CHECK: u32 = 2;
const FLAGS: u32 = MEETS_COLLUDER | FAILS_CHECK;

/// A set of lanes, with a bit for each.
pub type LaneSet = u64;

pub fn lanes_in(mut set: LaneSet) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lane = set.trailing_zeros() as usize;
        set &= set.checked_sub(1)?;
        Some(lane)
    })
}

/// The first `count` lanes.
pub fn first_lanes(count: usize) -> LaneSet {
    !LaneSet::MAX.unbounded_shl(count as u32)
}

pub trait Row: Copy + Send {
    /// No route in any lane.
    const NONE: Self;

    /// A row with these flags in every lane, and no length.
    fn flags(flags: u32) -> Self;
    /// The length in one lane, if it has a route.
    fn length(&self, lane: usize) -> Option<u32>;
    /// A length that does not fit is stored as the longest that does, which [`Self::is_too_long`] then reports.
    fn set(&mut self, lane: usize, length: usize, flags: u32);

    /// In each lane the shorter route. A tie goes to `self`.
    fn or_shorter(self, other: Self) -> Self;
    /// In each lane the route of `self`, or else that of `other`.
    fn or_else(self, other: Self) -> Self;
    /// Drops each route that has one of the flags which `refused` has in that lane.
    fn without(self, refused: Self) -> Self;
    /// The same routes, one link longer.
    fn extended(self) -> Self;
    /// Adds [`MEETS_COLLUDER`] in the lanes where `other` has a route.
    fn marked_where(self, other: Self) -> Self;

    fn lanes_with_route(self) -> LaneSet;
    /// The lanes with a route that meets no colluder.
    fn escaping_lanes(self) -> LaneSet;
    /// Whether some route could not be extended without being taken for none.
    fn is_too_long(self) -> bool;
}

/// Declares a [`Row`]. Its loops are simple enough for the compiler to turn each into SIMD instructions.
macro_rules! row {
    ($(#[$attribute:meta])* $name:ident, [$entry:ty; $lanes:expr], $lane_set:expr) => {
        $(#[$attribute])*
        #[derive(Clone, Copy)]
        pub struct $name([$entry; $lanes]);

        impl $name {
            const NO_ROUTE: $entry = <$entry>::MAX;
            const LONGEST: $entry = Self::NO_ROUTE / 4 - 1;

            #[inline(always)]
            fn zip(mut self, other: Self, combine: impl Fn($entry, $entry) -> $entry) -> Self {
                for lane in 0..$lanes {
                    self.0[lane] = combine(self.0[lane], other.0[lane]);
                }
                self
            }

            #[inline(always)]
            fn lanes_where(self, holds: impl Fn($entry) -> bool) -> LaneSet {
                $lane_set(self.zip(self, |entry, _| if holds(entry) { !0 } else { 0 }).0)
            }
        }

        impl Row for $name {
            const NONE: Self = Self([Self::NO_ROUTE; $lanes]);

            fn flags(flags: u32) -> Self {
                Self([flags as $entry; $lanes])
            }

            #[inline]
            fn length(&self, lane: usize) -> Option<u32> {
                (self.0[lane] != Self::NO_ROUTE).then(|| u32::from(self.0[lane] / 4))
            }

            #[inline]
            fn set(&mut self, lane: usize, length: usize, flags: u32) {
                self.0[lane] = 4 * length.min(Self::LONGEST as usize) as $entry + flags as $entry;
            }

            #[inline(always)]
            fn or_shorter(self, other: Self) -> Self {
                self.zip(other, |own, other| if other | FLAGS as $entry >= own { own } else { other })
            }

            #[inline(always)]
            fn or_else(self, other: Self) -> Self {
                self.zip(other, |own, other| if own == Self::NO_ROUTE { other } else { own })
            }

            #[inline(always)]
            fn without(self, refused: Self) -> Self {
                self.zip(refused, |own, flags| if own & flags == 0 { own } else { Self::NO_ROUTE })
            }

            #[inline(always)]
            fn extended(self) -> Self {
                self.zip(self, |own, _| own.saturating_add(4))
            }

            #[inline(always)]
            fn marked_where(self, other: Self) -> Self {
                self.zip(other, |own, other| own | <$entry>::from(other != Self::NO_ROUTE))
            }

            #[inline(always)]
            fn lanes_with_route(self) -> LaneSet {
                self.lanes_where(|entry| entry != Self::NO_ROUTE)
            }

            #[inline(always)]
            fn escaping_lanes(self) -> LaneSet {
                self.lanes_where(|entry| entry & MEETS_COLLUDER as $entry == 0)
            }

            #[inline(always)]
            fn is_too_long(self) -> bool {
                self.lanes_where(|entry| entry | FLAGS as $entry == 4 * Self::LONGEST + 3) != 0
            }
        }
    };
}

/// The number of targets in a batch.
pub const LANES: usize = 64;

row! {
    /// A batch of targets, with routes of up to 60 links.
    #[repr(align(64))]
    Wide, [u8; LANES], |bytes: [u8; LANES]| {
        let [low, high] = from_fn(|half| top_bits(bytes.as_chunks().0[half]));
        LaneSet::from(low) | LaneSet::from(high) << 32
    }
}

row! {
    /// One target, with routes of any length.
    Single, [u32; 1], |[entry]: [u32; 1]| LaneSet::from(entry != 0)
}
