//! The first rows of a table, and the separator that makes the most sense of them.

use super::columns::share_names;
use super::header::named_ends;
use super::rows::{Row, Rows};
use crate::formats::options::Separator;
use crate::formats::wording::excerpt;

pub const MAX_SAMPLE_ROWS: usize = 400;
pub const MAX_SAMPLE_BYTES: usize = 256 << 10;
const PREVIEW_ROWS: usize = 8;
const PREVIEW_COLUMNS: usize = 12;

/// The first rows, up to any fault; reading the whole table reports that.
pub fn first_rows(text: &str, separator: Separator) -> Vec<Row<'_>> {
    let mut rows = Rows::new(text, separator);
    let (mut sample, mut bytes) = (Vec::new(), 0);
    while sample.len() < MAX_SAMPLE_ROWS && (sample.len() < 4 || bytes < MAX_SAMPLE_BYTES) {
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
        let bonus = match separator {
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
            !separator.is_arrow_or_dash() && rows.iter().take(20).any(|row| named_ends(row).is_some());
        let keeps_other_separators = separator == Separator::Space
            && rows.iter().any(|row| row.field(0).ends_with([',', ';']) || is_separator(row.field(1)));
        let coverage = split as f64 / if split == rows.len() && split > 3 { split } else { most_rows } as f64;
        coverage + bonus + f64::from(has_header) + 0.5 * f64::from(share_names(rows, 0, 1))
            - f64::from(keeps_other_separators) * 0.9
    };
    let scored = samples.iter().map(|(separator, rows)| (score(*separator, rows), *separator));
    scored.fold((0.0, Separator::Space), |best, next| if next.0 > best.0 { next } else { best }).1
}

fn is_separator(field: &str) -> bool {
    !field.is_empty() && field.chars().all(|letter| ",;|-<>=–—→↔←".contains(letter))
}

/// The first few of `rows`, cut to a size that the page can show.
pub fn preview_cells(rows: &[Row]) -> Vec<Vec<String>> {
    preview_words(rows.iter().map(|row| row.fields.iter().map(AsRef::as_ref)))
}

pub fn preview_words<'a>(rows: impl Iterator<Item = impl Iterator<Item = &'a str>>) -> Vec<Vec<String>> {
    rows.take(PREVIEW_ROWS).map(|row| row.take(PREVIEW_COLUMNS).map(excerpt).collect()).collect()
}
