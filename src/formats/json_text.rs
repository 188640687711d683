//! Walking JSON without building a tree of it, so that memory stays small and each value keeps its line.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::fmt;

use serde::Deserializer;
use serde::de::{Error, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;

use super::problem::{MOST_NESTING, MOST_NODES, Problem, Result};

/// An object whose values are still text.
pub type Object<'a> = BTreeMap<Cow<'a, str>, &'a RawValue>;

/// Checks the syntax and the depth of a whole document.
pub fn parse(text: &str) -> Result<&RawValue> {
    let (mut depth, mut line, mut in_string, mut escaped) = (0_usize, 1, false, false);
    for byte in text.bytes() {
        line += usize::from(byte == b'\n');
        match byte {
            _ if std::mem::take(&mut escaped) => {}
            b'\\' => escaped = true,
            b'"' => in_string = !in_string,
            b'[' | b'{' if !in_string && depth == MOST_NESTING => return Err(Problem::too_deep(line)),
            b'[' | b'{' if !in_string => depth += 1,
            b']' | b'}' if !in_string => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    Ok(serde_json::from_str(text)?)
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
            if fields.len() > MOST_NODES { Err(Problem::too_many("nodes", MOST_NODES)) } else { Ok(()) }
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
