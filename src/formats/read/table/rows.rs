//! Lines into fields.
//!
//! The `csv` crate cannot serve here: typed lists have runs of spaces, arrows, spaces before
//! quotes, and comments after the last field.

use std::borrow::Cow;
use std::mem::take;
use std::net::Ipv6Addr;

use crate::formats::error::{ReadErrorKind, Result};
use crate::formats::limits::{Limit, MAX_LINE_BYTES};
use crate::formats::options::Separator;
use crate::formats::read::cursor::{Cursor, number};
use crate::formats::syntax::unguarded;

/// Longest first. These separate names even with no spaces around them.
const ARROWS: [&str; 12] = ["<-->", "<->", "<=>", "-->", "<--", "---", "--", "->", "<-", "=>", "↔", "→"];
pub const DASHES: [char; 4] = ['-', '–', '—', '←'];

/// One row with at least one field that is not empty.
#[derive(Clone, Debug, Default)]
pub struct Row<'a> {
    pub line: usize,
    /// The row's first line, as it stands.
    pub text: &'a str,
    /// A field is owned if it stood in quotes.
    pub fields: Vec<Cow<'a, str>>,
    /// Under arrows or a mixed separator: the signs and spaces before each field.
    pub gaps: Vec<&'a str>,
    /// The inside of a dictionary that follows the fields, as networkx writes one.
    pub attributes: &'a str,
}

impl Row<'_> {
    pub fn field(&self, column: usize) -> &str {
        self.fields.get(column).map_or("", |field| field)
    }

    pub fn gap(&self, column: usize) -> &str {
        self.gaps.get(column).unwrap_or(&"")
    }

    pub fn width(&self) -> usize {
        self.filled().count()
    }

    /// The first two fields that are not empty.
    pub fn ends(&self) -> impl Iterator<Item = &str> {
        self.filled().take(2)
    }

    pub fn filled(&self) -> impl Iterator<Item = &str> {
        self.fields.iter().map(|field| field.as_ref()).filter(|field| !field.is_empty())
    }

    /// Those of the two fields that are filled and stood in no quotes.
    pub fn bare_ends(&self, ends: [usize; 2]) -> impl Iterator<Item = &str> {
        let is_bare = |field: &&Cow<str>| matches!(field, Cow::Borrowed(name) if !name.is_empty());
        ends.into_iter().filter_map(|end| self.fields.get(end)).filter(is_bare).map(AsRef::as_ref)
    }

    pub fn has_direction(&self) -> bool {
        self.gaps.iter().any(|gap| gap.contains(['>', '→']) != gap.contains(['<', '←']))
    }

    /// Whether the first field stands alone, or a sign such as a colon sets it apart.
    pub fn is_marked(&self) -> bool {
        let has_sign = self.gap(1).contains([':', '|', '=']) || self.field(0).ends_with(':');
        self.width() == 1 || has_sign || is_arrow(self.gap(1))
    }

    /// Where names may hold spaces, `Las Vegas 3` is a name and a cost, unless a cost follows it.
    pub fn costs_apart(mut self, separator: Separator) -> Self {
        if separator == Separator::Punctuation {
            let (fields, gaps) = (take(&mut self.fields), take(&mut self.gaps));
            for (at, field) in fields.iter().enumerate() {
                let may_split = at > 0 && fields.get(at + 1).is_none_or(|next| number(next).is_none());
                let split = field.rsplit_once(' ').filter(|(_, cost)| may_split && number(cost).is_some());
                let (name, cost) = split.unzip();
                self.fields.extend(
                    [name.unwrap_or(field)].into_iter().chain(cost).map(|part| part.to_owned().into()),
                );
                self.gaps.extend([gaps[at]].into_iter().chain(cost.and(Some(" "))));
            }
        }
        self
    }
}

/// The rows of a text, without blank lines, rules and comments.
#[derive(Clone)]
pub struct Rows<'a> {
    pub cursor: Cursor<'a>,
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
        Self::from(Cursor::new(text), separator)
    }

    pub fn from(cursor: Cursor<'a>, separator: Separator) -> Self {
        Self { cursor, separator, comments_like_data: Vec::new() }
    }

    fn row(&mut self) -> Result<Row<'a>> {
        let line = self.cursor.clone().take_line().trim();
        let mut row = Row { line: self.cursor.line, text: line, ..Row::default() };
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
        if self.separator.is_mixed() {
            return self.mixed_fields(row);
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
            row.fields.push(self.field()?);
            self.skip_padding();
            if self.separator != Separator::Space {
                let Some(length) = separator_length(self.separator, self.cursor.rest, true) else {
                    return Ok(row);
                };
                let mark = self.cursor.take(length);
                if self.separator.is_arrow_or_dash() {
                    row.gaps.resize(row.fields.len(), "");
                    row.gaps.push(mark);
                }
            }
        }
    }

    /// The words of a line such as `A: (B, 4), (C, 1)`, and the signs between them.
    fn mixed_fields(&mut self, mut row: Row<'a>) -> Result<Row<'a>> {
        loop {
            let start = self.cursor.rest;
            let gap = loop {
                self.skip_padding();
                let gap = &start[..start.len() - self.cursor.rest.len()];
                let after_space = gap.ends_with(char::is_whitespace);
                if self.ends_row(self.cursor.rest, after_space) {
                    return Ok(row);
                }
                match separator_length(self.separator, self.cursor.rest, after_space) {
                    Some(length) => drop(self.cursor.take(length)),
                    None => break gap,
                }
            };
            let field = self.field()?;
            // After a name, as in "B 2,5", the comma is a decimal one.
            if let ([.., name, whole], [.., before]) = (&mut row.fields[..], &row.gaps[..])
                && (gap == "," && !before.contains(',') && number(name).is_none())
                && [&*whole, &field].iter().all(|digits| digits.parse::<u64>().is_ok())
            {
                *whole = format!("{whole},{field}").into();
            } else {
                row.fields.push(field);
                row.gaps.push(gap);
            }
        }
    }

    fn field(&mut self) -> Result<Cow<'a, str>> {
        Ok(self.quoted()?.unwrap_or_else(|| self.unquoted().into()))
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
            matches!(self.separator, Separator::Space | Separator::Signs)
                || words.chars().next().is_none_or(char::is_whitespace)
        };
        text.is_empty()
            || text.starts_with('\n')
            || after_space && (text.strip_prefix('#').is_some_and(is_comment) || text.starts_with("// "))
    }

    fn ends_field(&self, text: &str, after_space: bool) -> bool {
        self.ends_row(text, after_space) || separator_length(self.separator, text, after_space).is_some()
    }

    fn unquoted(&mut self) -> &'a str {
        let rest = self.cursor.rest;
        let head = || rest.bytes().take(40).take_while(|&byte| byte != b'\n');
        // networkx names a grid's nodes "(0, 1)", and an IPv6 address holds colons.
        let start = if self.separator == Separator::Space && rest.starts_with('(') {
            head().position(|byte| byte == b')').unwrap_or(0)
        } else if self.separator.is_mixed() {
            let length = head().take_while(|&byte| byte.is_ascii_hexdigit() || byte == b':').count();
            rest[..length].parse::<Ipv6Addr>().map_or(rest.ceil_char_boundary(1), |_| length)
        } else {
            0
        };
        let (mut after_space, mut end) = (start == 0, rest.len());
        for (at, letter) in rest[start..].char_indices() {
            if !letter.is_ascii_alphanumeric() && self.ends_field(&rest[start + at..], after_space) {
                end = start + at;
                break;
            }
            after_space = letter.is_whitespace();
        }
        self.cursor.take(rest[..end].trim_end().len())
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
                return if open == '"' && !self.separator.is_mixed() { Err(unclosed) } else { Ok(None) };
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
    if let Some(letter) = separator.letter() {
        return (letter == first).then_some(1);
    }
    let is_dash = DASHES.contains(&first);
    let is_loose = || after_space && text[first.len_utf8()..].chars().next().is_none_or(char::is_whitespace);
    let is_sign = match separator {
        Separator::Space => return first.is_whitespace().then_some(0),
        Separator::Signs | Separator::SignsAndDashes if first.is_whitespace() => return Some(0),
        Separator::Dash => is_dash,
        Separator::SignsAndDashes => is_dash && !after_space,
        // A spreadsheet's cell may hold a whole list: `A,"B:4, C:1"`.
        Separator::Punctuation => first == '"' || first == '\t',
        _ => false,
    };
    let is_sign = is_sign || is_dash && is_loose() || separator.is_mixed() && ",;:|=()[]{}".contains(first);
    let arrow = ARROWS.iter().find(|arrow| text.starts_with(**arrow));
    arrow.map(|arrow| arrow.len()).or(is_sign.then_some(first.len_utf8()))
}

pub fn is_arrow(gap: &str) -> bool {
    gap.contains(DASHES) || gap.contains(['>', '→', '↔'])
}

/// The line under the header of a table in Markdown, or as a database prints it.
fn is_rule(line: &str) -> bool {
    line.bytes().all(|byte| b"-=+|: \t".contains(&byte)) && (line.contains("---") || line.contains("==="))
}
