//! The first rows of a table, which are the evidence for its readings, and what their columns have in common.

use foldhash::HashSet;

use super::rows::{Row, Rows};
use crate::formats::read::cost_values::{cost_number, is_infinite_cost};
use crate::formats::read::cursor::number;

pub const MAX_ROWS: usize = 400;
const MAX_BYTES: usize = 256 << 10;
const SECTION_WORDS: [&str; 6] = ["start", "begin", "nodes", "routers", "links", "edges"];
pub const TOTAL_WORDS: [&str; 7] = ["total", "totals", "grand total", "subtotal", "sum", "summe", "gesamt"];

/// The first rows, up to any fault; reading the whole table reports that.
pub fn sample(rows: Rows) -> Vec<Row> {
    let mut bytes = 0;
    let has_room = |(index, row): &(usize, Row)| {
        bytes += row.text.len();
        *index < 8 || bytes < MAX_BYTES
    };
    let rows = rows.flatten().filter(|row| !is_total(row)).take(MAX_ROWS);
    rows.enumerate().take_while(has_room).map(|(_, row)| row).collect()
}

pub fn is_among(words: &[&str], word: &str) -> bool {
    let word = word.trim_end_matches([':', '.']);
    words.iter().any(|known| word.eq_ignore_ascii_case(known))
}

/// A word such as "Links:" on a line of its own.
pub fn is_section(row: &Row) -> bool {
    is_among(&SECTION_WORDS, row.text)
}

/// A spreadsheet's "Total", followed only by numbers.
pub fn is_total(row: &Row) -> bool {
    let mut words = row.filled();
    let may_be_link =
        || row.fields.len() == 2 && row.text.starts_with(char::is_lowercase) && !row.text.contains(':');
    words.next().is_some_and(|first| is_among(&TOTAL_WORDS, first))
        && row.width() > 1
        && words.all(is_cost)
        && !may_be_link()
}

/// Names are short or have capitals, so a sentence is told by its words in lower case.
pub fn is_sentence(text: &str) -> bool {
    let words = text.split(' ').filter(|word| word.len() > 1 && word.chars().all(char::is_lowercase)).count();
    words > 3 || words > 1 && text.ends_with(['.', '?', '!'])
}

pub fn is_cost(word: &str) -> bool {
    cost_number(word).is_some() || is_infinite_cost(word)
}

pub fn is_number(word: &str) -> bool {
    number(word).is_some()
}

pub fn is_address(word: &str) -> bool {
    word == "localhost" || word.parse::<std::net::IpAddr>().is_ok()
}

/// Lower numbers are likelier to be costs or ids.
pub fn is_port(word: &str) -> bool {
    word.parse::<u16>().is_ok_and(|port| port >= 1024)
}

/// The fields of a column that are not empty.
pub fn column<'r>(rows: &'r [Row], index: usize) -> impl Iterator<Item = &'r str> {
    rows.iter().map(move |row| row.field(index)).filter(|field| !field.is_empty())
}

/// Whether some name stands in both columns, as the ends of links do.
pub fn share_names(rows: &[Row], [a, b]: [usize; 2]) -> bool {
    let names: HashSet<&str> = column(rows, a).collect();
    column(rows, b).any(|name| names.contains(name))
}

pub fn are_distinct<'a>(mut names: impl Iterator<Item = &'a str>) -> bool {
    let mut seen = HashSet::default();
    names.all(|name| seen.insert(name))
}

/// Whether the column has values, and all are numbers.
pub fn is_numeric(rows: &[Row], index: usize) -> bool {
    column(rows, index).next().is_some() && column(rows, index).all(is_number)
}

/// The commonest number of filled fields, the greater of two that tie, and the share of the rows that have it.
pub fn usual_width(rows: &[Row]) -> (usize, f64) {
    let mut widths: Vec<usize> = rows.iter().map(Row::width).filter(|&width| width > 1).collect();
    widths.sort_unstable();
    let commonest = widths.chunk_by(|a, b| a == b).max_by_key(|same| same.len());
    commonest.map_or((0, 1.0), |same| (same[0], same.len() as f64 / widths.len() as f64))
}
