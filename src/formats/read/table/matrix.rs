//! Adjacency matrices, whole or half, with labels on top, at the left, both, or neither.

use std::borrow::Cow;
use std::ops::Range;

use foldhash::{HashMap, HashSet};

use super::header::MAX_TITLES;
use super::rows::{DASHES, Row};
use super::sample::{TOTAL_WORDS, are_distinct, column, is_among, is_number, is_total, usual_width};
use super::{Kind, Reading, Table};
use crate::formats::error::{ReadErrorKind, Result};
use crate::formats::options::{Separator, Shape};
use crate::formats::read::builder::NetworkBuilder;
use crate::formats::read::matrix_cells::{MatrixCells, cell_value, stands_for_infinity};
use crate::formats::remedy::TableDoubt;

/// The cells that are written: all, or a half with the diagonal, or a half without it.
#[derive(Clone, Copy, PartialEq)]
enum Part {
    Whole,
    Lower,
    Upper,
    Below,
    Above,
}
use Part::{Above, Below, Lower, Upper, Whole};

#[derive(Clone, Copy)]
pub struct Layout {
    size: usize,
    part: Part,
    has_row_labels: bool,
    /// Whether a column of totals follows the cells.
    has_totals: bool,
}

/// A row's fields, without the empty one that begins it in Markdown.
fn fields<'r, 'a>(row: &'r Row<'a>) -> &'r [Cow<'a, str>] {
    &row.fields[usize::from(row.text.starts_with('|') && row.field(0).is_empty())..]
}

impl Layout {
    /// Each row's node, and the nodes of its cells. Without a label, the empty first row below the diagonal is missing.
    fn rows(self) -> impl Iterator<Item = (usize, Range<usize>)> {
        let first = usize::from(self.part == Below && !self.has_row_labels);
        (first..self.size).map(move |node| match self.part {
            Whole => (node, 0..self.size),
            Lower => (node, 0..node + 1),
            Below => (node, 0..node),
            Upper => (node, node..self.size),
            Above => (node, node + 1..self.size),
        })
    }

    /// A row's label, and its cells without its total and without blanks beyond the `wanted` number.
    fn split<'r, 'a>(&self, row: &'r Row<'a>, wanted: usize) -> (&'r str, &'r [Cow<'a, str>]) {
        let (label, cells) = fields(row).split_at(usize::from(self.has_row_labels));
        let filled = cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1);
        let count = filled.saturating_sub(usize::from(self.has_totals)).max(wanted).min(cells.len());
        (label.first().map_or("", |label| label.trim_end_matches(':')), &cells[..count])
    }

    /// The header's last fields, if no more than a corner precedes them.
    fn labels<'r>(&self, header: &'r Row) -> Option<Vec<&'r str>> {
        let end =
            fields(header).iter().rposition(|label| !label.is_empty() && !is_among(&TOTAL_WORDS, label))? + 1;
        let start = end.checked_sub(self.size).filter(|&start| start <= usize::from(self.has_row_labels))?;
        (!header.text.ends_with(':')).then(|| fields(header)[start..end].iter().map(AsRef::as_ref).collect())
    }
}

/// The first reading that the text shows, or else one that it allows.
pub fn find(table: &Table) -> Option<Reading> {
    let all = [Separator::Tab, Separator::Semicolon, Separator::Bar, Separator::Comma, Separator::Space];
    let mut found = Vec::new();
    for &separator in table.options.separator.as_ref().map_or(&all[..], std::slice::from_ref) {
        let rows = table.sample(separator);
        let widest = rows.iter().map(|row| row.fields.len()).max().unwrap_or(0);
        let is_phrase =
            |row: &&Row| row.ends().all(is_word) && row.width() > 1 || row.width() == 1 && is_word(row.text);
        let phrases = rows.iter().take(MAX_TITLES).take_while(is_phrase).count();
        let count =
            table.rows(separator).flatten().filter(|row| !is_total(row)).take(phrases + widest + 3).count();
        let tops = (phrases.saturating_sub(2)..=phrases).flat_map(|titles| [(titles, true), (titles, false)]);
        for (titles, has_header) in
            tops.filter(|&(_, has)| table.options.header.is_none_or(|said| said == has))
        {
            let Some(last) = rows.get(titles).and_then(|top| top.filled().last()) else { continue };
            let has_totals = has_header && is_among(&TOTAL_WORDS, last);
            let parts = [Whole, Lower, Upper, Below, Above].into_iter();
            for (part, has_row_labels) in parts.flat_map(|part| [(part, has_header), (part, !has_header)]) {
                let lacks_row = matches!(part, Below | Above) && !has_row_labels;
                let size = count - titles + usize::from(lacks_row) - usize::from(has_header);
                let layout = Layout { size, part, has_row_labels, has_totals };
                let reading =
                    Reading { separator, titles, has_header, kind: Kind::Matrix(layout), is_shown: false };
                found.extend(judge(table, &reading, layout).map(|is_shown| Reading { is_shown, ..reading }));
            }
        }
    }
    found.into_iter().min_by_key(|reading| !reading.is_shown)
}

fn is_word(cell: &str) -> bool {
    cell_value(cell).is_none()
}

fn is_no_link(cell: &str) -> bool {
    cell_value(cell).is_some_and(|value| value == 0.0 || stands_for_infinity(value))
}

/// `None` if the rows do not fit the layout; otherwise whether they show it. They do with the same labels on top and at
/// the left, with only 0 and 1, or with no link on the diagonal, unless three such rows could as well be links.
fn judge(table: &Table, reading: &Reading, layout: Layout) -> Option<bool> {
    let (Layout { size, part, has_row_labels, .. }, (header, body)) =
        (layout, table.header_and_body(reading));
    let top = header.map_or(Some(Vec::new()), |header| layout.labels(header))?;
    let (mut left, mut cells, mut misfits) = (Vec::new(), HashMap::<_, &str>::default(), 0);
    for ((node, columns), row) in layout.rows().zip(body) {
        let (label, found) = layout.split(row, columns.len());
        left.extend(has_row_labels.then_some(label));
        match found.len() == columns.len() {
            true => cells.extend(columns.zip(found).map(|(other, cell)| ((node, other), cell.as_ref()))),
            false if part == Whole && 3 * (misfits + 1) <= size.min(body.len()) => misfits += 1,
            false => return None,
        }
    }
    let mut diagonal = (0..size).filter_map(|node| cells.get(&(node, node)));
    let is_hollow =
        !matches!(part, Below | Above) && diagonal.all(|&cell| is_no_link(cell) || is_among(&["x"], cell));
    let mirrors = |a: &str, b: &str| {
        a == b || cell_value(a) == cell_value(b) || is_no_link(a) && is_no_link(b) || a.is_empty()
    };
    let is_symmetric = cells
        .iter()
        .all(|(&(a, b), cell)| a > b || cells.get(&(b, a)).is_none_or(|other| mirrors(cell, other)));

    let are_words =
        |labels: &[&str]| labels.iter().copied().any(is_word) && !labels.iter().copied().any(is_number);
    let count_up = |labels: &[&str]| {
        (0..2).any(|first| labels.iter().zip(first..).all(|(label, n)| label.parse() == Ok(n)))
    };
    let corner = header
        .map(|header| fields(header)[0].as_ref())
        .filter(|_| header.is_some_and(|row| fields(row).len() > size));
    let are_ids = top.iter().copied().all(is_number) && corner != cells.get(&(0, 0)).copied();
    let on_top: HashSet<&str> = top.iter().copied().collect();
    // pandas heads an edge list of two rows just like a matrix, but with no zeros down the diagonal.
    let agree = has_row_labels
        && left.iter().all(|label| on_top.contains(label))
        && are_distinct(left.iter().copied());
    let agree = agree
        && (size > 2 || is_hollow)
        && !corner.is_some_and(is_number)
        && (are_ids || count_up(&top) || top.iter().copied().any(is_word));
    let is_left_sound = left.is_empty()
        || are_words(&left)
        || count_up(&left) && is_hollow && (is_symmetric || header.is_some());
    // Reading names a cell that is at fault, so a few of them do not hide a matrix.
    let words: HashSet<&str> = cells.values().copied().filter(|cell| is_word(cell)).take(50).collect();
    let are_cells =
        words.is_empty() || words.len() < 3 && is_hollow && size > 2 && (is_symmetric || size > 3 || agree);
    // Links written as `a - b` may be a square too.
    let are_drawn =
        column(body, 1).all(|cell| cell.starts_with(DASHES) && !is_number(cell)) && (size < 4 || !is_hollow);
    if size < 2
        || body.len() > size
        || !are_cells
        || are_drawn && !agree
        || !(agree || is_left_sound && (count_up(&top) || are_words(&top)))
    {
        return None;
    }
    let is_binary = cells.values().all(|&cell| cell != "-1" && matches!(cell_value(cell), Some(0.0 | 1.0)));
    let spells_no_link = cells.values().any(|&cell| cell != "0" && !cell.is_empty() && is_no_link(cell));
    let is_no_list = size > 3 || table.is_counted || spells_no_link || are_words(&left);
    let is_shown = match part {
        Whole if misfits > 0 => is_hollow && is_no_list && (is_symmetric || size > 4),
        Whole if size == 2 => is_hollow && is_symmetric && table.is_counted,
        Whole => is_binary || is_hollow && (is_symmetric || is_no_list),
        Lower | Upper => is_hollow && size > 2,
        Below | Above => size > 3 && (are_words(&left) || are_words(&top)) || size > 4 && table.is_counted,
    };
    let least_rival = if part == Whole { 4 - usize::from(is_hollow) } else { 5 };
    let is_rival = top.is_empty() && left.is_empty() && misfits == 0 && size >= least_rival;
    let is_asked =
        table.options.shape == Some(Shape::Matrix) && (is_hollow || !matches!(part, Lower | Upper));
    (agree || is_shown || is_rival || is_asked).then_some(agree || is_shown)
}

/// For rows that fit no layout, but have a matrix's labels, its zeros and ones, or its diagonal.
pub fn resemblance(header: Option<&Row>, body: &[Row]) -> Option<TableDoubt> {
    let is_label = |name: &&str| {
        is_word(name) && header.is_some_and(|top| top.filled().skip(1).any(|label| label == *name))
    };
    let is_binary = body.iter().all(|row| row.filled().skip(1).all(|cell| cell == "0" || cell == "1"));
    let width = usual_width(body).0;
    let size = Some(width.min(body.len())).filter(|&size| size > 2)?;
    let is_hollow =
        (0..size).all(|node| !body[node].field(node).is_empty() && is_no_link(body[node].field(node)));
    let is_symmetric = (0..size).all(|a| (0..a).all(|b| body[a].field(b) == body[b].field(a)));
    let is_uneven = is_hollow && (is_symmetric || width > 3 && body.len() <= width + 1);
    let is_irregular = is_binary || column(body, 0).filter(is_label).count() > 1;
    is_irregular.then_some(TableDoubt::IrregularMatrix).or(is_uneven.then_some(TableDoubt::UnevenMatrix))
}

/// `names` serve if the matrix has no labels of its own.
pub fn read(table: &Table, reading: &Reading, names: &[String], builder: &mut NetworkBuilder) -> Result<()> {
    let Kind::Matrix(layout) = reading.kind else { return Ok(()) };
    let names =
        names.iter().map(String::as_str).filter(|_| !layout.has_row_labels && names.len() == layout.size);
    let labels =
        table.header_and_body(reading).0.and_then(|top| layout.labels(top)).unwrap_or(names.collect());
    builder.declare_numbered(layout.size as u64, 1)?;
    labels.iter().enumerate().for_each(|(node, label)| builder.attributes(node).set("label", label));
    // The rows may be sorted differently from the columns.
    let places: HashMap<&str, usize> = labels.iter().copied().zip(0..).collect();
    let (mut rows, mut matrix) = (layout.rows(), MatrixCells::default());
    table.each_row(reading, builder, |row, builder| {
        let (index, columns) =
            rows.next().ok_or(ReadErrorKind::Table(TableDoubt::UnevenMatrix).at(row.line))?;
        let (label, cells) = layout.split(&row, columns.len());
        let is_moved = layout.has_row_labels && labels.get(index) != Some(&label);
        let node = places.get(label).copied().filter(|_| is_moved).unwrap_or(index);
        builder.attributes(node).set("label", label);
        if cells.len() != columns.len() {
            let fault = if cells.len() < columns.len() {
                ReadErrorKind::ShortMatrixRow
            } else {
                ReadErrorKind::LongMatrixRow
            };
            return Err(fault(columns.len()).at(row.line));
        }
        columns.zip(cells).try_for_each(|(other, cell)| matrix.add([node, other], cell, row.line, builder))
    })?;
    matrix.finish(builder)
}
