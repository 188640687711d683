//! Lines into fields.
//!
//! The `csv` crate cannot serve here: typed lists have runs of spaces, arrows, spaces before
//! quotes, and comments after the last field.

use std::borrow::Cow;

use crate::formats::error::{ReadErrorKind, Result};
use crate::formats::limits::{Limit, MAX_LINE_BYTES};
use crate::formats::options::Separator;
use crate::formats::read::cursor::Cursor;
use crate::formats::syntax::unguarded;

/// Longest first. These separate names even with no spaces around them.
pub const ARROWS: [&str; 12] = ["<-->", "<->", "<=>", "-->", "<--", "---", "--", "->", "<-", "=>", "↔", "→"];
pub const DASHES: [char; 4] = ['-', '–', '—', '←'];

/// One row with at least one field that is not empty.
#[derive(Clone, Debug, Default)]
pub struct Row<'a> {
    pub line: usize,
    pub fields: Vec<Cow<'a, str>>,
    /// The inside of a dictionary that follows the fields, as networkx writes one.
    pub attributes: &'a str,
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
    pub comments_like_data: Vec<usize>,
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
                Err(error) => {
                    self.cursor.rest = "";
                    return Some(Err(error));
                }
            }
        }
        None
    }
}

impl<'a> Rows<'a> {
    pub fn new(text: &'a str, separator: Separator) -> Self {
        Self { cursor: Cursor::new(text), separator, comments_like_data: Vec::new() }
    }

    pub fn unread_bytes(&self) -> usize {
        self.cursor.rest.len()
    }

    fn row(&mut self) -> Result<Row<'a>> {
        let mut row = Row { line: self.cursor.line, ..Row::default() };
        let line = self.cursor.clone().take_line().trim();
        if line.len() > MAX_LINE_BYTES {
            return Err(ReadErrorKind::OverLimit(Limit::LineBytes).at(row.line));
        }
        if is_rule(line) {
            return Ok(row);
        }
        if line.starts_with(['#', '%']) || line.starts_with("//") {
            let may_be_data = self.separator.letter().is_some_and(|letter| line.contains(letter));
            if may_be_data && line[1..].starts_with(char::is_alphanumeric) {
                self.comments_like_data.push(row.line);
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
                row.attributes = self.cursor.take_line().trim_end().trim_matches(['{', '}']);
                return Ok(row);
            }
            if self.separator == Separator::Space && self.ends_row(rest, true) {
                return Ok(row);
            }
            let field = match self.quoted()? {
                Some(field) => field,
                None => self.unquoted().into(),
            };
            row.fields.push(field);
            self.skip_padding();
            if self.separator != Separator::Space {
                let Some(length) = separator_length(self.separator, self.cursor.rest, true) else {
                    return Ok(row);
                };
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

    /// Whether the line ends here, or a comment begins. Where names may hold spaces, "Rack #2" is a name,
    /// so there the `#` of a comment needs a space on both sides.
    fn ends_row(&self, text: &str, after_space: bool) -> bool {
        let is_comment = |words: &str| {
            self.separator == Separator::Space || words.chars().next().is_none_or(char::is_whitespace)
        };
        text.is_empty()
            || text.starts_with('\n')
            || after_space && text.strip_prefix('#').is_some_and(is_comment)
    }

    fn ends_field(&self, text: &str, after_space: bool) -> bool {
        self.ends_row(text, after_space) || separator_length(self.separator, text, after_space).is_some()
    }

    fn unquoted(&mut self) -> &'a str {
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
                let unclosed =
                    ReadErrorKind::Malformed("a quote opens here and is never closed").at(self.cursor.line);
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

/// The length of the separator that `text` begins with, which is 0 for spaces.
fn separator_length(separator: Separator, text: &str, after_space: bool) -> Option<usize> {
    let first = text.chars().next()?;
    match separator {
        Separator::Space => first.is_whitespace().then_some(0),
        Separator::Arrow | Separator::Dash => {
            let is_loose =
                || after_space && text[first.len_utf8()..].chars().next().is_none_or(char::is_whitespace);
            let is_dash = DASHES.contains(&first) && (separator == Separator::Dash || is_loose());
            let arrow = ARROWS.iter().find(|arrow| text.starts_with(**arrow));
            arrow.map(|arrow| arrow.len()).or(is_dash.then_some(first.len_utf8()))
        }
        _ => (separator.letter() == Some(first)).then_some(1),
    }
}

/// The line under the header of a table in Markdown, or as a database prints it.
fn is_rule(line: &str) -> bool {
    line.bytes().all(|byte| b"-=+|: \t".contains(&byte)) && (line.contains("---") || line.contains("==="))
}
