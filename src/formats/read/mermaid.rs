//! Mermaid's `graph` and `flowchart` diagrams.

use super::builder::NetworkBuilder;
use super::cursor::Cursor;
use crate::formats::error::{ReadError, ReadErrorKind, Result};
use crate::formats::limits::{Limit, MAX_LINKS};
use crate::graph::Node;

/// Statements that only style or group the nodes.
const KEYWORDS: [&str; 10] = [
    "subgraph",
    "end",
    "direction",
    "classDef",
    "class",
    "style",
    "linkStyle",
    "click",
    "accTitle",
    "accDescr",
];
const DIRECTIONS: [&str; 5] = ["TD", "TB", "BT", "LR", "RL"];

struct Arrow<'a> {
    label: &'a str,
    is_directed: bool,
    is_visible: bool,
}

pub fn is_mermaid(text: &str) -> bool {
    heading(&mut Cursor::new(text)).is_some()
}

pub fn read(text: &str, builder: &mut NetworkBuilder) -> Result<()> {
    let mut cursor = Cursor::new(text);
    builder.setup.view.title = heading(&mut cursor).unwrap_or_default().to_owned();
    while skip_to_statement(&mut cursor) {
        let mut ahead = cursor.clone();
        let is_keyword = KEYWORDS.contains(&id(&mut ahead));
        skip_spaces(&mut ahead);
        if is_keyword && !ahead.rest.starts_with(['-', '=', '&']) {
            let is_block = ahead.rest.starts_with('{');
            cursor
                .take_while(|letter| if is_block { letter != '}' } else { letter != '\n' && letter != ';' });
            cursor.eat("}");
        } else {
            chain(&mut cursor, builder)?;
        }
    }
    Ok(())
}

/// Reads past the front matter and the diagram's kind. Returns its title, which may be empty.
fn heading<'a>(cursor: &mut Cursor<'a>) -> Option<&'a str> {
    let mut title = "";
    skip_to_statement(cursor);
    if cursor.eat("---\n") {
        let matter = cursor.take(cursor.rest.find("\n---")? + 4);
        title = matter.lines().find_map(|line| line.strip_prefix("title:")).map_or("", unquoted);
        skip_to_statement(cursor);
    }
    let kind = id(cursor).to_ascii_lowercase();
    skip_spaces(cursor);
    let direction = id(cursor).to_ascii_uppercase();
    let is_bare = direction.is_empty() && cursor.rest.starts_with(['\n', ';']) && cursor.rest.contains("--");
    let is_diagram = matches!(kind.as_str(), "graph" | "flowchart" | "flowchart-elk");
    (is_diagram && (is_bare || DIRECTIONS.contains(&direction.as_str()))).then_some(title)
}

fn skip_spaces(cursor: &mut Cursor) {
    cursor.take_while(|letter| letter.is_whitespace() && letter != '\n');
}

/// Returns whether there is one.
fn skip_to_statement(cursor: &mut Cursor) -> bool {
    loop {
        cursor.take_while(|letter| letter.is_whitespace() || letter == ';');
        if cursor.eat("%%{") {
            cursor.take(cursor.rest.find("}%%").map_or(cursor.rest.len(), |at| at + 3));
        } else if cursor.eat("%%") {
            cursor.take_line();
        } else {
            return !cursor.rest.is_empty();
        }
    }
}

fn unexpected(wanted: &str, cursor: &Cursor) -> ReadError {
    match cursor.clone().take_line() {
        "" => ReadErrorKind::missing("this link", "second end"),
        found => ReadErrorKind::unexpected(wanted, found),
    }
    .at(cursor.line)
}

/// `a & b --- c --> d`
fn chain(cursor: &mut Cursor, builder: &mut NetworkBuilder) -> Result<()> {
    // The settings of a link that has an id look like those of a node.
    let mut ahead = cursor.clone();
    id(&mut ahead);
    if ahead.eat("@{") && ["anim", "curve"].iter().any(|key| ahead.rest.trim_start().starts_with(key)) {
        cursor.take_line();
        return Ok(());
    }
    let mut ends = nodes(cursor, builder)?;
    while !(cursor.rest.is_empty() || cursor.rest.starts_with(['\n', ';']) || cursor.rest.starts_with("%%")) {
        let line = cursor.line;
        let arrow = arrow(cursor)?;
        let others = nodes(cursor, builder)?;
        if ends.len().saturating_mul(others.len()) > MAX_LINKS {
            return Err(ReadErrorKind::OverLimit(Limit::Links).at(line));
        }
        if arrow.is_directed {
            builder.ignore_direction();
        }
        for &a in ends.iter().filter(|_| arrow.is_visible) {
            for &b in &others {
                builder.link(a, b, line)?;
                builder.link_attribute("label", arrow.label, line);
            }
        }
        ends = others;
    }
    Ok(())
}

/// A dash or a point is part of an id only where a letter follows it.
fn id<'a>(cursor: &mut Cursor<'a>) -> &'a str {
    let is_letter = |letter: char| letter.is_alphanumeric() || letter == '_';
    let rest = cursor.rest;
    let is_inner = |at: usize| rest[at..].starts_with(['-', '.']) && rest[at + 1..].starts_with(is_letter);
    let end = rest.char_indices().find(|&(at, letter)| !is_letter(letter) && !is_inner(at));
    cursor.take(end.map_or(rest.len(), |(at, _)| at))
}

fn nodes(cursor: &mut Cursor, builder: &mut NetworkBuilder) -> Result<Vec<Node>> {
    let mut nodes = Vec::new();
    loop {
        skip_spaces(cursor);
        let name = id(cursor);
        if name.is_empty() {
            return Err(unexpected("a node", cursor));
        }
        let node = builder.node(name, cursor.line)?;
        skip_spaces(cursor);
        if let Some(label) = shape(cursor)? {
            let label = ["<br>", "<br/>", "<br />", "\n"]
                .iter()
                .fold(label.to_owned(), |text, mark| text.replace(mark, " "));
            let attributes = builder.attributes(node);
            attributes.label = None;
            attributes.set("label", &html_escape::decode_html_entities(&label));
        }
        if cursor.eat(":::") {
            id(cursor);
        }
        nodes.push(node);
        skip_spaces(cursor);
        if !cursor.eat("&") {
            return Ok(nodes);
        }
    }
}

/// The text in a node's brackets, such as `((text))` or `@{ label: "text" }`.
fn shape<'a>(cursor: &mut Cursor<'a>) -> Result<Option<&'a str>> {
    let has_settings = cursor.rest.starts_with("@{") && cursor.eat("@");
    if !cursor.rest.starts_with(['[', '(', '{', '>']) {
        return Ok(None);
    }
    let (mut depth, mut is_quoted) = (i32::from(cursor.rest.starts_with('>')), false);
    let end = cursor.rest.bytes().position(|byte| {
        is_quoted ^= byte == b'"';
        if !is_quoted {
            depth += i32::from(b"[({".contains(&byte)) - i32::from(b"])}".contains(&byte));
        }
        depth == 0
    });
    let end =
        end.ok_or_else(|| ReadErrorKind::ends_early("inside the bracket that opens here").at(cursor.line))?;
    let whole = cursor.take(end + 1);
    if has_settings {
        return Ok(whole.split_once("label:").and_then(|(_, after)| after.split('"').nth(1)));
    }
    let inner = whole.trim_start_matches(['[', '(', '{', '>']);
    let closing =
        (whole.len() - inner.len()).min(inner.len() - inner.trim_end_matches([']', ')', '}']).len());
    Ok(Some(unquoted(inner[..inner.len() - closing].trim_matches(['/', '\\']))))
}

fn unquoted(text: &str) -> &str {
    text.trim().trim_matches(['"', '`']).trim()
}

/// `---`, `-->|text|` or `-- text -->`, in any style of line.
fn arrow<'a>(cursor: &mut Cursor<'a>) -> Result<Arrow<'a>> {
    let start = cursor.clone();
    let mut ahead = cursor.clone();
    id(&mut ahead);
    if ahead.eat("@") {
        *cursor = ahead;
    }
    let has_tail = cursor.eat("<") || cursor.eat("x") || cursor.eat("o");
    let stroke = |cursor: &mut Cursor<'a>| {
        let line = cursor.take_while(|letter| "-=.~".contains(letter));
        (line, cursor.eat(">") || cursor.eat("x") || cursor.eat("o"))
    };
    let (line, mut has_head) = stroke(cursor);
    if line.len() < 2 {
        return Err(unexpected("a link such as --- or -->", &start));
    }
    let mut label = "";
    if line.len() == 2 && !has_head {
        let closing = if line == "-." { ".-" } else { line };
        let rest = cursor.rest;
        let stop = rest
            .char_indices()
            .find(|&(at, letter)| "\n;|".contains(letter) || rest[at..].starts_with(closing));
        if let Some((end, _)) = stop.filter(|&(at, _)| rest[at..].starts_with(closing)) {
            label = cursor.take(end);
            has_head = stroke(cursor).1;
        }
    }
    skip_spaces(cursor);
    if cursor.eat("|") {
        label = cursor.take_while(|letter| letter != '|' && letter != '\n');
        if !cursor.eat("|") {
            return Err(ReadErrorKind::missing("this link's text", "closing |").at(cursor.line));
        }
    }
    Ok(Arrow { label: unquoted(label), is_directed: has_head != has_tail, is_visible: !line.contains('~') })
}
