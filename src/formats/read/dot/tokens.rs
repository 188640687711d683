//! The words and signs of DOT.

use std::borrow::Cow;

use crate::formats::error::{ReadErrorKind, Result};
use crate::formats::read::cursor::Cursor;

#[derive(Clone, Debug, PartialEq)]
pub enum Token<'a> {
    /// May be a keyword.
    Word(&'a str),
    Quoted(Cow<'a, str>),
    Html(&'a str),
    /// `--` or `->`.
    Link,
    Sign(char),
    End,
}

impl Token<'_> {
    pub fn is(&self, keyword: &str) -> bool {
        matches!(self, Self::Word(word) if word.eq_ignore_ascii_case(keyword))
    }
}

pub const DASH_IN_NAME: &str = "a name with a dash in it needs quotes, and a link needs -- or ->";

fn skip_space(cursor: &mut Cursor) {
    loop {
        cursor.take_while(char::is_whitespace);
        if cursor.eat("/*") {
            cursor.take(cursor.rest.find("*/").map_or(cursor.rest.len(), |at| at + 2));
        } else if cursor.eat("//") || cursor.eat("#") {
            cursor.take_line();
        } else {
            return;
        }
    }
}

/// The next token and its line.
pub fn next<'a>(cursor: &mut Cursor<'a>) -> Result<(Token<'a>, usize)> {
    skip_space(cursor);
    let line = cursor.line;
    let is_letter = |letter: char| {
        letter.is_alphanumeric()
            || letter == '_'
            || letter == '.'
            || !letter.is_ascii() && !letter.is_whitespace()
    };
    let token = match cursor.peek() {
        None => Token::End,
        Some('"') => {
            let mut text = quoted(cursor)?;
            while {
                skip_space(cursor);
                cursor.eat("+")
            } {
                skip_space(cursor);
                text.to_mut().push_str(&quoted(cursor)?);
            }
            Token::Quoted(text)
        }
        Some('<') => {
            let mut depth = 0;
            let end = cursor.rest.bytes().position(|byte| {
                depth += i32::from(byte == b'<') - i32::from(byte == b'>');
                depth == 0
            });
            let end =
                end.ok_or_else(|| ReadErrorKind::ends_early("inside the < that opens here").at(line))?;
            Token::Html(&cursor.take(end + 1)[1..end])
        }
        Some('-') if cursor.eat("--") || cursor.eat("->") => Token::Link,
        Some(first)
            if is_letter(first)
                || first == '-'
                    && cursor.rest[1..].starts_with(|next: char| next.is_ascii_digit() || next == '.') =>
        {
            let after = &cursor.rest[first.len_utf8()..];
            let word = cursor
                .take(first.len_utf8() + after.find(|letter| !is_letter(letter)).unwrap_or(after.len()));
            // Graphviz would take gw-1 for the two nodes gw and -1, which nobody means.
            if cursor.rest.strip_prefix('-').is_some_and(|rest| rest.starts_with(is_letter))
                && !word.starts_with(|first: char| first.is_ascii_digit())
            {
                return Err(ReadErrorKind::Malformed(DASH_IN_NAME).at(line));
            }
            Token::Word(word)
        }
        Some(sign) => {
            cursor.take(sign.len_utf8());
            Token::Sign(sign)
        }
    };
    Ok((token, line))
}

fn quoted<'a>(cursor: &mut Cursor<'a>) -> Result<Cow<'a, str>> {
    let line = cursor.line;
    if !cursor.eat("\"") {
        return Err(ReadErrorKind::Malformed("a + must be followed by text in quotes").at(line));
    }
    let mut is_escaped = false;
    let end = cursor.rest.bytes().position(|byte| {
        let ends = byte == b'"' && !is_escaped;
        is_escaped = byte == b'\\' && !is_escaped;
        ends
    });
    let end = end.ok_or_else(|| ReadErrorKind::ends_early("inside the quotes that open here").at(line))?;
    let text = &cursor.take(end + 1)[..end];
    Ok(if text.contains('\\') { text.replace("\\\"", "\"").replace("\\\n", "").into() } else { text.into() })
}
