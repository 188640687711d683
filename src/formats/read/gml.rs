//! GML: nested lists of keys and values.

use std::borrow::Cow;

use super::attributes::Attributes;
use super::cursor::{Cursor, number};
use super::draft::Draft;
use crate::formats::problem::{MAX_NESTING, Problem, Result, excerpt};

enum Value<'a> {
    Text(Cow<'a, str>),
    /// The parser now stands inside it.
    List,
}

/// A list that is being read.
#[derive(Clone, Copy)]
struct Open<'a> {
    key: &'a str,
    line: usize,
    depth: usize,
}

struct Parser<'a>(Cursor<'a>);

const TOP: Open = Open { key: "", line: 1, depth: 0 };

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

pub fn read(text: &str, draft: &mut Draft) -> Result<()> {
    draft.expects_declarations = true;
    let mut parser = Parser(Cursor::new(text));
    let mut has_graph = false;
    while let Some((entry, value)) = parser.entry(TOP)? {
        let Value::List = value else { continue };
        if !entry.key.eq_ignore_ascii_case("graph") {
            parser.leaves(entry, &mut |_, _, _| ())?;
        } else if std::mem::replace(&mut has_graph, true) {
            draft.warnings.count_line("Further graphs ignored", entry.line);
            parser.leaves(entry, &mut |_, _, _| ())?;
        } else {
            parser.graph(entry, draft)?;
        }
    }
    Ok(())
}

impl<'a> Parser<'a> {
    fn graph(&mut self, graph: Open<'a>, draft: &mut Draft) -> Result<()> {
        while let Some((entry, value)) = self.entry(graph)? {
            match (entry.key.to_ascii_lowercase().as_str(), value) {
                ("node", Value::List) => self.node(entry, draft)?,
                ("edge", Value::List) => self.edge(entry, draft)?,
                (_, Value::List) => self.leaves(entry, &mut |_, _, _| ())?,
                ("directed", Value::Text(flag)) if flag != "0" => draft.ignore_direction(),
                ("label" | "name", Value::Text(title)) => draft.setup.title = title.trim().to_owned(),
                _ => {}
            }
        }
        Ok(())
    }

    fn node(&mut self, node: Open<'a>, draft: &mut Draft) -> Result<()> {
        let (mut id, mut attributes) = (None, Attributes::default());
        self.leaves(node, &mut |list, key, value| {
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
        let id = id.ok_or_else(|| Problem::at(node.line, "this node has no id"))?;
        draft.declare(plain_id(&id), attributes, node.line).map(drop)
    }

    fn edge(&mut self, edge: Open<'a>, draft: &mut Draft) -> Result<()> {
        let (mut source, mut target) = (None, None);
        self.leaves(edge, &mut |list, key, value| match key {
            _ if list.depth != edge.depth => {}
            _ if key.eq_ignore_ascii_case("source") => source = source.take().or(Some(value)),
            _ if key.eq_ignore_ascii_case("target") => target = target.take().or(Some(value)),
            _ => draft.ignore_link_attribute(key),
        })?;
        let missing = |end: &str| Problem::at(edge.line, format!("this edge has no {end}"));
        let (source, target) =
            (source.ok_or_else(|| missing("source"))?, target.ok_or_else(|| missing("target"))?);
        draft.link_ids(plain_id(&source), plain_id(&target), edge.line)
    }

    /// Reads to the end of `list`, passing on each plain value in it or below it.
    fn leaves(
        &mut self,
        list: Open<'a>,
        visit: &mut dyn FnMut(Open<'a>, &'a str, Cow<'a, str>),
    ) -> Result<()> {
        while let Some((entry, value)) = self.entry(list)? {
            match value {
                Value::Text(text) => visit(list, entry.key, text),
                Value::List => self.leaves(entry, visit)?,
            }
        }
        Ok(())
    }

    /// The next key and value of `list`, or `None` at its end.
    fn entry(&mut self, list: Open<'a>) -> Result<Option<(Open<'a>, Value<'a>)>> {
        let cut_short = |line: usize| {
            let place = format!(", inside the \"{}\" that opens on line {}", excerpt(list.key), list.line);
            Problem::at(line, format!("the file ends early{}", if list.depth > 0 { &place } else { "" }))
        };
        match self.skip_space() {
            None if list.depth == 0 => return Ok(None),
            None => return Err(cut_short(self.0.line)),
            Some(']') if list.depth > 0 && self.0.eat("]") => return Ok(None),
            Some(_) => {}
        }
        let entry = Open { line: self.0.line, key: self.word(), depth: list.depth + 1 };
        if !entry.key.starts_with(|first: char| first.is_alphabetic() || first == '_') {
            let found = if entry.key.is_empty() { self.0.take_line() } else { entry.key };
            return Err(Problem::at(entry.line, format!("expected a key, but found \"{}\"", excerpt(found))));
        }
        let value = match self.skip_space() {
            None => return Err(cut_short(self.0.line)),
            Some(']') => {
                return Err(Problem::at(entry.line, format!("\"{}\" has no value", excerpt(entry.key))));
            }
            Some('[') if entry.depth > MAX_NESTING => return Err(Problem::too_deep(entry.line)),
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
            end.ok_or_else(|| Problem::at(line, "the file ends early, inside the quotes that open here"))?;
        self.0.take(end + 2);
        let text = html_escape::decode_html_entities(&body[..end]);
        Ok(if body[..end].contains('"') { text.replace("\\\"", "\"").into() } else { text })
    }
}

/// `1.0` and `1` are one id.
fn plain_id(id: &str) -> &str {
    id.strip_suffix(".0").filter(|whole| number(whole).is_some()).unwrap_or(id)
}
