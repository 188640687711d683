//! Walking JSON without building a tree of it, so that memory stays small and each value keeps its line.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::fmt;

use serde::de::{Error, MapAccess, SeqAccess, Visitor, value};
use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;

use crate::formats::error::{ReadErrorKind, Result};
use crate::formats::limits::{Limit, MAX_NESTING, MAX_NODES};

/// An object whose values are still text.
pub type Object<'a> = BTreeMap<Cow<'a, str>, &'a RawValue>;

/// Checks a document's depth, and turns the NaN and Infinity that Python writes into null.
pub fn prepare(text: &str) -> Result<Cow<'_, str>> {
    prepare_with(text, "null")
}

/// The same, with this JSON in the place of Infinity.
pub fn prepare_with<'a>(text: &'a str, infinity: &str) -> Result<Cow<'a, str>> {
    let (mut depth, mut line, mut in_string, mut escaped) = (0_usize, 1, false, false);
    let (mut replaced, mut copied) = (String::new(), 0);
    for (at, byte) in text.bytes().enumerate() {
        line += usize::from(byte == b'\n');
        match byte {
            _ if std::mem::take(&mut escaped) || at < copied => {}
            b'\\' => escaped = true,
            b'"' => in_string = !in_string,
            _ if in_string => {}
            b'[' | b'{' if depth == MAX_NESTING => {
                return Err(ReadErrorKind::OverLimit(Limit::Nesting).at(line));
            }
            b'[' | b'{' => depth += 1,
            b']' | b'}' => depth = depth.saturating_sub(1),
            b'N' | b'I' | b'-' => {
                if let Some(word) =
                    ["NaN", "Infinity", "-Infinity"].iter().find(|word| text[at..].starts_with(**word))
                {
                    replaced.extend([&text[copied..at], if *word == "Infinity" { infinity } else { "null" }]);
                    copied = at + word.len();
                }
            }
            _ => {}
        }
    }
    Ok(if copied == 0 { text.into() } else { (replaced + &text[copied..]).into() })
}

/// A string's content, or a number as it was written.
pub fn scalar(value: &RawValue) -> Option<Cow<'_, str>> {
    let text = value.get();
    match text.as_bytes().first()? {
        b'"' if !text.contains('\\') => Some(text[1..text.len() - 1].into()),
        b'"' => serde_json::from_str::<String>(text).ok().map(Cow::Owned),
        b'-' | b'0'..=b'9' => Some(text.into()),
        _ => None,
    }
}

/// The fields of `value`; none if it is not an object.
pub fn object(value: &RawValue) -> Result<Object<'_>> {
    let mut fields = Object::new();
    if value.get().starts_with('{') {
        walk(value, |key, field| {
            fields.extend(key.map(|key| (key, field)));
            if fields.len() > MAX_NODES { Err(ReadErrorKind::OverLimit(Limit::Nodes).into()) } else { Ok(()) }
        })?;
    }
    Ok(fields)
}

/// Visits the items of a list, or the values of an object.
pub fn each_item<'a>(list: &'a RawValue, mut visit: impl FnMut(&'a RawValue) -> Result<()>) -> Result<()> {
    walk(list, |_, item| visit(item))
}

/// Visits each item of a list, or each key and value of an object, in the order of the text.
pub fn walk<'a>(
    value: &'a RawValue,
    mut visit: impl FnMut(Option<Cow<'a, str>>, &'a RawValue) -> Result<()>,
) -> Result<()> {
    let mut outcome = Ok(());
    let mut step = |key: Option<&'a RawValue>, item: &'a RawValue| {
        outcome = visit(key.and_then(scalar), item);
        outcome.is_ok()
    };
    // The syntax is already checked, so this fails only for a plain value, or when `visit` does.
    let _ = serde_json::Deserializer::from_str(value.get()).deserialize_any(Walker(&mut step));
    outcome
}

struct Walker<'v, 'a>(&'v mut dyn FnMut(Option<&'a RawValue>, &'a RawValue) -> bool);

impl<'a> Visitor<'a> for Walker<'_, 'a> {
    type Value = ();

    fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("a list or an object")
    }

    fn visit_seq<A: SeqAccess<'a>>(self, mut items: A) -> std::result::Result<(), A::Error> {
        while let Some(item) = items.next_element()? {
            self.0(None, item).then_some(()).ok_or_else(|| Error::custom("stopped"))?;
        }
        Ok(())
    }

    fn visit_map<A: MapAccess<'a>>(self, mut fields: A) -> std::result::Result<(), A::Error> {
        while let Some((key, item)) = fields.next_entry()? {
            self.0(Some(key), item).then_some(()).ok_or_else(|| Error::custom("stopped"))?;
        }
        Ok(())
    }
}

/// The keys that a struct's derived `Deserialize` accepts. None for a struct with a flattened field.
pub fn field_names<'a, T: Deserialize<'a>>() -> &'static [&'static str] {
    let mut names: &[&str] = &[];
    // This always fails, but only after serde has passed the names on.
    let _ = T::deserialize(FieldRecorder(&mut names));
    names
}

struct FieldRecorder<'n>(&'n mut &'static [&'static str]);

impl<'a> Deserializer<'a> for FieldRecorder<'_> {
    type Error = value::Error;

    fn deserialize_struct<V: Visitor<'a>>(
        self,
        _: &'static str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> std::result::Result<V::Value, Self::Error> {
        *self.0 = fields;
        self.deserialize_any(visitor)
    }

    fn deserialize_any<V: Visitor<'a>>(self, _: V) -> std::result::Result<V::Value, Self::Error> {
        Err(Error::custom("there is no data"))
    }

    serde::forward_to_deserialize_any! {
        <W: Visitor<'a>>
        bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf option unit unit_struct
        newtype_struct seq tuple tuple_struct map enum identifier ignored_any
    }
}
