//! Tables and typed lists: a link on each row, an adjacency matrix, or a node and its neighbours.

mod dressing;
mod header;
mod links;
mod matrix;
mod rows;
mod sample;

use serde::{Deserialize, Serialize};
use tsify::Tsify;

pub use dressing::without_tuples;
pub use links::read_path;
pub use rows::{Row, Rows, Separator};

use super::draft::Draft;
use crate::formats::problem::{Problem, Result, excerpt};
use crate::formats::syntax::EDGE_LIST_MARK;

const PREVIEW_ROWS: usize = 8;
const PREVIEW_COLUMNS: usize = 12;

/// What a table's rows mean.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "kebab-case")]
pub enum Shape {
    Links,
    Matrix,
    /// A node, then all of its neighbours.
    Neighbours,
}

/// The user's word on how to read a table. What is left open is inferred.
#[derive(Clone, Debug, Default, Serialize, Deserialize, Tsify)]
#[serde(default)]
pub struct TableOptions {
    pub separator: Option<Separator>,
    pub shape: Option<Shape>,
    pub header: Option<bool>,
    /// The two ends, each by its header or by its number from 1.
    pub columns: Option<[String; 2]>,
}

/// The top of a table, and the reading that was chosen or seems likeliest.
#[derive(Clone, Debug, Serialize, Tsify)]
pub struct Preview {
    rows: Vec<Vec<String>>,
    separator: Separator,
    shape: Shape,
    header: bool,
    columns: [usize; 2],
}

/// Reads the table, and returns the name of its format and how it was read.
pub fn read(text: &str, options: &TableOptions, draft: &mut Draft) -> Result<(&'static str, Preview)> {
    let plain = dressing::without_numbering(text);
    let (text, declared) = declared_separator(plain.as_deref().unwrap_or(text));
    let separator = options.separator.or(declared).unwrap_or_else(|| sample::likeliest_separator(text));
    let first_rows = sample::first_rows(text, separator);
    let wants_matrix = options.shape == Some(Shape::Matrix);
    let may_be_matrix = wants_matrix || options.shape.is_none() && options.columns.is_none();
    let matrix = may_be_matrix.then(|| matrix::Matrix::find(text, separator, &first_rows)).flatten();
    if let Some(matrix) = matrix.as_ref().filter(|matrix| wants_matrix || matrix.is_certain) {
        matrix.read(text, separator, draft)?;
        let preview =
            Preview::new(&first_rows[matrix.titles..], separator, Shape::Matrix, matrix.has_header, [0, 1]);
        return Ok(("adjacency matrix", preview));
    }
    let (table, doubt) = links::LinkTable::plan(&first_rows, separator, options);
    let preview = table.preview(&first_rows);
    let doubt = match matrix {
        None if wants_matrix => Some("the table is not a square of numbers, so it cannot be a matrix".to_owned()),
        Some(matrix) if matrix.size > 3 => {
            Some("this square of numbers could be a matrix or a list of links; settle it with --rows matrix or --rows links".to_owned())
        }
        _ => doubt,
    };
    let with_preview = |problem: Problem| Problem { preview: Some(Box::new(preview.clone())), ..problem };
    if let Some(doubt) = doubt {
        // A fault in the syntax is the better explanation.
        Rows::new(text, separator).take(first_rows.len() + 1).try_for_each(|row| row.map(drop))?;
        return Err(with_preview(Problem::new(doubt)));
    }
    table.read(text, &first_rows, draft)?;
    Ok((if table.shape == Shape::Links { "edge list" } else { "adjacency list" }, preview))
}

/// Whether Waylay wrote this edge list, and no spreadsheet has since saved it with another separator.
pub fn is_own(text: &str) -> bool {
    let is_unused = |separator| Rows::new(text, separator).flatten().all(|row| row.fields.len() == 1);
    text.starts_with(EDGE_LIST_MARK)
        && (text.contains('\t') || is_unused(Separator::Comma) && is_unused(Separator::Semicolon))
}

pub fn read_own(text: &str, draft: &mut Draft) -> Result<()> {
    Rows::new(text, Separator::Tab).try_for_each(|row| read_path(&row?, draft))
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

impl Preview {
    fn new(rows: &[Row], separator: Separator, shape: Shape, header: bool, columns: [usize; 2]) -> Self {
        let cells = |row: &Row| row.fields.iter().take(PREVIEW_COLUMNS).map(|field| excerpt(field)).collect();
        Self { rows: rows.iter().take(PREVIEW_ROWS).map(cells).collect(), separator, shape, header, columns }
    }
}
