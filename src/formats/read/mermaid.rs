//! Mermaid's `graph` and `flowchart` diagrams.

use foldhash::HashSet;

use super::builder::NetworkBuilder;
use super::cursor::Cursor;
use super::yaml;
use crate::formats::error::{ReadError, ReadErrorKind, Result};
use crate::formats::limits::{Limit, MAX_LINKS};
use crate::graph::Node;

/// Statements that only style or group the nodes.
const KEYWORDS: [&str; 8] =
    ["subgraph", "end", "direction", "classDef", "class", "style", "linkStyle", "click"];
const DIRECTIONS: [&str; 10] = ["TD", "TB", "BT", "LR", "RL", "BR", "V", "<", ">", "^"];

/// Ids that stand where a node's could, and name none.
struct OtherIds<'a> {
    subgraphs: HashSet<&'a str>,
    links: HashSet<&'a str>,
}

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
    // A link may name a subgraph before that is declared.
    let mut ids = OtherIds {
        subgraphs: cursor.rest.split(['\n', ';']).filter_map(subgraph_id).collect(),
        links: HashSet::default(),
    };
    while skip_to_statement(&mut cursor) {
        let mut ahead = cursor.clone();
        let word = ahead.take_while(|letter| letter.is_alphanumeric() || letter == '_');
        let is_whole_id = word == id(&mut cursor.clone());
        skip_spaces(&mut ahead);
        if ["accTitle", "accDescr"].contains(&word) && ahead.rest.starts_with([':', '{']) {
            let end = if ahead.eat("{") { '}' } else { '\n' };
            cursor.take_while(|letter| letter != end);
            cursor.eat("}");
        } else if KEYWORDS.contains(&word) && is_whole_id && !ahead.rest.starts_with(['-', '=', '&']) {
            let (mut is_quoted, has_quotes) =
                (false, cursor.clone().take_while(|letter| !";\n".contains(letter)).contains('"'));
            let end = cursor.rest.find(|letter| {
                is_quoted ^= "\"[]".contains(letter) && !(has_quotes && letter != '"');
                letter == '\n' || letter == ';' && !is_quoted
            });
            cursor.take(end.unwrap_or(cursor.rest.len()));
        } else {
            chain(&mut cursor, &mut ids, builder)?;
        }
    }
    Ok(())
}

/// The id in `subgraph id` or `subgraph id [title]`. A title of several words is no id.
fn subgraph_id(statement: &str) -> Option<&str> {
    let rest = statement.trim().strip_prefix("subgraph")?.strip_prefix(char::is_whitespace)?;
    let mut cursor = Cursor::new(rest.trim_start().trim_matches('"'));
    let name = id(&mut cursor);
    skip_spaces(&mut cursor);
    (cursor.rest.is_empty() || cursor.rest.starts_with(['[', '%'])).then_some(name)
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
    let direction =
        cursor.take_while(|letter| letter.is_alphanumeric() || "<>^".contains(letter)).to_ascii_uppercase();
    let is_bare = direction.is_empty()
        && cursor.rest.starts_with(['\n', ';'])
        && ["--", "==", "-."].iter().any(|link| cursor.rest.contains(link));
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
fn chain<'a>(cursor: &mut Cursor<'a>, ids: &mut OtherIds<'a>, builder: &mut NetworkBuilder) -> Result<()> {
    let mut ends = nodes(cursor, ids, builder)?;
    while !(cursor.rest.is_empty() || cursor.rest.starts_with(['\n', ';']) || cursor.rest.starts_with("%%")) {
        let line = cursor.line;
        let arrow = arrow(cursor, ids)?;
        let others = nodes(cursor, ids, builder)?;
        if ends.len().saturating_mul(others.len()) > MAX_LINKS {
            return Err(ReadErrorKind::OverLimit(Limit::Links).at(line));
        }
        if arrow.is_directed {
            builder.ignore_direction();
        }
        let label = shown_text(arrow.label);
        for &a in ends.iter().filter(|_| arrow.is_visible) {
            for &b in &others {
                if let Some((a, b)) = a.zip(b) {
                    builder.link(a, b, line)?;
                    builder.link_attribute("label", &label, line);
                } else {
                    builder.warnings.count_line("Links to whole subgraphs dropped", line);
                }
            }
        }
        ends = others;
    }
    Ok(())
}

/// An id holds any sign that begins no link, shape, class or comment.
fn id<'a>(cursor: &mut Cursor<'a>) -> &'a str {
    let rest = cursor.rest;
    let is_part = |at: usize, letter: char| {
        let after = &rest[at + letter.len_utf8()..];
        match letter {
            '-' => at > 0 && !after.starts_with(['-', '.', '>']),
            '=' => at > 0 && !after.starts_with('='),
            ':' => !after.starts_with("::"),
            '%' => !after.starts_with('%'),
            '&' => at > 0 && after.starts_with(char::is_alphanumeric),
            _ => {
                !letter.is_whitespace()
                    && (!letter.is_ascii_punctuation() || "!#$'*+.,`?\\_/".contains(letter))
            }
        }
    };
    cursor
        .take(rest.char_indices().find(|&(at, letter)| !is_part(at, letter)).map_or(rest.len(), |(at, _)| at))
}

/// `a & b`, with `None` for a subgraph.
fn nodes(cursor: &mut Cursor, ids: &OtherIds, builder: &mut NetworkBuilder) -> Result<Vec<Option<Node>>> {
    let mut nodes = Vec::new();
    loop {
        skip_spaces(cursor);
        let name = id(cursor);
        if name.is_empty() {
            return Err(unexpected("a node", cursor));
        }
        let is_node = !ids.subgraphs.contains(name) && !ids.links.contains(name);
        let node = is_node.then(|| builder.node(name, cursor.line)).transpose()?;
        skip_spaces(cursor);
        // A shape, a class and settings may each follow the id.
        while cursor.rest.starts_with(['[', '(', '{', '>'])
            || cursor.rest.starts_with("@{")
            || cursor.rest.starts_with(":::")
        {
            if cursor.eat(":::") {
                id(cursor);
            } else if let Some((node, label)) = node.zip(shape(cursor)?) {
                let attributes = builder.attributes(node);
                attributes.label = None;
                attributes.set("label", &shown_text(&label));
            }
        }
        nodes.push(node);
        skip_spaces(cursor);
        if !cursor.eat("&") {
            return Ok(nodes);
        }
    }
}

/// A label as Mermaid shows it: without icons, tags and Markdown's emphasis, and with entities such as `#35;` decoded.
fn shown_text(label: &str) -> String {
    let mut pieces = label.split('<');
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        match piece
            .split_once('>')
            .filter(|(tag, _)| tag.starts_with(|first: char| first == '/' || first.is_ascii_alphabetic()))
        {
            Some((tag, after)) => text.extend([if tag.starts_with("br") { " " } else { "" }, after]),
            None => text.extend(["<", piece]),
        }
    }
    let mut pieces = text.split('#');
    let mut html = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let entity = piece
            .split_once(';')
            .map(|(name, _)| name)
            .filter(|name| !name.is_empty() && name.chars().all(char::is_alphanumeric));
        let mark = match entity {
            Some(name) if !html.ends_with('&') => {
                if name.parse::<u32>().is_ok() {
                    "&#"
                } else {
                    "&"
                }
            }
            _ => "#",
        };
        html.extend([mark, piece]);
    }
    let is_icon = |word: &&str| word.starts_with("fa") && word.contains(":fa-");
    let words: Vec<&str> = html.split_whitespace().filter(|word| !is_icon(word)).collect();
    html_escape::decode_html_entities(&words.join(" ").replace("**", "")).into_owned()
}

/// The text in a node's brackets, such as `((text))` or `@{ label: "text" }`.
fn shape(cursor: &mut Cursor) -> Result<Option<String>> {
    let has_settings = cursor.rest.starts_with("@{") && cursor.eat("@");
    let line = cursor.line;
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
        // The settings are YAML: a map in braces if on one line, or else a block.
        let settings = if whole.contains('\n') { &whole[1..end] } else { whole };
        let settings = yaml::parse(settings)
            .or_else(|_| yaml::parse(&whole.replace('\n', " ")))
            .map_err(|error| error.at(line))?;
        return Ok(settings.text_at(&["label"]).map(|label| unquoted(label).to_owned()));
    }
    let inner = whole.trim_start_matches(['[', '(', '{', '>']);
    let closing =
        (whole.len() - inner.len()).min(inner.len() - inner.trim_end_matches([']', ')', '}']).len());
    Ok(Some(unquoted(inner[..inner.len() - closing].trim_matches(['/', '\\'])).to_owned()))
}

fn unquoted(text: &str) -> &str {
    text.trim().trim_matches(['"', '`']).trim()
}

/// `---`, `-->|text|` or `-- text -->`, in any style of line.
fn arrow<'a>(cursor: &mut Cursor<'a>, ids: &mut OtherIds<'a>) -> Result<Arrow<'a>> {
    let start = cursor.clone();
    let mut ahead = cursor.clone();
    let name = id(&mut ahead);
    if ahead.eat("@") {
        ids.links.insert(name);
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
            .find(|&(at, letter)| "\n|".contains(letter) || rest[at..].starts_with(closing));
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
