//! One bit for each target of a batch.

use std::array::from_fn;
use std::ops::{BitAnd, BitOr, BitOrAssign, BitXor};

/// The number of targets in a batch.
pub const LANES: usize = crate::graph::CLUSTER;

#[cfg(target_arch = "wasm32")]
mod word {
    pub use std::arch::wasm32::{
        u8x16_bitmask as top_bits, v128 as Word, v128_and as and, v128_andnot as without,
        v128_any_true as any, v128_or as or, v128_xor as xor,
    };
    use std::arch::wasm32::{u64x2, u64x2_extract_lane};

    pub const fn join([low, high]: [u64; 2]) -> Word {
        u64x2(low, high)
    }

    pub fn split(word: Word) -> [u64; 2] {
        [u64x2_extract_lane::<0>(word), u64x2_extract_lane::<1>(word)]
    }
}

/// The compiler vectorises plain pairs of numbers only now and then, and without that a count takes twice as long.
#[cfg(not(target_arch = "wasm32"))]
mod word {
    pub type Word = wide::u64x2;

    pub const fn join(halves: [u64; 2]) -> Word {
        Word::from_array(halves)
    }

    #[inline]
    pub fn split(word: Word) -> [u64; 2] {
        word.to_array()
    }

    #[inline]
    pub fn and(a: Word, b: Word) -> Word {
        a & b
    }

    #[inline]
    pub fn or(a: Word, b: Word) -> Word {
        a | b
    }

    #[inline]
    pub fn xor(a: Word, b: Word) -> Word {
        a ^ b
    }

    #[inline]
    pub fn without(a: Word, b: Word) -> Word {
        a & !b
    }

    #[inline]
    pub fn any(a: Word) -> bool {
        wide::bytemuck::cast::<_, wide::u8x16>(a) != wide::u8x16::ZERO
    }

    /// The top bit of each byte.
    #[inline]
    pub fn top_bits(a: Word) -> u16 {
        wide::bytemuck::cast::<_, wide::u8x16>(a).to_bitmask() as u16
    }
}

/// Zeroes `flags`, and returns a bit for each whose top bit was set.
#[inline]
pub fn take_flags(flags: &mut [u8; 64]) -> u64 {
    let half = |index: usize| u64::from_le_bytes(flags.as_chunks().0[index]);
    let [a, b, c, d] = from_fn(|index| word::join([half(2 * index), half(2 * index + 1)]));
    if !word::any(word::or(word::or(a, b), word::or(c, d))) {
        return 0;
    }
    *flags = [0; 64];
    [d, c, b, a].into_iter().fold(0, |bits, next| bits << 16 | u64::from(word::top_bits(next)))
}

/// The top bit of each byte.
#[inline]
pub fn top_bits(bytes: [u8; 32]) -> u32 {
    let half = |index: usize| u64::from_le_bytes(bytes.as_chunks().0[index]);
    let [low, high] = from_fn(|index| word::top_bits(word::join([half(2 * index), half(2 * index + 1)])));
    u32::from(low) | u32::from(high) << 16
}

const WORDS: usize = LANES / 128;

/// A set of lanes.
#[derive(Clone, Copy)]
#[repr(align(32))]
pub struct Lanes([word::Word; WORDS]);

impl Lanes {
    pub const NONE: Self = Self([word::join([0, 0]); WORDS]);
    pub const ALL: Self = Self([word::join([!0, !0]); WORDS]);

    #[inline]
    pub fn only(lane: usize) -> Self {
        Self::from_halves(|index| u64::from(index == lane / 64) << (lane % 64))
    }

    /// The lanes below `count`.
    pub fn first(count: usize) -> Self {
        Self::from_halves(|index| !u64::MAX.unbounded_shl(count.saturating_sub(64 * index) as u32))
    }

    #[inline]
    pub fn from_halves(half: impl Fn(usize) -> u64) -> Self {
        Self(from_fn(|index| word::join([half(2 * index), half(2 * index + 1)])))
    }

    #[inline]
    pub fn any(self) -> bool {
        word::any(self.0[1..].iter().fold(self.0[0], |all, &next| word::or(all, next)))
    }

    #[inline]
    pub fn without(self, other: Self) -> Self {
        Self(from_fn(|index| word::without(self.0[index], other.0[index])))
    }

    #[inline]
    pub fn count(self) -> u32 {
        self.halves().iter().map(|half| half.count_ones()).sum()
    }

    pub fn has(self, lane: usize) -> bool {
        self.halves()[lane / 64] >> (lane % 64) & 1 == 1
    }

    /// Lane `i` is bit `i % 64` of item `i / 64`.
    #[inline]
    pub fn halves(self) -> [u64; 2 * WORDS] {
        from_fn(|index| word::split(self.0[index / 2])[index % 2])
    }
}

macro_rules! operator {
    ($name:ident, $method:ident, $combine:path) => {
        impl $name for Lanes {
            type Output = Self;

            #[inline]
            fn $method(self, other: Self) -> Self {
                Self(from_fn(|index| $combine(self.0[index], other.0[index])))
            }
        }
    };
}

operator!(BitAnd, bitand, word::and);
operator!(BitOr, bitor, word::or);
operator!(BitXor, bitxor, word::xor);

impl BitOrAssign for Lanes {
    #[inline]
    fn bitor_assign(&mut self, other: Self) {
        *self = *self | other;
    }
}

/// A counter for every lane, held as bit planes so that one addition serves all lanes.
pub struct LaneCounts {
    sum: [Lanes; 32],
    /// For each binary digit, an addend that waits for a second one. A full adder then takes both, and carries only
    /// once.
    waiting: [Lanes; 32],
    has_waiting: u32,
}

impl LaneCounts {
    pub const ZERO: Self = Self { sum: [Lanes::NONE; 32], waiting: [Lanes::NONE; 32], has_waiting: 0 };

    /// Adds `amount` to the counter of each of `lanes`.
    #[inline]
    pub fn add(&mut self, lanes: Lanes, mut amount: u32) {
        while amount != 0 {
            let mut plane = amount.trailing_zeros() as usize;
            amount &= amount - 1;
            let mut carry = lanes;
            while self.has_waiting >> plane & 1 == 1 {
                let (sum, waiting) = (self.sum[plane], self.waiting[plane]);
                self.sum[plane] = sum ^ waiting ^ carry;
                carry = (sum & waiting) | ((sum ^ waiting) & carry);
                self.has_waiting ^= 1 << plane;
                plane += 1;
            }
            self.waiting[plane] = carry;
            self.has_waiting |= 1 << plane;
        }
    }

    pub fn get(&self, lane: usize) -> u32 {
        let in_use = (u32::BITS - self.has_waiting.leading_zeros()) as usize;
        let at = |plane: usize| {
            let waiting = self.has_waiting >> plane & 1 == 1 && self.waiting[plane].has(lane);
            (u32::from(self.sum[plane].has(lane)) + u32::from(waiting)) << plane
        };
        (0..in_use).map(at).sum()
    }
}
