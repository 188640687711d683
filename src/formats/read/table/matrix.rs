//! Adjacency matrices, with labels on top, at the left, both, or neither.

use foldhash::HashSet;

use super::rows::{DASHES, Row, Rows};
use crate::formats::error::{ReadErrorKind, Result};
use crate::formats::options::Separator;
use crate::formats::read::builder::NetworkBuilder;
use crate::formats::read::cost_values::is_infinity;
use crate::formats::read::cursor::number;
use crate::formats::read::matrix_cells::{MatrixCells, cell_value, stands_for_infinity};

/// Stands for a cell that holds no number, while the layout is judged.
const UNKNOWN: f64 = f64::MIN;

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
    /// `is_announced` says that a size stands above the rows.
    pub fn find(text: &str, separator: Separator, rows: &[Row], is_announced: bool) -> Option<Self> {
        let widest = rows.iter().map(|row| row.fields.len()).max()?;
        let is_title = |row: &&Row| {
            row.filled().all(|f| cell_value(f).is_none())
                && (row.fields.len() + 1 < widest
                    || row.filled().count() == 1
                    || row.filled().last().is_some_and(|last| last.ends_with(':')))
        };
        let titles = rows.iter().take_while(is_title).count();
        if widest < 3 - usize::from(is_announced) || separator.is_arrow_or_dash() {
            return None;
        }
        let count = Rows::new(text, separator).skip(titles).take(widest + 3).count();
        // A title may be as wide as a header.
        let below_title = || {
            let is_phrase = rows.get(titles)?.filled().all(|word| cell_value(word).is_none());
            Self::fitting(rows, titles + 1, count.checked_sub(1).filter(|_| is_phrase)?, is_announced)
                .filter(|matrix| matrix.is_certain)
        };
        Self::fitting(rows, titles, count, is_announced).or_else(below_title)
    }

    /// The layout that suits `count` rows below the titles.
    fn fitting(rows: &[Row], titles: usize, count: usize, is_announced: bool) -> Option<Self> {
        let layouts = [(true, true), (false, false), (true, false), (false, true)].into_iter();
        let squares = layouts.filter_map(|(has_header, has_row_labels)| {
            let size = count.checked_sub(usize::from(has_header))?;
            let mut matrix = Self { titles, has_header, has_row_labels, size, is_certain: false };
            matrix.is_certain = matrix.fit(rows, is_announced)?;
            Some(matrix)
        });
        squares.min_by_key(|matrix| !matrix.is_certain)
    }

    /// `None` if the rows do not fit this layout; otherwise whether they can only be a matrix.
    fn fit(&self, rows: &[Row], is_announced: bool) -> Option<bool> {
        let body = rows.get(self.titles + usize::from(self.has_header)..)?;
        let left = usize::from(self.has_row_labels);
        let is_full = |row: &Row| {
            row.fields.len() >= left + self.size
                && row.fields[left + self.size..].iter().all(|f| f.is_empty())
        };
        if self.size < 2 || body.is_empty() || !body.iter().all(is_full) {
            return None;
        }
        // Three links written as `a - b` are a square too.
        if self.size + left == 3
            && body.iter().all(|row| row.field(1).starts_with(DASHES) && number(row.field(1)).is_none())
        {
            return None;
        }
        let value = |cell: &str| match cell_value(cell) {
            Some(value) if stands_for_infinity(value) => 0.0,
            value => value.unwrap_or(UNKNOWN),
        };
        let cells = |row: &Row| (left..left + self.size).map(|column| value(row.field(column))).collect();
        let cells: Vec<Vec<f64>> = body.iter().map(cells).collect();
        let known = cells.len().min(self.size);
        let has_zero_diagonal = (0..known).all(|index| cells[index][index] == 0.0)
            || (0..known).all(|index| body[index].field(left + index).eq_ignore_ascii_case("x"));
        let is_symmetric = (0..known).all(|a| (0..a).all(|b| cells[a][b] == cells[b][a]));
        // Reading names the cell that is at fault, so a few of them do not hide a matrix.
        let in_square = body.iter().flat_map(|row| row.fields[left..].iter().map(AsRef::as_ref));
        let unknown: HashSet<&str> = in_square.filter(|cell| cell_value(cell).is_none()).take(50).collect();
        let are_few =
            unknown.len() < 3 && has_zero_diagonal && self.size > 2 && (is_symmetric || self.size > 3);
        if cells.iter().flatten().any(|&cell| cell == UNKNOWN) && !are_few {
            return None;
        }
        let labels = if self.has_header { self.column_labels(&rows[self.titles])? } else { Vec::new() };
        let counts_on_top = [0, 1]
            .into_iter()
            .any(|first| labels.iter().zip(first..).all(|(label, index)| label.parse() == Ok(index)));
        // A row such as "- 2 -" or "inf 2 1" belongs to the matrix.
        let corner = rows[self.titles].field(0);
        let starts_diagonal = is_infinity(corner) || !counts_on_top && corner == body[0].field(left);
        if self.has_header
            && labels.iter().all(|label| cell_value(label).is_some())
            && (starts_diagonal || labels.iter().any(|label| !label.is_empty() && number(label).is_none()))
        {
            return None;
        }
        if self.has_header && self.has_row_labels {
            let on_top: HashSet<&str> = labels.into_iter().collect();
            let has_corner =
                rows[self.titles].fields.len() == self.size || number(rows[self.titles].field(0)).is_none();
            if body.iter().all(|row| on_top.contains(row.field(0))) {
                // pandas heads an edge list of two rows just like this, but with no zeros down the diagonal.
                return (has_corner && (self.size > 2 || cells[0][0] == 0.0)).then_some(true);
            }
        }
        let has_words_on_top = rows[self.titles].filled().all(|label| number(label).is_none());
        let has_words_at_left = body.iter().all(|row| number(row.field(0)).is_none());
        let counts_at_left = [0, 1]
            .into_iter()
            .any(|first| body.iter().zip(first..).all(|(row, index)| row.field(0).parse() == Ok(index)));
        let are_labels = match (self.has_header, self.has_row_labels) {
            (true, _) => has_words_on_top || counts_on_top,
            (false, true) => has_words_at_left || counts_at_left && has_zero_diagonal && is_symmetric,
            (false, false) => true,
        };
        if !are_labels {
            return None;
        }
        let is_binary = body.iter().all(|row| {
            row.fields[left..].iter().all(|cell| *cell != "-1" && matches!(cell_value(cell), Some(0.0 | 1.0)))
        });
        // No list of links has INF or -1 for an end, or no cost in its last row.
        let spells_no_link = body.iter().any(|row| {
            row.fields.iter().skip(left).any(|cell| *cell != "0" && value(cell) == 0.0 && !cell.is_empty())
        });
        let is_beyond_doubt = is_symmetric || self.size > 3 || is_announced || spells_no_link;
        let is_certain = (self.size > 2 || is_announced && is_symmetric)
            && (is_binary || has_zero_diagonal && is_beyond_doubt);
        (is_certain || !self.has_header && !self.has_row_labels).then_some(is_certain)
    }

    fn column_labels<'a>(&self, header: &'a Row) -> Option<Vec<&'a str>> {
        let corner = usize::from(self.has_row_labels && header.fields.len() > self.size);
        let labels = header.fields.get(corner..corner + self.size)?;
        Some(labels.iter().map(|label| label.as_ref()).collect())
    }

    /// `names` serve if the matrix has no labels of its own.
    pub fn read(
        &self,
        text: &str,
        separator: Separator,
        names: &[String],
        builder: &mut NetworkBuilder,
    ) -> Result<()> {
        let mut rows = Rows::new(text, separator);
        for title in rows.by_ref().take(self.titles) {
            builder.warnings.count_line("Title rows skipped", title?.line);
        }
        let header = if self.has_header { rows.next().transpose()? } else { None };
        let labels = header.as_ref().and_then(|header| self.column_labels(header)).unwrap_or_default();
        builder.declare_numbered(self.size as u64, 1)?;
        labels.iter().enumerate().for_each(|(node, label)| builder.attributes(node).set("label", label));
        if !self.has_row_labels && names.len() == self.size {
            names.iter().enumerate().for_each(|(node, name)| builder.attributes(node).set("label", name));
        }
        let (left, mut cells) = (usize::from(self.has_row_labels), MatrixCells::default());
        for (index, row) in rows.enumerate().take(self.size) {
            let row = row?;
            let label = if self.has_row_labels { row.field(0).trim_end_matches(':') } else { "" };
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
                cells.add([node, other], row.field(left + other), row.line, builder)?;
            }
        }
        cells.finish(builder)
    }
}

fn is_zero(cell: &str) -> bool {
    !cell.is_empty() && cell_value(cell) == Some(0.0)
}

pub fn has_zero_diagonal(rows: &[Row], size: usize) -> bool {
    rows.len() >= size && (0..size).all(|index| is_zero(rows[index].field(index)))
}

/// Whether these rows of numbers have a matrix's diagonal, although they are no square: a triangle, or one
/// with rows missing or left over.
pub fn is_uneven(rows: &[Row]) -> bool {
    let widest = rows.iter().map(|row| row.filled().count()).max().unwrap_or(0);
    let size = widest.min(rows.len());
    let has_diagonal = has_zero_diagonal(rows, size);
    let is_upper = rows
        .iter()
        .enumerate()
        .all(|(index, row)| is_zero(row.field(0)) && row.filled().count() + index == widest);
    let is_symmetric = || (0..size).all(|a| (0..a).all(|b| rows[a].field(b) == rows[b].field(a)));
    let is_short =
        rows.len() <= widest + 1 && (widest > 3 || rows.first().is_some_and(|row| row.fields.len() == 1));
    size > 2
        && (is_upper || has_diagonal && (is_short || is_symmetric()))
        && rows[..size].iter().all(|row| row.filled().all(|cell| cell_value(cell).is_some()))
}
