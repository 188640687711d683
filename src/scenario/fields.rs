//! What the parts of a set-up share when they are stored, read and converted.

use serde::{Deserialize, Deserializer};

/// Reads `null` as the field's default, because the page clears a field by making it `undefined`.
pub fn or_default<'a, T: Deserialize<'a> + Default, D: Deserializer<'a>>(field: D) -> Result<T, D::Error> {
    Option::deserialize(field).map(Option::unwrap_or_default)
}

pub fn is_default<T: Default + PartialEq>(field: &T) -> bool {
    *field == T::default()
}

pub fn converted<A, B, E>(items: Vec<A>, convert: impl Fn(A) -> Result<B, E>) -> Result<Vec<B>, E> {
    items.into_iter().map(convert).collect()
}
