//! A line as words and the signs between them, for rows that mix separators: `A: (B, 4), (C, 1)`.

use super::rows::{ARROWS, DASHES};

/// Where a line is cut, besides at punctuation and arrows.
#[derive(Clone, Copy, PartialEq)]
pub enum Cuts {
    Spaces,
    /// The same, but 2,5 is one number.
    SpacesNotDecimals,
    /// Names may hold spaces.
    PunctuationOnly,
    /// Names may hold spaces, and a space precedes the cost: `New York 4`.
    BeforeNumbers,
    /// `A-B 4`
    SpacesAndDashes,
    /// A spreadsheet's cell holds the whole list: `A,"B:4, C:1"`.
    InsideQuotes,
}

impl Cuts {
    pub const ALL: [Self; 6] = [
        Self::Spaces,
        Self::SpacesNotDecimals,
        Self::PunctuationOnly,
        Self::BeforeNumbers,
        Self::SpacesAndDashes,
        Self::InsideQuotes,
    ];
}

pub struct Word<'a> {
    pub text: &'a str,
    /// The signs before it, without white space.
    pub gap: &'a str,
}

/// The length of the sign that `rest` begins with, after the character `before`.
fn sign_length(before: Option<char>, rest: &str, cuts: Cuts) -> Option<usize> {
    let first = rest.chars().next()?;
    let after = &rest[first.len_utf8()..];
    let is_digit = |letter: char| letter.is_ascii_digit();
    let is_sign = match first {
        ',' => {
            !(cuts == Cuts::SpacesNotDecimals && before.is_some_and(is_digit) && after.starts_with(is_digit))
        }
        ';' | ':' | '|' | '=' | '(' | ')' | '[' | ']' | '{' | '}' | '\t' => true,
        '"' => cuts == Cuts::InsideQuotes,
        _ if first.is_whitespace() => match cuts {
            Cuts::PunctuationOnly => false,
            Cuts::BeforeNumbers => after.starts_with(is_digit),
            _ => true,
        },
        _ if DASHES.contains(&first) => {
            before.is_some_and(char::is_whitespace) && after.starts_with(char::is_whitespace)
                || cuts == Cuts::SpacesAndDashes && before.is_some_and(char::is_alphanumeric)
        }
        _ => false,
    };
    let arrow = ARROWS.iter().find(|arrow| rest.starts_with(**arrow));
    arrow.map(|arrow| arrow.len()).or(is_sign.then_some(first.len_utf8()))
}

pub fn words(line: &str, cuts: Cuts) -> Vec<Word<'_>> {
    let line = line.split_once(" #").map_or(line, |(data, _)| data);
    let sign_at = |at: usize| sign_length(line[..at].chars().next_back(), &line[at..], cuts);
    let (mut words, mut gap_start, mut at) = (Vec::new(), 0, 0);
    while let Some(first) = line[at..].chars().next() {
        if let Some(length) = sign_at(at).or(first.is_whitespace().then_some(first.len_utf8())) {
            at += length;
            continue;
        }
        let (gap, rest) = (line[gap_start..at].trim(), &line[at..]);
        let quoted = rest.strip_prefix(['"', '\'']).and_then(|body| body.split_once(first));
        let (text, length) = match quoted {
            Some((text, _)) => (text, text.len() + 2),
            None => {
                let end = rest.char_indices().map(|(end, _)| end).find(|end| sign_at(at + end).is_some());
                let text = &rest[..end.unwrap_or(rest.len())];
                (text.trim_end(), text.len())
            }
        };
        words.extend((!text.is_empty()).then_some(Word { text, gap }));
        at += length;
        gap_start = at;
    }
    words
}
