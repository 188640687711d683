//! GML: nested lists of keys and values.

use std::borrow::Cow;

use super::attributes::Attributes;
use super::builder::NetworkBuilder;
use super::cursor::{Cursor, number, starts_with_any_case};
use crate::formats::error::{ReadErrorKind, Result};
use crate::formats::limits::{Limit, MAX_NESTING};
use crate::formats::wording::excerpt;

enum Value<'a> {
    Text(Cow<'a, str>),
    /// The parser now stands inside it.
    List,
}

/// A key, with its line and its depth of nesting.
#[derive(Clone, Copy)]
struct Entry<'a> {
    key: &'a str,
    line: usize,
    depth: usize,
}

struct Parser<'a>(Cursor<'a>);

const TOP: Entry = Entry { key: "", line: 1, depth: 0 };

/// Whether the text opens a `graph [` list after nothing but other keys and values.
pub fn is_gml(text: &str) -> bool {
    let mut parser = Parser(Cursor::new(text));
    for _ in 0..50 {
        match parser.entry(TOP) {
            Ok(Some((entry, Value::List))) => return entry.key.eq_ignore_ascii_case("graph"),
            Ok(Some(_)) => {}
            _ => break,
        }
    }
    false
}

pub fn read(text: &str, builder: &mut NetworkBuilder) -> Result<()> {
    builder.expects_declarations = true;
    let mut parser = Parser(Cursor::new(text));
    let (mut has_graph, mut is_from_gephi) = (false, false);
    while let Some((entry, value)) = parser.entry(TOP)? {
        if let Value::Text(text) = value {
            is_from_gephi |= is_gephi_creator(entry.key, &text);
        } else if !entry.key.eq_ignore_ascii_case("graph") {
            parser.each_value(entry, &mut |_, _, _| ())?;
        } else if std::mem::replace(&mut has_graph, true) {
            builder.warnings.count_line("Further graphs ignored", entry.line);
            parser.each_value(entry, &mut |_, _, _| ())?;
        } else {
            is_from_gephi |= parser.graph(entry, builder)?;
        }
    }
    // Gephi's y grows upward. In yEd, Cytoscape and Waylay's own GML it grows downward.
    if is_from_gephi {
        builder.flip_y();
    }
    Ok(())
}

impl<'a> Parser<'a> {
    /// Returns whether the graph names Gephi as its creator.
    fn graph(&mut self, graph: Entry<'a>, builder: &mut NetworkBuilder) -> Result<bool> {
        let mut is_from_gephi = false;
        while let Some((entry, value)) = self.entry(graph)? {
            match (entry.key.to_ascii_lowercase().as_str(), value) {
                ("node", Value::List) => self.node(entry, builder)?,
                ("edge", Value::List) => self.edge(entry, builder)?,
                (_, Value::List) => self.each_value(entry, &mut |_, _, _| ())?,
                ("directed", Value::Text(flag)) if flag != "0" => builder.ignore_direction(),
                ("label" | "name", Value::Text(title)) => builder.setup.view.title = title.trim().to_owned(),
                (key, Value::Text(text)) => is_from_gephi |= is_gephi_creator(key, &text),
            }
        }
        Ok(is_from_gephi)
    }

    fn node(&mut self, node: Entry<'a>, builder: &mut NetworkBuilder) -> Result<()> {
        let (mut id, mut attributes) = (None, Attributes::default());
        self.each_value(node, &mut |list, key, value| {
            let is_own = list.depth == node.depth;
            if is_own && key.eq_ignore_ascii_case("id") {
                id = Some(value);
            } else if is_own
                || ["graphics", "center"].iter().any(|known| list.key.eq_ignore_ascii_case(known))
            {
                attributes.set(key, &value);
            }
        })?;
        let id = id.or(attributes.label.clone().map(Cow::Owned));
        let id = id.ok_or_else(|| ReadErrorKind::missing("this node", "id").at(node.line))?;
        builder.declare(plain_id(&id), attributes, node.line).map(drop)
    }

    fn edge(&mut self, edge: Entry<'a>, builder: &mut NetworkBuilder) -> Result<()> {
        let (mut source, mut target, mut attributes) = (None, None, Vec::new());
        self.each_value(edge, &mut |list, key, value| match key {
            // yEd keeps a link's label there.
            "text" if list.key.eq_ignore_ascii_case("LabelGraphics") => attributes.push(("label", value)),
            _ if list.depth != edge.depth => {}
            _ if key.eq_ignore_ascii_case("source") => source = source.take().or(Some(value)),
            _ if key.eq_ignore_ascii_case("target") => target = target.take().or(Some(value)),
            _ => attributes.push((key, value)),
        })?;
        let missing = |end: &str| ReadErrorKind::missing("this edge", end).at(edge.line);
        let (source, target) =
            (source.ok_or_else(|| missing("source"))?, target.ok_or_else(|| missing("target"))?);
        builder.link_ids(plain_id(&source), plain_id(&target), edge.line)?;
        attributes.iter().for_each(|(key, value)| builder.link_attribute(key, value, edge.line));
        Ok(())
    }

    /// Reads to the end of `list`, passing on each plain value in it or below it.
    fn each_value(
        &mut self,
        list: Entry<'a>,
        visit: &mut dyn FnMut(Entry<'a>, &'a str, Cow<'a, str>),
    ) -> Result<()> {
        while let Some((entry, value)) = self.entry(list)? {
            match value {
                Value::Text(text) => visit(list, entry.key, text),
                Value::List => self.each_value(entry, visit)?,
            }
        }
        Ok(())
    }

    /// The next key and value of `list`, or `None` at its end.
    fn entry(&mut self, list: Entry<'a>) -> Result<Option<(Entry<'a>, Value<'a>)>> {
        let cut_short = |line: usize| {
            let place = format!("inside the \"{}\" that opens on line {}", excerpt(list.key), list.line);
            ReadErrorKind::EndsEarly((list.depth > 0).then_some(place)).at(line)
        };
        match self.skip_space() {
            None if list.depth == 0 => return Ok(None),
            None => return Err(cut_short(self.0.line)),
            Some(']') if list.depth > 0 && self.0.eat("]") => return Ok(None),
            Some(_) => {}
        }
        let entry = Entry { line: self.0.line, key: self.word(), depth: list.depth + 1 };
        if !entry.key.starts_with(|first: char| first.is_alphabetic() || first == '_') {
            let found = if entry.key.is_empty() { self.0.take_line() } else { entry.key };
            return Err(ReadErrorKind::unexpected("a key", found).at(entry.line));
        }
        let value = match self.skip_space() {
            None => return Err(cut_short(self.0.line)),
            Some(']') => {
                return Err(
                    ReadErrorKind::missing(format!("\"{}\"", excerpt(entry.key)), "value").at(entry.line)
                );
            }
            Some('[') if entry.depth > MAX_NESTING => {
                return Err(ReadErrorKind::OverLimit(Limit::Nesting).at(entry.line));
            }
            Some('[') if self.0.eat("[") => Value::List,
            Some('"') => Value::Text(self.string()?),
            Some(_) => Value::Text(self.word().into()),
        };
        Ok(Some((entry, value)))
    }

    fn skip_space(&mut self) -> Option<char> {
        loop {
            self.0.take_while(char::is_whitespace);
            if !self.0.eat("#") {
                return self.0.peek();
            }
            self.0.take_line();
        }
    }

    fn word(&mut self) -> &'a str {
        self.0.take_while(|letter| !letter.is_whitespace() && !matches!(letter, '[' | ']' | '"'))
    }

    /// GML has no escapes, but some programs write `\"`. It counts as one if the line has another quote to end on.
    fn string(&mut self) -> Result<Cow<'a, str>> {
        let line = self.0.line;
        let body = &self.0.rest[1..];
        let is_escaped = |at: usize| {
            let to_next_quote = body[at + 1..].split_once('"').map(|(between, _)| between);
            body[..at].ends_with('\\') && to_next_quote.is_some_and(|text| !text.contains(['\n', ']']))
        };
        let end = body.match_indices('"').map(|(at, _)| at).find(|&at| !is_escaped(at));
        let end =
            end.ok_or_else(|| ReadErrorKind::ends_early("inside the quotes that open here").at(line))?;
        self.0.take(end + 2);
        let text = html_escape::decode_html_entities(&body[..end]);
        Ok(if body[..end].contains('"') { text.replace("\\\"", "\"").into() } else { text })
    }
}

fn is_gephi_creator(key: &str, value: &str) -> bool {
    key.eq_ignore_ascii_case("creator") && starts_with_any_case(value, "Gephi")
}

/// `1.0` and `1` are one id.
fn plain_id(id: &str) -> &str {
    id.strip_suffix(".0").filter(|whole| number(whole).is_some()).unwrap_or(id)
}
