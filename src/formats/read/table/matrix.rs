//! Adjacency matrices, with labels on top, at the left, both, or neither.

use foldhash::HashSet;

use super::rows::{Row, Rows};
use crate::formats::error::{ReadErrorKind, Result};
use crate::formats::read::builder::NetworkBuilder;
use crate::formats::read::cursor::number;
use crate::formats::table_options::Separator;

/// A table that is square, and holds numbers.
pub struct Matrix {
    pub titles: usize,
    pub has_header: bool,
    has_row_labels: bool,
    pub size: usize,
    /// False if it might as well be a short list of links with weights.
    pub is_certain: bool,
}

impl Matrix {
    pub fn find(text: &str, separator: Separator, rows: &[Row]) -> Option<Self> {
        let widest = rows.iter().map(|row| row.fields.len()).max()?;
        let is_title = |row: &&Row| {
            row.filled().all(|f| value(f).is_none())
                && (row.fields.len() + 1 < widest || row.filled().count() == 1)
        };
        let titles = rows.iter().take_while(is_title).count();
        if widest < 3 || separator.is_arrow_or_dash() {
            return None;
        }
        let count = Rows::new(text, separator).skip(titles).take(widest + 2).count();
        let layouts = [(true, true), (false, false), (true, false), (false, true)].into_iter();
        let squares = layouts.filter_map(|(has_header, has_row_labels)| {
            let size = count.checked_sub(usize::from(has_header))?;
            let mut matrix = Self { titles, has_header, has_row_labels, size, is_certain: false };
            matrix.is_certain = matrix.fit(rows)?;
            Some(matrix)
        });
        squares.min_by_key(|matrix| !matrix.is_certain)
    }

    /// `None` if the rows do not fit this layout; otherwise whether they can only be a matrix.
    fn fit(&self, rows: &[Row]) -> Option<bool> {
        let body = rows.get(self.titles + usize::from(self.has_header)..)?;
        let left = usize::from(self.has_row_labels);
        let is_full = |row: &Row| {
            row.fields.len() >= left + self.size
                && row.fields[left + self.size..].iter().all(|f| f.is_empty())
        };
        if self.size < 2 || body.is_empty() || !body.iter().all(is_full) {
            return None;
        }
        let cells = |row: &Row| (left..left + self.size).map(|column| value(row.field(column))).collect();
        let cells: Vec<Vec<f64>> = body.iter().map(cells).collect::<Option<_>>()?;
        let labels = if self.has_header { self.column_labels(&rows[self.titles])? } else { Vec::new() };
        if self.has_header && self.has_row_labels {
            let on_top: HashSet<&str> = labels.into_iter().collect();
            let has_corner =
                rows[self.titles].fields.len() == self.size || number(rows[self.titles].field(0)).is_none();
            if body.iter().all(|row| on_top.contains(row.field(0))) {
                // pandas heads an edge list of two rows just like this, but with no zeros down the diagonal.
                let has_zero_diagonal = self.size > 2 || cells[0][0] == 0.0;
                return (has_corner && has_zero_diagonal).then_some(true);
            }
        }
        let has_words_on_top = rows[self.titles].filled().all(|label| number(label).is_none());
        let has_words_at_left = body.iter().all(|row| number(row.field(0)).is_none());
        let counts_on_top =
            rows[self.titles].filled().zip(0..).all(|(label, index)| label.parse() == Ok(index));
        if self.has_header && !has_words_on_top && !counts_on_top
            || !self.has_header && self.has_row_labels && !has_words_at_left
        {
            return None;
        }
        let known = cells.len().min(self.size);
        let is_binary = cells.iter().flatten().all(|&cell| cell == 0.0 || cell == 1.0);
        let has_zero_diagonal = (0..known).all(|index| cells[index][index] == 0.0);
        let is_symmetric = (0..known).all(|a| (0..a).all(|b| cells[a][b] == cells[b][a]));
        let is_certain = self.size > 2 && (is_binary || has_zero_diagonal && (is_symmetric || self.size > 3));
        (is_certain || !self.has_header && !self.has_row_labels).then_some(is_certain)
    }

    fn column_labels<'a>(&self, header: &'a Row) -> Option<Vec<&'a str>> {
        let corner = usize::from(self.has_row_labels && header.fields.len() > self.size);
        let labels = header.fields.get(corner..corner + self.size)?;
        Some(labels.iter().map(|label| label.as_ref()).collect())
    }

    pub fn read(&self, text: &str, separator: Separator, builder: &mut NetworkBuilder) -> Result<()> {
        let mut rows = Rows::new(text, separator);
        for title in rows.by_ref().take(self.titles) {
            builder.warnings.count_line("Title rows skipped", title?.line);
        }
        let header = if self.has_header { rows.next().transpose()? } else { None };
        let labels = header.as_ref().and_then(|header| self.column_labels(header)).unwrap_or_default();
        builder.declare_numbered(self.size as u64, 1)?;
        labels.iter().enumerate().for_each(|(node, label)| builder.attributes(node).set("label", label));
        let left = usize::from(self.has_row_labels);
        for (index, row) in rows.enumerate().take(self.size) {
            let row = row?;
            let label = if self.has_row_labels { row.field(0) } else { "" };
            // The rows may be sorted differently from the columns.
            let moved = || labels.iter().position(|other| *other == label).filter(|_| self.has_row_labels);
            let node = if labels.get(index) == Some(&label) { index } else { moved().unwrap_or(index) };
            if !self.has_header {
                builder.attributes(node).set("label", label);
            }
            if row.fields.len() < left + self.size {
                return Err(ReadErrorKind::ShortMatrixRow(self.size).at(row.line));
            }
            for other in 0..self.size {
                let cell = row.field(left + other);
                let weight = value(cell).ok_or_else(|| ReadErrorKind::not_a_number(cell).at(row.line))?;
                builder.matrix_cell(node, other, weight, row.line)?;
            }
        }
        Ok(())
    }
}

fn value(cell: &str) -> Option<f64> {
    match cell {
        "0" | "" | "-" | "NA" | "NaN" | "nan" | "inf" | "Inf" | "FALSE" | "False" | "false" => Some(0.0),
        "1" | "TRUE" | "True" | "true" => Some(1.0),
        _ => number(cell),
    }
}
