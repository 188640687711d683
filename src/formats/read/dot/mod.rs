//! Graphviz's DOT.

mod tokens;

use std::borrow::Cow;
use std::rc::Rc;

use super::attributes::Roles;
use super::builder::NetworkBuilder;
use super::costs::LinkAttributes;
use super::cursor::Cursor;
use crate::formats::error::{ReadError, ReadErrorKind, Result};
use crate::formats::limits::{Limit, MAX_LINKS, MAX_NESTING};
use crate::formats::warning::Warning;
use crate::graph::Node;
use tokens::Token;

struct Parser<'a> {
    cursor: Cursor<'a>,
    token: Token<'a>,
    line: usize,
    scope: Scope,
}

/// What `node [...]` and `edge [...]` have set. It holds for what is created later, up to the closing brace.
#[derive(Clone, Default)]
struct Scope {
    roles: Roles,
    links: Rc<LinkAttributes>,
}

pub fn is_dot(text: &str) -> bool {
    Parser::new(text).and_then(|mut parser| parser.heading()).is_ok()
}

pub fn read(text: &str, builder: &mut NetworkBuilder) -> Result<()> {
    let mut parser = Parser::new(text)?;
    let (is_directed, title) = parser.heading()?;
    if is_directed {
        builder.ignore_direction();
    }
    // A name such as "G" is a placeholder, not a title.
    builder.setup.view.title = title.filter(|title| title.len() > 2).unwrap_or_default().into_owned();
    parser.statements(builder, 1)?;
    parser.eat(';')?;
    if parser.token != Token::End {
        builder.warnings.add(Warning::RestIgnored(parser.line));
    }
    Ok(())
}

impl<'a> Parser<'a> {
    fn new(text: &'a str) -> Result<Self> {
        let mut cursor = Cursor::new(text);
        let (token, line) = tokens::next(&mut cursor)?;
        Ok(Self { cursor, token, line, scope: Scope::default() })
    }

    fn advance(&mut self) -> Result<Token<'a>> {
        let next;
        (next, self.line) = tokens::next(&mut self.cursor)?;
        Ok(std::mem::replace(&mut self.token, next))
    }

    fn skip_if(&mut self, is_wanted: bool) -> Result<bool> {
        if is_wanted { self.advance().map(|_| true) } else { Ok(false) }
    }

    fn eat(&mut self, sign: char) -> Result<bool> {
        self.skip_if(self.token == Token::Sign(sign))
    }

    fn keyword(&mut self, word: &str) -> Result<bool> {
        self.skip_if(self.token.is(word))
    }

    fn unexpected(&self, wanted: &str) -> ReadError {
        let found: &str = match &self.token {
            Token::End => {
                return ReadErrorKind::ends_early(format!("where {wanted} should follow")).at(self.line);
            }
            Token::Sign('-') => {
                return ReadErrorKind::Malformed(tokens::DASH_IN_NAME).at(self.line);
            }
            Token::Sign(sign) => &sign.to_string(),
            Token::Link => "--",
            Token::Word(text) | Token::Html(text) => text,
            Token::Quoted(text) => text.as_ref(),
        };
        ReadErrorKind::unexpected(wanted, found).at(self.line)
    }

    fn id(&mut self, wanted: &str) -> Result<Cow<'a, str>> {
        let id = match &self.token {
            Token::Word(text) | Token::Html(text) => Cow::Borrowed(*text),
            Token::Quoted(text) => text.clone(),
            _ => return Err(self.unexpected(wanted)),
        };
        self.advance().map(|_| id)
    }

    /// An optional name. The next token is then a brace.
    fn name_before_brace(&mut self) -> Result<Option<Cow<'a, str>>> {
        let name = if self.token == Token::Sign('{') { None } else { Some(self.id("a name or {")?) };
        if self.token == Token::Sign('{') { Ok(name) } else { Err(self.unexpected("{")) }
    }

    fn heading(&mut self) -> Result<(bool, Option<Cow<'a, str>>)> {
        self.keyword("strict")?;
        let is_directed = self.keyword("digraph")?;
        if !is_directed && !self.keyword("graph")? {
            return Err(self.unexpected("graph"));
        }
        Ok((is_directed, self.name_before_brace()?))
    }

    /// From an opening brace to its match. Returns the nodes named between them.
    fn statements(&mut self, builder: &mut NetworkBuilder, depth: usize) -> Result<Vec<Node>> {
        if depth > MAX_NESTING {
            return Err(ReadErrorKind::OverLimit(Limit::Nesting).at(self.line));
        }
        self.advance()?;
        let (mut members, outer) = (Vec::new(), self.scope.clone());
        while !self.eat('}')? {
            if self.eat(';')? || self.defaults()? {
                continue;
            }
            let mut is_plain = !self.token.is("subgraph") && self.token != Token::Sign('{');
            let (mut ends, mut links) = (self.endpoint(builder, depth)?, Vec::new());
            while self.skip_if(self.token == Token::Link)? {
                let line = self.line;
                let others = self.endpoint(builder, depth)?;
                if ends.len().saturating_mul(others.len()).saturating_add(links.len()) > MAX_LINKS {
                    return Err(ReadErrorKind::OverLimit(Limit::Links).at(line));
                }
                links.extend(ends.iter().flat_map(|&a| others.iter().map(move |&b| (a, b, line))));
                members.extend(std::mem::replace(&mut ends, others).into_iter().filter(|_| depth > 1));
                is_plain = false;
            }
            let mut stated = LinkAttributes::default();
            self.attributes(|key, value| match ends[..] {
                [node] if is_plain => set_node_attribute(builder, node, key, value),
                _ => stated.set(key, value),
            })?;
            for (a, b, line) in links {
                builder.link(a, b, line)?;
                stated.iter().for_each(|(key, value)| builder.link_attribute(key, value, line));
                builder.link_defaults(&self.scope.links, line);
            }
            members.extend(ends.into_iter().filter(|_| depth > 1));
        }
        self.scope = outer;
        members.sort_unstable();
        members.dedup();
        Ok(members)
    }

    /// Reads `graph [...]`, `node [...]` or `edge [...]`, and returns whether one came next.
    fn defaults(&mut self) -> Result<bool> {
        let (is_node, is_edge) = (self.token.is("node"), self.token.is("edge"));
        if !self.skip_if(is_node || is_edge || self.token.is("graph"))? {
            return Ok(false);
        }
        let mut scope = std::mem::take(&mut self.scope);
        self.attributes(|key, value| {
            if is_edge {
                Rc::make_mut(&mut scope.links).set(key, value);
            } else if is_node {
                scope.roles.set(key, value);
            }
        })?;
        self.scope = scope;
        Ok(true)
    }

    /// A subgraph, or nodes separated by commas. Nothing, if it turns out to be `key = value`.
    fn endpoint(&mut self, builder: &mut NetworkBuilder, depth: usize) -> Result<Vec<Node>> {
        if self.keyword("subgraph")? || self.token == Token::Sign('{') {
            self.name_before_brace()?;
            return self.statements(builder, depth + 1);
        }
        let mut nodes = Vec::new();
        loop {
            let line = self.line;
            let id = self.id("a node or }")?;
            if self.eat('=')? {
                self.id("a value")?;
                return self.eat(',').map(|_| nodes);
            }
            let (known, node) = (builder.node_count(), builder.node(&id, line)?);
            if self.scope.roles != Roles::default() && node == known {
                builder.attributes(node).roles = self.scope.roles;
            }
            nodes.push(node);
            while self.eat(':')? {
                self.id("a port")?;
            }
            if !self.eat(',')? || self.token == Token::Sign('}') {
                return Ok(nodes);
            }
        }
    }

    /// Passes on all values but those in HTML.
    fn attributes(&mut self, mut visit: impl FnMut(&str, &str)) -> Result<()> {
        while self.eat('[')? {
            while !self.eat(']')? {
                let key = self.id("an attribute or ]")?;
                if self.eat('=')? {
                    let is_html = matches!(self.token, Token::Html(_));
                    let value = self.id("a value")?;
                    visit(&key, if is_html { "" } else { &value });
                }
                while self.eat(',')? || self.eat(';')? {}
            }
        }
        Ok(())
    }
}

fn set_node_attribute(builder: &mut NetworkBuilder, node: Node, key: &str, value: &str) {
    let attributes = builder.attributes(node);
    if key.eq_ignore_ascii_case("pos") {
        let mut parts = value.trim_end_matches('!').split(',');
        attributes.set_upward(parts.next(), parts.next());
    } else if !key.eq_ignore_ascii_case("label") {
        attributes.set(key, value);
    } else if value != "\\N" {
        let unbroken = |piece: &str| piece.replace("\\n", " ").replace("\\l", " ").replace("\\r", " ");
        attributes.label = None;
        attributes.set(
            key,
            &html_escape::decode_html_entities(
                &value.split("\\\\").map(unbroken).collect::<Vec<_>>().join("\\"),
            ),
        );
    }
}
