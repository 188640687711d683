//! Lines into fields.
//!
//! The `csv` crate cannot serve here: typed lists have runs of spaces, arrows, spaces before
//! quotes, and comments after the last field.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};
use tsify::Tsify;

use crate::formats::problem::{Problem, Result};
use crate::formats::read::cursor::Cursor;
use crate::formats::syntax::unguarded;

const LONGEST_LINE: usize = 4 << 20;

/// Longest first. These part names even with no spaces around them.
const ARROWS: [&str; 12] = ["<-->", "<->", "<=>", "-->", "<--", "---", "--", "->", "<-", "=>", "↔", "→"];
const DASHES: [char; 4] = ['-', '–', '—', '←'];

/// What stands between the fields of a row.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "kebab-case")]
pub enum Separator {
    Tab,
    Semicolon,
    Bar,
    /// An arrow, or a dash with a space beside it: `A - B`.
    Arrow,
    Comma,
    Space,
    /// Any dash: `A-B`.
    Dash,
    Colon,
}

impl Separator {
    /// In order of preference: names are likelier to hold the later ones.
    pub const ALL: [Self; 8] = [
        Self::Tab,
        Self::Semicolon,
        Self::Bar,
        Self::Arrow,
        Self::Comma,
        Self::Space,
        Self::Dash,
        Self::Colon,
    ];

    pub fn letter(self) -> Option<char> {
        match self {
            Self::Tab => Some('\t'),
            Self::Semicolon => Some(';'),
            Self::Bar => Some('|'),
            Self::Comma => Some(','),
            Self::Colon => Some(':'),
            Self::Arrow | Self::Space | Self::Dash => None,
        }
    }

    pub fn draws_links(self) -> bool {
        matches!(self, Self::Arrow | Self::Dash)
    }

    /// The length of the separator that `text` begins with, which is 0 for spaces.
    fn length_at(self, text: &str, after_space: bool) -> Option<usize> {
        let first = text.chars().next()?;
        match self {
            Self::Space => first.is_whitespace().then_some(0),
            Self::Arrow | Self::Dash => {
                let is_loose =
                    || after_space && text[first.len_utf8()..].chars().next().is_none_or(char::is_whitespace);
                let is_dash = DASHES.contains(&first) && (self == Self::Dash || is_loose());
                let arrow = ARROWS.iter().find(|arrow| text.starts_with(**arrow));
                arrow.map(|arrow| arrow.len()).or(is_dash.then_some(first.len_utf8()))
            }
            _ => (self.letter() == Some(first)).then_some(1),
        }
    }
}

/// One row with at least one field that is not empty.
#[derive(Clone, Debug, Default)]
pub struct Row<'a> {
    pub line: usize,
    pub fields: Vec<Cow<'a, str>>,
    /// Whether a dictionary of attributes follows the fields, as networkx writes one.
    pub has_attributes: bool,
    pub has_direction: bool,
}

impl Row<'_> {
    pub fn field(&self, column: usize) -> &str {
        self.fields.get(column).map_or("", |field| field)
    }

    pub fn filled(&self) -> impl Iterator<Item = &str> {
        self.fields.iter().map(|field| field.as_ref()).filter(|field| !field.is_empty())
    }
}

/// The rows of a text, without blank lines, rules and comments.
#[derive(Clone)]
pub struct Rows<'a> {
    cursor: Cursor<'a>,
    separator: Separator,
    /// Lines that were skipped as comments although they hold the separator and no space follows the mark.
    pub doubtful_comments: Vec<usize>,
}

impl<'a> Iterator for Rows<'a> {
    type Item = Result<Row<'a>>;

    fn next(&mut self) -> Option<Self::Item> {
        while !self.cursor.rest.is_empty() {
            let row = self.row();
            self.cursor.take_line();
            self.cursor.eat("\n");
            match row {
                Ok(row) if row.filled().next().is_none() => {}
                Ok(row) => return Some(Ok(row)),
                Err(problem) => {
                    self.cursor.rest = "";
                    return Some(Err(problem));
                }
            }
        }
        None
    }
}

impl<'a> Rows<'a> {
    pub fn new(text: &'a str, separator: Separator) -> Self {
        Self { cursor: Cursor::new(text), separator, doubtful_comments: Vec::new() }
    }

    pub fn unread_bytes(&self) -> usize {
        self.cursor.rest.len()
    }

    fn row(&mut self) -> Result<Row<'a>> {
        let mut row = Row { line: self.cursor.line, ..Row::default() };
        let line = self.cursor.clone().take_line().trim();
        if line.len() > LONGEST_LINE {
            return Err(Problem::at(
                row.line,
                format!("the line is longer than {} MB, which is the limit", LONGEST_LINE >> 20),
            ));
        }
        if is_rule(line) {
            return Ok(row);
        }
        if line.starts_with(['#', '%']) || line.starts_with("//") {
            let may_be_data = self.separator.letter().is_some_and(|letter| line.contains(letter));
            if may_be_data && line[1..].starts_with(char::is_alphanumeric) {
                self.doubtful_comments.push(row.line);
            }
            return Ok(row);
        }
        loop {
            self.skip_padding();
            let rest = self.cursor.rest;
            if row.fields.len() >= 2
                && ["{}", "{'", "{\""].iter().any(|opening| rest.starts_with(opening))
                && line.ends_with('}')
            {
                row.has_attributes = !rest.starts_with("{}");
                return Ok(row);
            }
            if self.separator == Separator::Space && self.ends_row(rest, true) {
                return Ok(row);
            }
            let field = match self.quoted()? {
                Some(field) => field,
                None => self.bare().into(),
            };
            row.fields.push(field);
            self.skip_padding();
            if self.separator != Separator::Space {
                let Some(length) = self.separator.length_at(self.cursor.rest, true) else { return Ok(row) };
                let mark = self.cursor.take(length);
                row.has_direction |= mark.contains(['>', '→']) != mark.contains(['<', '←']);
            }
        }
    }

    fn is_padding(&self, letter: char) -> bool {
        letter.is_whitespace() && letter != '\n' && Some(letter) != self.separator.letter()
    }

    fn skip_padding(&mut self) {
        let padding = self.cursor.rest.find(|letter| !self.is_padding(letter));
        self.cursor.take(padding.unwrap_or(self.cursor.rest.len()));
    }

    /// Where names may hold spaces, "Rack #2" is a name, so a comment there needs a space after its mark too.
    fn ends_row(&self, text: &str, after_space: bool) -> bool {
        let is_comment = |words: &str| {
            self.separator == Separator::Space || words.chars().next().is_none_or(char::is_whitespace)
        };
        text.is_empty()
            || text.starts_with('\n')
            || after_space && text.strip_prefix('#').is_some_and(is_comment)
    }

    fn ends_field(&self, text: &str, after_space: bool) -> bool {
        self.ends_row(text, after_space) || self.separator.length_at(text, after_space).is_some()
    }

    fn bare(&mut self) -> &'a str {
        let rest = self.cursor.rest;
        let (mut after_space, mut end) = (true, rest.len());
        // networkx names a grid's nodes "(0, 1)".
        let tuple = (self.separator == Separator::Space && rest.starts_with('('))
            .then(|| rest.bytes().take(40).take_while(|&byte| byte != b'\n').position(|byte| byte == b')'));
        let start = tuple.flatten().unwrap_or(0);
        for (at, letter) in rest[start..].char_indices() {
            if !letter.is_ascii_alphanumeric() && self.ends_field(&rest[start + at..], after_space) {
                end = start + at;
                break;
            }
            after_space = letter.is_whitespace();
        }
        self.cursor.take(end).trim()
    }

    /// A field in quotes, with `""` or `\"` for a quote inside it. `None` if the quotes do not span a whole field.
    fn quoted(&mut self) -> Result<Option<Cow<'a, str>>> {
        let (open, close) = match self.cursor.peek() {
            Some(straight @ ('"' | '\'')) => (straight, straight),
            Some('“') => ('“', '”'),
            _ => return Ok(None),
        };
        let body = &self.cursor.rest[open.len_utf8()..];
        let may_span_lines = open == '"' && self.separator.letter().is_some();
        let (mut text, mut from) = (String::new(), 0);
        loop {
            let stop = body[from..]
                .find(|letter| letter == close || letter == open || letter == '\n' && !may_span_lines);
            let Some(at) = stop.map(|at| from + at).filter(|&at| body[at..].starts_with(close)) else {
                let unclosed = Problem::at(self.cursor.line, "a quote opens here and is never closed");
                return if open == '"' { Err(unclosed) } else { Ok(None) };
            };
            let after = &body[at + close.len_utf8()..];
            let padded = after.trim_start_matches(|letter| self.is_padding(letter));
            let ends = self.ends_field(after, false) || self.ends_field(padded, true);
            text.push_str(&body[from..at]);
            from = at + close.len_utf8();
            if ends {
                self.cursor.take(open.len_utf8() + from);
                return Ok(Some(unguarded(text).into()));
            } else if after.starts_with(close) && !(text.ends_with('\\') && self.is_last_quote(after, close))
            {
                from += close.len_utf8();
            } else if text.ends_with('\\') {
                text.pop();
            } else {
                return Ok(None);
            }
            text.push(close);
        }
    }

    /// Tells R's `"a \"b\""` from a doubled quote after a backslash.
    fn is_last_quote(&self, text: &str, quote: char) -> bool {
        self.separator == Separator::Space && self.ends_field(&text[quote.len_utf8()..], false)
    }
}

/// The line under the header of a table in Markdown, or as a database prints it.
fn is_rule(line: &str) -> bool {
    line.bytes().all(|byte| b"-=+|: \t".contains(&byte)) && (line.contains("---") || line.contains("==="))
}
