//! YAML as a tree. An alias shares its value, but counts against the limits as a copy would.

use std::rc::Rc;

use foldhash::HashMap;
use foldhash::fast::RandomState;
use indexmap::IndexMap;
use saphyr_parser::{Event, Parser, ScalarStyle};

use crate::formats::error::{ReadErrorKind, Result};
use crate::formats::limits::{Limit, MAX_BYTES, MAX_NESTING, MAX_YAML_VALUES};
use crate::formats::wording::excerpt_of;

pub type Entries = IndexMap<Rc<str>, Value, RandomState>;

#[derive(Clone, Default)]
pub struct Value {
    pub line: usize,
    pub content: Content,
}

#[derive(Clone, Default)]
pub enum Content {
    #[default]
    Null,
    Text(Rc<str>),
    List(Rc<[Value]>),
    Map(Rc<Entries>),
}

impl Value {
    pub fn text(&self) -> Option<&str> {
        if let Content::Text(text) = &self.content { Some(text) } else { None }
    }

    /// The items of a list. A lone value is a list of one.
    pub fn items(&self) -> &[Value] {
        match &self.content {
            Content::Null => &[],
            Content::List(items) => items,
            _ => std::slice::from_ref(self),
        }
    }

    pub fn map(&self) -> Option<&Entries> {
        if let Content::Map(entries) = &self.content { Some(entries) } else { None }
    }

    pub fn entries(&self) -> impl Iterator<Item = (&str, &Value)> {
        self.map().into_iter().flatten().map(|(key, value)| (key.as_ref(), value))
    }

    /// The value under these keys, each inside the last.
    pub fn get(&self, path: &[&str]) -> Option<&Value> {
        path.iter().try_fold(self, |value, key| value.map()?.get(*key))
    }

    pub fn text_at(&self, path: &[&str]) -> Option<&str> {
        self.get(path)?.text()
    }

    pub fn is_true(&self, key: &str) -> bool {
        self.text_at(&[key]).is_some_and(|flag| ["true", "yes", "on"].contains(&flag.to_lowercase().as_str()))
    }
}

/// What a value would take with its aliases written out.
#[derive(Clone, Copy, Default)]
struct Size {
    values: usize,
    bytes: usize,
    depth: usize,
}

/// A list or a map whose end has not come yet.
struct Open {
    line: usize,
    anchor: usize,
    items: Vec<Value>,
    /// The size of the document before it, and the depth of its deepest item.
    before: Size,
}

/// The first document of the text.
pub fn parse(text: &str) -> Result<Value> {
    let (mut open, mut anchors) = (Vec::<Open>::new(), HashMap::<usize, (Value, Size)>::default());
    let mut total = Size::default();
    // Text copied from a web page has no-break spaces where YAML needs plain ones.
    let text = text.replace('\u{a0}', " ");
    for event in Parser::new_from_str(&text) {
        let (event, span) = event
            .map_err(|error| ReadErrorKind::Yaml(excerpt_of(error.info(), 200)).at(error.marker().line()))?;
        let line = span.start.line();
        let (value, size, anchor) = match event {
            Event::SequenceStart(anchor, _) | Event::MappingStart(anchor, _) if open.len() < MAX_NESTING => {
                open.push(Open { line, anchor, items: Vec::new(), before: total });
                continue;
            }
            Event::SequenceStart(..) | Event::MappingStart(..) => {
                return Err(ReadErrorKind::OverLimit(Limit::Nesting).at(line));
            }
            Event::SequenceEnd | Event::MappingEnd => {
                let Some(Open { line, anchor, items, before }) = open.pop() else { break };
                let content =
                    if event == Event::SequenceEnd { Content::List(items.into()) } else { map(&items) };
                let values = total.values - before.values + 1;
                let size = Size { values, bytes: total.bytes - before.bytes, depth: before.depth + 1 };
                total = Size { depth: 0, ..before };
                (Value { line, content }, size, anchor)
            }
            Event::Scalar(text, style, anchor, _) => {
                let is_null = style == ScalarStyle::Plain && ["", "~", "null"].contains(&text.as_ref());
                let content = if is_null { Content::Null } else { Content::Text(text.as_ref().into()) };
                (Value { line, content }, Size { values: 1, bytes: text.len(), depth: 0 }, anchor)
            }
            Event::Alias(anchor) => {
                let unfinished =
                    || ReadErrorKind::Malformed("this alias stands inside its own value").at(line);
                let (value, size) = anchors.get(&anchor).cloned().ok_or_else(unfinished)?;
                (value, size, 0)
            }
            _ => continue,
        };
        (total.values, total.bytes) = (total.values + size.values, total.bytes + size.bytes);
        let excesses = [
            (total.values > MAX_YAML_VALUES, Limit::YamlValues),
            (total.bytes > MAX_BYTES, Limit::Bytes),
            (open.len() + size.depth > MAX_NESTING, Limit::Nesting),
        ];
        if let Some((_, limit)) = excesses.into_iter().find(|&(is_over, _)| is_over) {
            return Err(ReadErrorKind::OverLimit(limit).at(line));
        }
        if anchor != 0 {
            anchors.insert(anchor, (value.clone(), size));
        }
        let Some(parent) = open.last_mut() else { return Ok(value) };
        parent.before.depth = parent.before.depth.max(size.depth);
        parent.items.push(value);
    }
    Ok(Value::default())
}

/// From keys and values in turn. The key `<<` adds the entries of other maps that this one lacks.
fn map(items: &[Value]) -> Content {
    let mut entries = Entries::default();
    for [key, value] in items.as_chunks().0 {
        match &key.content {
            Content::Text(key) if &**key == "<<" => {
                for (key, value) in value.items().iter().filter_map(Value::map).flatten() {
                    entries.entry(key.clone()).or_insert_with(|| value.clone());
                }
            }
            Content::Text(name) => {
                drop(entries.insert(name.clone(), Value { line: key.line, ..value.clone() }))
            }
            _ => {}
        }
    }
    Content::Map(entries.into())
}

/// The lines near the top that are neither blank nor comments, by which a kind of YAML is told without parsing it.
pub fn first_lines(text: &str) -> impl Iterator<Item = &str> + Clone {
    let lines = text.lines().take(2000).map(|line| line.split(" #").next().unwrap_or(line).trim_end());
    lines.filter(|line| !line.is_empty() && !line.starts_with('#'))
}
