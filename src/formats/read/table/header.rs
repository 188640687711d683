//! Telling titles and headers from the first links.

use super::rows::Row;
use super::sample::{is_cost, is_number, is_numeric, usual_width};
use crate::formats::wording::letters_and_digits as key;

/// Header words for the two ends of a link. Both may have the same prefix or suffix: "from_id" and "to_id".
const SOURCES: &str = "source src from origin start sender von quelle local origen origem origine van";
const TARGETS: &str = "target destination dest dst tgt to end receiver recipient nach ziel remote destino destinazione cible naar";
/// Pairs that might as well be the names of two nodes.
const AMBIGUOUS_PAIRS: &str = "u,v i,j head,tail parent,child node,neighbor node,neighbour provider,customer \
    left,right aend,zend aend,bend";
/// Words for the second end, whatever the first is called.
const SECOND_ENDS: &str = "connectedto connectsto linkedto linksto neighbor neighbour";
/// How far down a header may stand.
pub const MAX_TITLES: usize = 20;

/// What stands above the first link of a table.
#[derive(Default)]
pub struct Heading {
    /// How many rows stand above the header, or above the first link.
    pub titles: usize,
    pub has_header: bool,
    /// The columns that the header names as the ends.
    pub ends: Option<[usize; 2]>,
}

/// A header names the ends, or has an empty corner, or is unlike the rows below and names none of their nodes.
/// `is_drawn` says that arrows or other signs mark the links, so that no link can be a header.
pub fn find_heading(rows: &[Row], is_drawn: bool) -> Heading {
    let named = rows.iter().take(MAX_TITLES).enumerate().find_map(|(at, row)| Some((at, named_ends(row)?)));
    if let Some((titles, ends)) = named.filter(|&(at, ends)| !recurs(&rows[at], ends, rows)) {
        return Heading { titles, has_header: true, ends: Some(ends) };
    } else if is_drawn {
        return Heading { titles: count_phrases(rows), ..Heading::default() };
    }
    let titles =
        (0..rows.len().min(MAX_TITLES)).take_while(|&at| is_title(&rows[at], &rows[at + 1..])).count();
    let Some((first, body)) = rows[titles..].split_first().filter(|(_, body)| !body.is_empty()) else {
        return Heading { titles, ..Heading::default() };
    };
    let ends = ambiguous_ends(first, body);
    let mut cells = first.fields.iter().take(50).enumerate();
    let heads_numbers = cells.any(|(at, cell)| !cell.is_empty() && !is_cost(cell) && is_numeric(body, at));
    let names_second_end = SECOND_ENDS.split(' ').any(|word| word == key(first.field(1)));
    // pandas numbers the columns that have no names.
    let counts_columns = first.fields.iter().zip(0..).all(|(cell, index)| cell.parse() == Ok(index))
        && !body.iter().flat_map(Row::ends).any(is_number);
    let is_unlike = (heads_numbers || names_second_end || counts_columns) && !recurs(first, [0, 1], body);
    let has_corner = first.field(0).is_empty();
    Heading { titles, has_header: ends.is_some() || first.width() > 1 && (has_corner || is_unlike), ends }
}

/// The columns of the ends, if the row names them beyond doubt.
pub fn named_ends(row: &Row) -> Option<[usize; 2]> {
    let keys = keys(row);
    let affixes = |words: &'static str| {
        keys.iter().enumerate().flat_map(move |(column, key)| {
            let around = |word| key.strip_prefix(word).or(key.strip_suffix(word));
            words.split(' ').filter_map(around).map(move |affix| (column, affix))
        })
    };
    let pairs = affixes(SOURCES).flat_map(|a| affixes(TARGETS).map(move |b| (a, b)));
    // Beside "source" and "target", "start" and "end" are likelier to be times, so they rank last.
    let rank = |(column, affix): (usize, &str)| (keys[column].starts_with("start"), affix.len());
    pairs.filter(|(a, b)| a.0 != b.0 && a.1 == b.1).min_by_key(|&(a, _)| rank(a)).map(|(a, b)| [a.0, b.0])
}

/// Headers such as "node1, node2" or "u, v", provided that no name below follows their pattern.
fn ambiguous_ends(row: &Row, body: &[Row]) -> Option<[usize; 2]> {
    let keys = keys(row);
    // Names such as "r1" and "r2", or "u" and "v", have one pattern: all but their last digits or letter.
    let pattern = |name: &str| {
        let mut key = key(name);
        key.pop();
        (is_number(name), key.trim_end_matches(|letter: char| letter.is_ascii_digit()).to_owned())
    };
    let is_pair = |a: &str, b: &str| {
        let stem = |one, two| a.strip_suffix(one).filter(|&stem| b.strip_suffix(two) == Some(stem));
        stem('1', '2').is_some_and(|stem| !stem.is_empty() && !is_number(stem))
            || stem('a', 'b').is_some_and(|stem| stem.len() > 2)
            || AMBIGUOUS_PAIRS.split(' ').any(|pair| pair.split_once(',') == Some((a, b)))
    };
    let mut pairs = (0..keys.len()).flat_map(|a| (0..keys.len()).map(move |b| [a, b]));
    let ends = pairs.find(|&[a, b]| is_pair(&keys[a], &keys[b]))?;
    let own = ends.map(|end| pattern(row.field(end)));
    body.iter().all(|other| ends.iter().all(|&end| !own.contains(&pattern(other.field(end))))).then_some(ends)
}

/// Whether the row begins with words, and has none that is an end of a row below. Only such a row can be a title.
pub fn names_no_node(row: &Row, body: &[Row]) -> bool {
    let is_node = |word: &str| body.iter().flat_map(Row::ends).any(|end| end == word);
    !body.is_empty() && !row.ends().any(is_number) && !row.filled().take(50).any(is_node)
}

/// How many rows at the top are several words without a cost, a mark or a node.
pub fn count_phrases(rows: &[Row]) -> usize {
    let is_phrase = |&at: &usize| {
        let (row, body) = (&rows[at], &rows[at + 1..]);
        let is_listed = body.iter().flat_map(Row::filled).any(|name| name == row.field(0));
        let is_plain = row.width() == 1
            || !row.is_marked() && !row.filled().flat_map(str::split_whitespace).any(is_cost);
        row.text.contains([' ', ',', ';', '\t']) && is_plain && !is_listed && names_no_node(row, body)
    };
    (0..rows.len().min(3)).take_while(is_phrase).count()
}

/// A title names no node, and is a lone phrase, or is not as wide as the even rows below, or is longer and set apart.
fn is_title(row: &Row, body: &[Row]) -> bool {
    let (usual, evenness) = usual_width(body);
    // In Markdown the gap is a rule, and the row above it the header.
    let stands_apart =
        body.first().is_some_and(|next| next.line > row.line + 1) && !row.text.starts_with('|');
    let is_unlike = match row.width() {
        1 => row.field(0).contains([' ', ':']) || (stands_apart || is_numeric(body, 0)) && row.text.len() > 3,
        width if width == usual => {
            stands_apart && body.iter().all(|other| row.text.len() > other.text.len() + 4)
        }
        // R leaves out the header of its row names, and pandas leaves it blank.
        width => width + 1 != usual && !row.field(0).is_empty() && evenness >= 0.8,
    };
    usual > 1 && is_unlike && names_no_node(row, body)
}

/// Whether one of the row's two ends is an end in a different row too.
pub fn recurs(row: &Row, ends: [usize; 2], rows: &[Row]) -> bool {
    let own = ends.map(|end| row.field(end));
    let others = rows.iter().filter(|other| other.fields != row.fields);
    others
        .flat_map(|other| ends.map(|end| other.field(end)))
        .any(|name| !name.is_empty() && own.contains(&name))
}

fn keys(row: &Row) -> Vec<String> {
    row.fields.iter().take(60).map(|field| key(field)).collect()
}
