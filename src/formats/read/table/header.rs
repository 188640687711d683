//! Telling titles and headers from the first links.

use super::columns::{is_numeric, usual_width};
use super::rows::Row;
use crate::formats::read::cursor::number;
use crate::formats::wording::letters_and_digits as key;

/// Header words for the two ends of a link. Both may have the same prefix or suffix: "from_id" and "to_id".
const SOURCES: &[&str] = &[
    "source", "src", "from", "origin", "start", "sender", "von", "quelle", "local", "origen", "origem",
    "origine", "van",
];
const TARGETS: &[&str] = &[
    "target",
    "destination",
    "dest",
    "dst",
    "tgt",
    "to",
    "end",
    "receiver",
    "recipient",
    "nach",
    "ziel",
    "remote",
    "destino",
    "destinazione",
    "cible",
    "naar",
];

/// Pairs that might as well be the names of two nodes.
const AMBIGUOUS_PAIRS: [[&str; 2]; 8] = [
    ["u", "v"],
    ["i", "j"],
    ["head", "tail"],
    ["parent", "child"],
    ["node", "neighbor"],
    ["node", "neighbour"],
    ["provider", "customer"],
    ["left", "right"],
];

/// Words for the second end, whatever the first is called.
const SECOND_ENDS: [&str; 8] =
    ["connectedto", "connectsto", "linkedto", "linksto", "neighbor", "neighbour", "zend", "bend"];

/// How far down a header may stand.
const MAX_TITLES: usize = 20;

/// What stands above the first link of a table.
#[derive(Default)]
pub struct Heading {
    /// How many rows stand above the header, or above the first link.
    pub titles: usize,
    pub has_header: bool,
    /// The columns that the header names as the ends.
    pub ends: Option<[usize; 2]>,
}

pub fn find_heading(rows: &[Row]) -> Heading {
    let mut searched = rows.iter().take(MAX_TITLES).enumerate();
    let named = searched.find_map(|(index, row)| Some((index, named_ends(row)?)));
    if let Some((titles, ends)) = named.filter(|&(index, ends)| !recurs(&rows[index], ends, rows)) {
        return Heading { titles, has_header: true, ends: Some(ends) };
    }
    let titles = (0..rows.len().min(MAX_TITLES))
        .take_while(|&index| is_title(&rows[index], &rows[index + 1..]))
        .count();
    let Some((first, body)) = rows[titles..].split_first().filter(|(_, body)| !body.is_empty()) else {
        return Heading { titles, ..Heading::default() };
    };
    let ends = ambiguous_ends(first, body);
    let is_text = |column: usize| !first.field(column).is_empty() && number(first.field(column)).is_none();
    let heads_numbers =
        (0..first.fields.len().min(50)).any(|column| is_text(column) && is_numeric(body, column));
    let heads_row_names = first.field(0).is_empty() && first.filled().count() >= 2;
    let names_second_end = SECOND_ENDS.contains(&key(first.field(1)).as_str());
    // pandas numbers the columns that have no names.
    let counts_columns = (0..first.fields.len()).all(|column| first.field(column) == column.to_string())
        && first.fields.len() >= 2
        && body.iter().all(|row| number(row.field(0)).or(number(row.field(1))).is_none());
    let is_unlike_links = heads_numbers || names_second_end || counts_columns;
    let has_header = ends.is_some() || heads_row_names || is_unlike_links && !recurs(first, [0, 1], body);
    Heading { titles, has_header, ends }
}

/// The columns of the ends, if the row names them beyond doubt.
pub fn named_ends(row: &Row) -> Option<[usize; 2]> {
    let keys = keys(row);
    let after = |words: &[&str]| -> Vec<(usize, &str)> {
        let rests = keys.iter().enumerate().flat_map(|(column, key)| {
            let around = |word: &&str| key.strip_prefix(word).or(key.strip_suffix(word));
            words.iter().filter_map(around).map(move |rest| (column, rest))
        });
        rests.collect()
    };
    let (sources, targets) = (after(SOURCES), after(TARGETS));
    let pairs =
        sources.iter().flat_map(|a| targets.iter().filter(|b| a.0 != b.0 && a.1 == b.1).map(move |b| (a, b)));
    // Beside "source" and "target", "start" and "end" are likelier to be times, so they rank last.
    let rank = |column: usize, rest: &str| (keys[column].starts_with("start"), rest.len());
    pairs.min_by_key(|(a, _)| rank(a.0, a.1)).map(|(a, b)| [a.0, b.0])
}

/// Headers such as "node1, node2" or "u, v", provided that the rows below look different.
fn ambiguous_ends(row: &Row, body: &[Row]) -> Option<[usize; 2]> {
    let keys = keys(row);
    // Names such as "r1" and "r2", or "u" and "v", have one pattern: all but their last digits or letter.
    let pattern = |name: &str| {
        let key = key(name);
        let stem = key.trim_end_matches(|letter: char| letter.is_ascii_digit());
        let cut = if stem.len() < key.len() {
            stem.len()
        } else {
            key.char_indices().last().map_or(0, |(at, _)| at)
        };
        (number(name).is_some(), key[..cut].to_owned())
    };
    let is_pair = |a: &str, b: &str| {
        let counted = |(one, two): (&str, &str)| {
            a.strip_suffix(one).is_some_and(|stem| {
                stem.len() > usize::from(one == "a") * 2
                    && b.strip_suffix(two) == Some(stem)
                    && number(stem).is_none()
            })
        };
        AMBIGUOUS_PAIRS.contains(&[a, b]) || [("1", "2"), ("a", "b")].into_iter().any(counted)
    };
    let mut pairs = (0..keys.len()).flat_map(|a| (0..keys.len()).map(move |b| [a, b]));
    let ends = pairs.find(|&[a, b]| is_pair(&keys[a], &keys[b]))?;
    let is_alike = |other: &Row| {
        ends.iter()
            .any(|&end| ends.iter().any(|&column| pattern(other.field(column)) == pattern(row.field(end))))
    };
    (!body.iter().any(is_alike)).then_some(ends)
}

/// A phrase that names no node of the rows below, and is not shaped like them.
fn is_title(row: &Row, body: &[Row]) -> bool {
    let (width, usual) = (row.filled().count(), usual_width(body));
    let Some(next) = body.first().filter(|_| usual >= 2) else { return false };
    // In Markdown the gap is a rule, and the row above it the header.
    let is_markdown = row.field(0).is_empty() && next.field(0).is_empty() && width == usual;
    let stands_apart = next.line > row.line + 1 && !is_markdown;
    let length = |row: &Row| row.filled().map(str::len).sum::<usize>();
    let is_phrase = match width {
        1 => {
            row.field(0).contains(' ')
                || row.field(0).ends_with(':')
                || (stands_apart || is_numeric(body, 0)) && length(row) > 3
        }
        _ if width == usual => stands_apart && body.iter().all(|other| length(row) > length(other) + 4),
        // R leaves out the header of its row names.
        _ => {
            width + 1 != usual
                && body.iter().filter(|other| other.filled().count() == usual).count() * 10 >= body.len() * 8
                && !row.field(0).is_empty()
                && !row.field(0).ends_with(':')
        }
    };
    let has_words = row.filled().take(2).all(|field| number(field).is_none());
    is_phrase
        && has_words
        && !body
            .iter()
            .any(|other| other.filled().take(2).any(|name| row.filled().take(50).any(|word| word == name)))
}

/// Whether this is the header of the table of nodes that Gephi exports beside its table of links.
pub fn is_header_of_nodes(header: &[String]) -> bool {
    matches!(header, [id, label, ..] if key(id) == "id" && matches!(key(label).as_str(), "label" | "name"))
}

/// Whether one of the row's two ends is an end in a different row too.
pub fn recurs(row: &Row, ends: [usize; 2], rows: &[Row]) -> bool {
    let names = ends.map(|end| row.field(end));
    let mut others = rows.iter().filter(|other| other.fields != row.fields);
    others.any(|other| {
        ends.iter().any(|&end| !other.field(end).is_empty() && names.contains(&other.field(end)))
    })
}

fn keys(row: &Row) -> Vec<String> {
    row.fields.iter().take(60).map(|field| key(field)).collect()
}
