//! Rows of any length: a lone node, a path, or a node and its neighbours.

use super::rows::Row;
use crate::formats::error::Result;
use crate::formats::read::builder::NetworkBuilder;

pub fn read_lone(name: &str, line: usize, builder: &mut NetworkBuilder) -> Result<()> {
    builder.warnings.count_line("Rows with one name, read as a node with no link", line);
    builder.node(name, line).map(drop)
}

/// `A - B - C` is two links.
pub fn read_path(row: &Row, builder: &mut NetworkBuilder) -> Result<()> {
    if row.has_direction {
        builder.ignore_direction();
    }
    let names: Vec<&str> = row.filled().collect();
    if let [lone] = names[..] {
        return read_lone(lone, row.line, builder);
    }
    names.windows(2).try_for_each(|ends| builder.link_ids(ends[0], ends[1], row.line))
}

pub fn read_neighbours(row: &Row, builder: &mut NetworkBuilder) -> Result<()> {
    let mut names =
        row.filled().map(|name| name.trim_end_matches([':', ','])).filter(|name| !name.is_empty());
    let Some(first) = names.next() else { return Ok(()) };
    builder.node(first, row.line)?;
    names.try_for_each(|name| builder.link_ids(first, name, row.line))
}
