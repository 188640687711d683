//! The first rows of a table, and the separator that makes the most sense of them.

use foldhash::HashSet;

use super::header::named_ends;
use super::rows::{Row, Rows, Separator};
use crate::formats::read::cursor::number;

const MOST_ROWS: usize = 400;
const MAX_BYTES: usize = 256 << 10;

/// The first rows, up to any fault; reading the whole table reports that.
pub fn first_rows(text: &str, separator: Separator) -> Vec<Row<'_>> {
    let mut rows = Rows::new(text, separator);
    let (mut sample, mut bytes) = (Vec::new(), 0);
    while sample.len() < MOST_ROWS && (sample.len() < 4 || bytes < MAX_BYTES) {
        let before = rows.unread_bytes();
        let Some(Ok(row)) = rows.next() else { break };
        bytes += if sample.is_empty() { 0 } else { before - rows.unread_bytes() };
        sample.push(row);
    }
    sample
}

/// A separator is likely if it splits most rows, and into columns that share names, as the ends of links do.
pub fn likeliest_separator(text: &str) -> Separator {
    let samples = Separator::ALL.map(|separator| (separator, first_rows(text, separator)));
    let most_rows = samples.iter().map(|(_, rows)| rows.len()).max().unwrap_or(0).max(1);
    let score = |separator: Separator, rows: &[Row]| {
        let split = rows.iter().filter(|row| row.fields.len() >= 2).count();
        if split == 0 {
            return 0.0;
        }
        let has_spaces = || {
            rows.iter()
                .filter(|row| row.fields.len() >= 2)
                .any(|row| row.fields.iter().any(|f| f.is_empty() || f.contains(' ')))
        };
        let trust = match separator {
            // Tabs and spaces mixed are all just spaces.
            Separator::Tab if split < rows.len() && !has_spaces() => 0.0,
            Separator::Space => 0.0,
            Separator::Dash | Separator::Colon
                if rows.iter().any(|row| row.filled().any(|f| f.contains([' ', ',', ';', '\t', '|']))) =>
            {
                return 0.0;
            }
            Separator::Dash | Separator::Colon => -0.45,
            _ => 0.35,
        };
        let has_header =
            !separator.draws_links() && rows.iter().take(20).any(|row| named_ends(row).is_some());
        let leaves_marks = separator == Separator::Space
            && rows.iter().any(|row| row.field(0).ends_with([',', ';']) || is_mark(row.field(1)));
        let coverage = split as f64 / if split == rows.len() && split > 3 { split } else { most_rows } as f64;
        coverage + trust + f64::from(has_header) + 0.5 * f64::from(share_names(rows, 0, 1))
            - f64::from(leaves_marks) * 0.9
    };
    let scored = samples.iter().map(|(separator, rows)| (score(*separator, rows), *separator));
    scored.fold((0.0, Separator::Space), |best, next| if next.0 > best.0 { next } else { best }).1
}

fn is_mark(field: &str) -> bool {
    !field.is_empty() && field.chars().all(|letter| ",;|-<>=–—→↔←".contains(letter))
}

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
