//! Tables and typed lists: a link on each row, an adjacency matrix, or a node and its neighbours.

mod columns;
mod counts;
mod false_names;
mod frame;
mod header;
mod lines;
mod links;
mod list_syntax;
mod matrix;
mod paths;
mod router_sample;
mod routers;
mod rows;
mod sample;
mod words;

pub use list_syntax::without_tuples;
pub use paths::read_path;
pub use rows::{Row, Rows};

use super::builder::NetworkBuilder;
use crate::formats::error::{ReadError, ReadErrorKind, Result};
use crate::formats::options::{Preview, ReadOptions, Separator, Shape};
use crate::formats::remedy::TableDoubt;
use crate::formats::syntax::{COSTED_EDGE_LIST_MARK, EDGE_LIST_MARK};
use frame::Frame;
use links::LinkTable;
use matrix::Matrix;
use routers::RouterRows;

/// Reads the table, and returns the name of its format and how it was read.
pub fn read(
    text: &str,
    options: &ReadOptions,
    builder: &mut NetworkBuilder,
) -> Result<(&'static str, Preview)> {
    let plain = list_syntax::without_numbering(text).or_else(|| list_syntax::without_indentation(text));
    let (text, declared) = declared_separator(plain.as_deref().unwrap_or(text));
    let frame = Frame::find(text, options.header);
    let text = &*frame.inside(text);
    let bare = list_syntax::without_captions(text).or_else(|| list_syntax::without_semicolons(text));
    let text = bare.as_deref().unwrap_or(text);
    // Above counts, "the first row is a header" speaks of those.
    let counts = frame.counts.as_ref().filter(|_| options.header != Some(true));
    let header = options.header.filter(|_| frame.counts.is_none());
    let options = &ReadOptions { header, separator: options.separator.or(declared), ..options.clone() };
    frame.warn(builder);
    let with_counts = |mut preview: Preview| {
        if let Some(row) = frame.counts_row().filter(|_| !preview.header) {
            preview.rows.insert(0, row);
            preview.header = true;
        }
        preview
    };
    let (format, preview) = match read_rows(text, &frame, options, builder)? {
        Ok((format, preview)) => (format, with_counts(preview)),
        Err((doubt, preview)) => return Err(ReadError::in_doubt(doubt, with_counts(preview))),
    };
    if let Some(counts) = counts
        && let Some(doubt) = counts.check(preview.shape == Shape::Matrix, builder)?
    {
        return Err(ReadError::in_doubt(doubt, preview).at(counts.line));
    }
    Ok((format, preview))
}

/// The name of the format or the reason for doubt, each with the preview.
type Reading = std::result::Result<(&'static str, Preview), (TableDoubt, Preview)>;

fn read_rows(
    text: &str,
    frame: &Frame,
    options: &ReadOptions,
    builder: &mut NetworkBuilder,
) -> Result<Reading> {
    let separator = options.separator.unwrap_or_else(|| sample::likeliest_separator(text));
    let first_rows = sample::first_rows(text, separator);
    let (wants_matrix, is_counted) = (options.shape == Some(Shape::Matrix), frame.counts.is_some());
    let is_open = options.shape.is_none() && options.columns.is_none();
    builder.costs.has_decimal_commas = separator == Separator::Semicolon;

    // Dashes for "no link", and decimal commas, look like separators.
    let spaces = (options.separator.is_none() && separator != Separator::Space).then_some(Separator::Space);
    let mut possible_matrix = None;
    let unbarred = list_syntax::without_first_bars(text);
    for split in [separator].into_iter().chain(spaces).filter(|_| wants_matrix || is_open) {
        let text = unbarred.as_deref().unwrap_or(text);
        let rows = sample::first_rows(text, split);
        let Some(matrix) = Matrix::find(text, split, &rows, is_counted) else { continue };
        if wants_matrix || matrix.is_certain {
            matrix.read(text, split, &frame.names, builder)?;
            let rows = sample::preview_cells(&rows[matrix.titles..]);
            let preview = Preview {
                rows,
                separator: split,
                shape: Shape::Matrix,
                header: matrix.has_header,
                columns: [0, 1],
            };
            return Ok(Ok(("adjacency matrix", preview)));
        }
        possible_matrix = possible_matrix.or(Some(matrix).filter(|_| split == separator));
    }

    frame.declare_names(builder)?;
    let wants_lists = matches!(options.shape, Some(Shape::Neighbours | Shape::NeighbourCosts));
    let names_ends = || {
        first_rows.first().is_some_and(|row| row.fields.len() > 2)
            && header::find_heading(&first_rows).ends.is_some()
    };
    let routers =
        (wants_lists || is_open && !names_ends()).then(|| RouterRows::find(text, options)).flatten();
    if let Some(routers) = routers.as_ref().filter(|routers| routers.is_certain) {
        routers.read(text, builder)?;
        let preview = Preview {
            rows: routers.preview(text),
            separator,
            shape: routers.shape(),
            header: false,
            columns: [0, 1],
        };
        return Ok(Ok((if routers.has_lists { "adjacency list" } else { "edge list" }, preview)));
    }

    let (table, doubt) = LinkTable::plan(&first_rows, separator, options, is_counted);
    let preview = table.preview(&first_rows);
    let doubt = match (possible_matrix, doubt) {
        (None, _) if wants_matrix => Some(TableDoubt::NotAMatrix),
        (Some(matrix), _) if matrix.size > 3 || matrix::has_zero_diagonal(&first_rows, 3) => {
            Some(TableDoubt::MatrixOrLinks)
        }
        _ if options.shape == Some(Shape::NeighbourCosts) => Some(TableDoubt::NotNeighbourCosts),
        (_, Some(TableDoubt::RaggedRows)) if routers.is_some() => Some(TableDoubt::NeighboursOrCosts),
        (_, doubt) => doubt,
    };
    if let Some(doubt) = doubt {
        // A fault in the syntax is the better explanation.
        Rows::new(text, separator).take(first_rows.len() + 1).try_for_each(|row| row.map(drop))?;
        return Ok(Err((doubt, preview)));
    }
    table.read(text, &first_rows, builder)?;
    Ok(Ok((if table.shape == Shape::Links { "edge list" } else { "adjacency list" }, preview)))
}

/// The rows of a program's list of lists, if they can only be a matrix.
fn bracketed_matrix(text: &str, first_line: usize) -> Option<(String, Matrix)> {
    let rows = list_syntax::without_brackets(text, first_line)?;
    let matrix = Matrix::find(&rows, Separator::Space, &sample::first_rows(&rows, Separator::Space), false)?;
    matrix.is_certain.then_some((rows, matrix))
}

pub fn is_bracketed_matrix(text: &str) -> bool {
    bracketed_matrix(text, 1).is_some()
}

pub fn read_bracketed_matrix(
    text: &str,
    first_line: usize,
    names: &[String],
    builder: &mut NetworkBuilder,
) -> Result<()> {
    let (rows, matrix) =
        bracketed_matrix(text, first_line).ok_or(ReadErrorKind::Table(TableDoubt::NotAMatrix))?;
    matrix.read(&rows, Separator::Space, names, builder)
}

/// Whether one of the first rows is a header that names the two ends of a link.
pub fn has_link_header(text: &str) -> bool {
    header::find_heading(&sample::first_rows(text, sample::likeliest_separator(text))).ends.is_some()
}

/// Whether Waylay wrote this edge list, and no spreadsheet has since saved it with another separator.
pub fn is_waylay_edge_list(text: &str) -> bool {
    let is_unused = |separator| Rows::new(text, separator).flatten().all(|row| row.fields.len() == 1);
    (text.starts_with(EDGE_LIST_MARK) || text.starts_with(COSTED_EDGE_LIST_MARK))
        && (text.contains('\t') || is_unused(Separator::Comma) && is_unused(Separator::Semicolon))
}

pub fn read_waylay_edge_list(text: &str, builder: &mut NetworkBuilder) -> Result<()> {
    let has_costs = text.trim_start().starts_with(COSTED_EDGE_LIST_MARK);
    for row in Rows::new(text, Separator::Tab) {
        let mut row = row?;
        let further =
            row.fields.split_off(if has_costs { row.fields.len().min(2) } else { row.fields.len() });
        read_path(&row, builder)?;
        if let Some(cost) = further.first().filter(|_| row.filled().count() == 2) {
            builder.link_cost(cost, row.line);
        }
    }
    Ok(())
}

/// Excel's `sep=;` line. Its line end stays, so that lines keep their numbers.
fn declared_separator(text: &str) -> (&str, Option<Separator>) {
    let first_line = text.lines().next().unwrap_or("");
    let declares = |separator: &Separator| {
        separator
            .letter()
            .is_some_and(|letter| first_line.trim_matches('"').eq_ignore_ascii_case(&format!("sep={letter}")))
    };
    match Separator::ALL.into_iter().find(declares) {
        Some(separator) => (&text[first_line.len()..], Some(separator)),
        None => (text, None),
    }
}
