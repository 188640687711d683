//! Pajek's .net, and the first network of a .paj.

use super::cursor::{number, starts_with_any_case};
use super::draft::Draft;
use super::table::{Row, Rows, Separator};
use crate::formats::problem::{Problem, Result, excerpt};

#[derive(Clone, Copy, PartialEq)]
enum Section {
    Vertices,
    Links,
    AdjacencyLists,
    /// With the number of cells read.
    Matrix(usize),
    Other,
}

pub fn is_pajek(text: &str) -> bool {
    let mut lines = text
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty() && !line.starts_with(['%', '#', '/']))
        .take(3);
    lines.any(|line| starts_with_any_case(line, "*vertices") || starts_with_any_case(line, "*network"))
}

pub fn read(text: &str, draft: &mut Draft) -> Result<()> {
    draft.expects_declarations = true;
    // In a two-mode network, a matrix has a row for each of the first nodes and a column for each other.
    let (mut section, mut count, mut first_mode) = (Section::Other, None, 0);
    for row in Rows::new(text, Separator::Space) {
        let row = row?;
        let whole = |column: usize| whole_number(&row, column);
        if let Some(keyword) = row.field(0).strip_prefix('*').map(str::to_ascii_lowercase) {
            section = match keyword.as_str() {
                "network" if count.is_none() => {
                    draft.setup.title = excerpt(&row.fields[1..].join(" "));
                    Section::Other
                }
                "vertices" if count.is_none() => {
                    count = Some(draft.declare_numbered(whole(1)?, row.line)?);
                    first_mode = whole(2).unwrap_or(0) as usize;
                    Section::Vertices
                }
                "edges" | "arcs" => Section::Links,
                "edgeslist" | "arcslist" => Section::AdjacencyLists,
                "matrix" => Section::Matrix(0),
                _ => {
                    draft.warnings.say(&format!(
                        "All from *{} on line {} is ignored.",
                        excerpt(&keyword),
                        row.line
                    ));
                    break;
                }
            };
            continue;
        }

        read_row(&row, &mut section, (count.unwrap_or(0), first_mode), draft)?;
    }
    if text.lines().any(|line| starts_with_any_case(line.trim_start(), "*arcs")) {
        draft.ignore_direction();
    }
    Ok(())
}

fn whole_number(row: &Row, column: usize) -> Result<u64> {
    row.field(column).parse().map_err(|_| {
        Problem::at(
            row.line,
            format!("expected a whole number, but found \"{}\"", excerpt(row.field(column))),
        )
    })
}

fn read_row(
    row: &Row,
    section: &mut Section,
    (count, first_mode): (usize, usize),
    draft: &mut Draft,
) -> Result<()> {
    let id = |column: usize| whole_number(row, column).map(|id| id.to_string());
    match section {
        Section::Vertices => {
            let node = draft.node(&id(0)?, row.line)?;
            let attributes = draft.attributes(node);
            attributes.set("label", row.field(1));
            // Pajek's canvas is 1 wide.
            for (axis, column) in [("x", 2), ("y", 3)] {
                attributes.set(
                    axis,
                    &number(row.field(column))
                        .map_or(String::new(), |along| ((along * 1e6).round() / 1e3).to_string()),
                );
            }
        }
        Section::Links => {
            if number(row.field(2)).is_some() {
                draft.ignore_weights();
            }
            draft.link_ids(&id(0)?, &id(1)?, row.line)?;
        }
        Section::AdjacencyLists => {
            (1..row.fields.len()).try_for_each(|column| draft.link_ids(&id(0)?, &id(column)?, row.line))?
        }
        Section::Matrix(cells) => {
            let width = count.saturating_sub(first_mode).max(1);
            for field in row.filled() {
                let weight = number(field).ok_or_else(|| {
                    Problem::at(row.line, format!("\"{}\" is not a number", excerpt(field)))
                })?;
                let (a, b) = (*cells / width, first_mode.min(count) + *cells % width);
                if a.max(b) >= count {
                    return Err(Problem::at(row.line, "the matrix has more cells than *Vertices allows"));
                }
                draft.link_weighed(a, b, weight, row.line)?;
                *cells += 1;
            }
        }
        Section::Other => {}
    }
    Ok(())
}
