//! Vectors that cross the boundary as typed arrays. Their names become their TypeScript types.

use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_wasm_bindgen::preserve;
use tsify::Tsify;

use crate::graph::AdjacencyLists;

macro_rules! typed_array {
    ($name:ident, $item:ty) => {
        pub struct $name(pub Vec<$item>);

        impl Serialize for $name {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                preserve::serialize(&js_sys::$name::from(&self.0[..]), serializer)
            }
        }

        impl<'a> Deserialize<'a> for $name {
            fn deserialize<D: Deserializer<'a>>(deserializer: D) -> Result<Self, D::Error> {
                preserve::deserialize(deserializer).map(|array: js_sys::$name| Self(array.to_vec()))
            }
        }

        impl FromIterator<$item> for $name {
            fn from_iter<I: IntoIterator<Item = $item>>(items: I) -> Self {
                Self(items.into_iter().collect())
            }
        }
    };
}

typed_array!(Uint8Array, u8);
typed_array!(Uint32Array, u32);
typed_array!(Float64Array, f64);

/// Many lists of numbers. List `i` is the part of `items` from `starts[i]` up to `starts[i + 1]`.
#[derive(Serialize, Tsify)]
pub struct Lists {
    starts: Uint32Array,
    items: Uint32Array,
}

impl From<AdjacencyLists> for Lists {
    fn from(lists: AdjacencyLists) -> Self {
        let [starts, items] = lists.into_starts_and_items().map(Uint32Array);
        Self { starts, items }
    }
}

/// The two ends of each pair in turn.
pub fn flattened(pairs: impl Iterator<Item = (usize, usize)>) -> Uint32Array {
    pairs.flat_map(|(a, b)| [a as u32, b as u32]).collect()
}
