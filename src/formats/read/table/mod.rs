//! Tables and typed lists: a link on each row, an adjacency matrix, or a node and its neighbours.

mod columns;
mod header;
mod links;
mod list_syntax;
mod matrix;
mod paths;
mod rows;
mod sample;

pub use list_syntax::without_tuples;
pub use paths::read_path;
pub use rows::{Row, Rows};

use super::builder::NetworkBuilder;
use crate::formats::error::{ReadError, Result};
use crate::formats::remedy::TableDoubt;
use crate::formats::syntax::EDGE_LIST_MARK;
use crate::formats::table_options::{Preview, Separator, Shape, TableOptions};

/// Reads the table, and returns the name of its format and how it was read.
pub fn read(
    text: &str,
    options: &TableOptions,
    builder: &mut NetworkBuilder,
) -> Result<(&'static str, Preview)> {
    let plain = list_syntax::without_numbering(text);
    let (text, declared) = declared_separator(plain.as_deref().unwrap_or(text));
    let separator = options.separator.or(declared).unwrap_or_else(|| sample::likeliest_separator(text));
    let first_rows = sample::first_rows(text, separator);
    let wants_matrix = options.shape == Some(Shape::Matrix);
    let may_be_matrix = wants_matrix || options.shape.is_none() && options.columns.is_none();
    let matrix = may_be_matrix.then(|| matrix::Matrix::find(text, separator, &first_rows)).flatten();
    if let Some(matrix) = matrix.as_ref().filter(|matrix| wants_matrix || matrix.is_certain) {
        matrix.read(text, separator, builder)?;
        let preview = Preview {
            rows: sample::preview_cells(&first_rows[matrix.titles..]),
            separator,
            shape: Shape::Matrix,
            header: matrix.has_header,
            columns: [0, 1],
        };
        return Ok(("adjacency matrix", preview));
    }
    let (table, doubt) = links::LinkTable::plan(&first_rows, separator, options);
    let preview = table.preview(&first_rows);
    let doubt = match matrix {
        None if wants_matrix => Some(TableDoubt::NotAMatrix),
        Some(matrix) if matrix.size > 3 => Some(TableDoubt::MatrixOrLinks),
        _ => doubt,
    };

    if let Some(doubt) = doubt {
        // A fault in the syntax is the better explanation.
        Rows::new(text, separator).take(first_rows.len() + 1).try_for_each(|row| row.map(drop))?;
        return Err(ReadError::in_doubt(doubt, preview));
    }
    table.read(text, &first_rows, builder)?;
    Ok((if table.shape == Shape::Links { "edge list" } else { "adjacency list" }, preview))
}

/// Whether one of the first rows is a header that names the two ends of a link.
pub fn has_link_header(text: &str) -> bool {
    header::find_heading(&sample::first_rows(text, sample::likeliest_separator(text))).ends.is_some()
}

/// Whether Waylay wrote this edge list, and no spreadsheet has since saved it with another separator.
pub fn is_waylay_edge_list(text: &str) -> bool {
    let is_unused = |separator| Rows::new(text, separator).flatten().all(|row| row.fields.len() == 1);
    text.starts_with(EDGE_LIST_MARK)
        && (text.contains('\t') || is_unused(Separator::Comma) && is_unused(Separator::Semicolon))
}

pub fn read_waylay_edge_list(text: &str, builder: &mut NetworkBuilder) -> Result<()> {
    Rows::new(text, Separator::Tab).try_for_each(|row| read_path(&row?, builder))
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
