//! What the columns of a few rows have in common.

use foldhash::HashSet;

use super::rows::Row;
use crate::formats::read::cursor::number;

/// Whether some name stands in both columns.
pub fn share_names(rows: &[Row], a: usize, b: usize) -> bool {
    let names: HashSet<&str> = rows.iter().map(|row| row.field(a)).filter(|name| !name.is_empty()).collect();
    rows.iter().any(|row| names.contains(row.field(b)))
}

/// Whether the column has values, and all are numbers.
pub fn is_numeric(rows: &[Row], column: usize) -> bool {
    let mut values = rows.iter().map(|row| row.field(column)).filter(|value| !value.is_empty()).peekable();
    values.peek().is_some() && values.all(|value| number(value).is_some())
}

/// The commonest number of filled fields; the greater of two that tie.
pub fn usual_width(rows: &[Row]) -> usize {
    let mut widths: Vec<usize> = rows.iter().map(|row| row.filled().count()).collect();
    widths.sort_unstable();
    widths.chunk_by(|a, b| a == b).max_by_key(|same| same.len()).map_or(0, |same| same[0])
}
