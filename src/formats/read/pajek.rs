//! Pajek's .net, and the first network of a .paj.

use super::builder::NetworkBuilder;
use super::cost_values::is_infinity;
use super::cursor::{number, starts_with_any_case};
use super::matrix_cells::MatrixCells;
use super::table::{Row, Rows};
use crate::formats::error::{ReadErrorKind, Result};
use crate::formats::options::Separator;
use crate::formats::syntax::quoted;
use crate::formats::warning::Warning;
use crate::formats::wording::excerpt;

#[derive(Clone, Copy, PartialEq)]
enum Section {
    Vertices,
    Links,
    AdjacencyLists,
    /// With the number of cells read.
    Matrix(usize),
    Other,
}

/// A project may hold these before its network. They have `*Vertices` of their own.
const OTHER_DATA: [&str; 5] = ["*partition", "*vector", "*permutation", "*cluster", "*hierarchy"];

pub fn is_pajek(text: &str) -> bool {
    let mut lines = text
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty() && !line.starts_with(['%', '#', '/']))
        .take(3);
    lines.any(|line| {
        ["*vertices", "*network"].iter().chain(&OTHER_DATA).any(|keyword| starts_with_any_case(line, keyword))
    })
}

pub fn read(text: &str, builder: &mut NetworkBuilder) -> Result<()> {
    builder.expects_declarations = true;
    // In a two-mode network, a matrix has a row for each of the first nodes and a column for each other.
    let (mut section, mut count, mut first_mode) = (Section::Other, None, 0);
    let mut is_off_canvas = false;
    let mut cells = MatrixCells::default();
    let mut is_skipping = false;
    for (text, line) in text.lines().zip(1..) {
        let begins = |keyword: &&str| starts_with_any_case(text.trim_start(), keyword);
        if count.is_none() && OTHER_DATA.iter().any(begins) {
            builder.warnings.count_line("Partitions and vectors ignored", line);
            is_skipping = true;
        }
        is_skipping &= !begins(&"*network");
        if is_skipping {
            continue;
        }
        let (requoted, closed);
        // In Pajek a # begins no comment.
        let text = match text.split_whitespace().nth(1).filter(|label| label.starts_with('#')) {
            Some(label)
                if section == Section::Vertices && !text.trim_start().starts_with(['*', '%', '#']) =>
            {
                requoted = text.replacen(label, &quoted(label), 1);
                &requoted
            }
            _ => text,
        };
        let row = match Rows::new(text, Separator::Space).next() {
            None => continue,
            Some(Ok(row)) => row,
            Some(Err(error)) => {
                closed = format!("{}\"", text.trim_end());
                builder.warnings.count_line("Quotes that are never closed, ended with their line", line);
                Rows::new(&closed, Separator::Space).flatten().next().ok_or(error.at(line))?
            }
        };
        let row = without_relation(Row { line, ..row });
        let whole = |column: usize| whole_number(&row, column);
        if let Some(keyword) = row.field(0).strip_prefix('*').map(str::to_ascii_lowercase) {
            section = match keyword.as_str() {
                "network" if count.is_none() => {
                    builder.setup.view.title = excerpt(&row.fields[1..].join(" "));
                    Section::Other
                }
                "vertices" if count.is_none() => {
                    count = Some(builder.declare_numbered(whole(1)?, row.line)?);
                    first_mode = whole(2).unwrap_or(0) as usize;
                    Section::Vertices
                }
                "edges" | "arcs" => Section::Links,
                "edgeslist" | "arcslist" => Section::AdjacencyLists,
                "matrix" => Section::Matrix(0),
                _ => {
                    builder
                        .warnings
                        .add(Warning::SectionIgnored { keyword: excerpt(&keyword), line: row.line });
                    break;
                }
            };
            continue;
        }

        is_off_canvas |= section == Section::Vertices
            && matches!([2, 3].map(|column| number(row.field(column))), [Some(x), Some(y)] if x.min(y) < 0.0);
        read_row(&row, &mut section, (count.unwrap_or(0), first_mode), &mut cells, builder)?;
    }
    cells.finish(builder)?;
    // Pajek's own coordinates run from 0 to 1, downward. Negative ones come from Gephi or networkx, whose y grows upward.
    if is_off_canvas {
        builder.flip_y();
    }
    if text.lines().any(|line| starts_with_any_case(line.trim_start(), "*arcs")) {
        builder.ignore_direction();
    }
    Ok(())
}

/// In a network of several relations, a link may begin with the number of its own: `2: 1 3`.
fn without_relation(mut row: Row) -> Row {
    let split = row.field(0).split_once(':').filter(|(relation, _)| relation.parse::<u64>().is_ok());
    match split.map(|(_, end)| end.to_owned()) {
        Some(end) if end.is_empty() => drop(row.fields.remove(0)),
        Some(end) => row.fields[0] = end.into(),
        None => {}
    }
    row
}

fn whole_number(row: &Row, column: usize) -> Result<u64> {
    row.field(column)
        .parse()
        .map_err(|_| ReadErrorKind::unexpected("a whole number", row.field(column)).at(row.line))
}

fn read_row(
    row: &Row,
    section: &mut Section,
    (count, first_mode): (usize, usize),
    matrix: &mut MatrixCells,
    builder: &mut NetworkBuilder,
) -> Result<()> {
    let id = |column: usize| whole_number(row, column).map(|id| id.to_string());
    match section {
        Section::Vertices => {
            let node = builder.node(&id(0)?, row.line)?;
            let attributes = builder.attributes(node);
            attributes.set("label", row.field(1));
            // Pajek's canvas is 1 wide, which is scaled to 1,000.
            for (axis, column) in [("x", 2), ("y", 3)] {
                attributes.set(
                    axis,
                    &number(row.field(column))
                        .map_or(String::new(), |along| ((along * 1e6).round() / 1e3).to_string()),
                );
            }
        }
        Section::Links => {
            builder.link_ids(&id(0)?, &id(1)?, row.line)?;
            // A word here, such as c for colour, begins the link's other parameters.
            if !row.field(2).is_empty()
                && (!row.field(2).starts_with(char::is_alphabetic) || is_infinity(row.field(2)))
            {
                builder.link_attribute("weight", row.field(2), row.line);
            }
            if let Some(pair) = row.fields.windows(2).find(|pair| pair[0] == "l") {
                builder.link_attribute("label", &pair[1], row.line);
            }
        }
        Section::AdjacencyLists => {
            (1..row.fields.len()).try_for_each(|column| builder.link_ids(&id(0)?, &id(column)?, row.line))?
        }
        Section::Matrix(cells) => {
            let width = count.saturating_sub(first_mode).max(1);
            for field in row.filled() {
                let (a, b) = (*cells / width, first_mode.min(count) + *cells % width);
                if a.max(b) >= count {
                    return Err(ReadErrorKind::Malformed("the matrix has more cells than *Vertices allows")
                        .at(row.line));
                }
                matrix.add([a, b], field, row.line, builder)?;
                *cells += 1;
            }
        }
        Section::Other => {}
    }
    Ok(())
}
