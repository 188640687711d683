//! The edge list that Waylay exports. Its first line says how to read it, so nothing is guessed.

use super::builder::NetworkBuilder;
use super::table::{Rows, read_path};
use crate::formats::error::Result;
use crate::formats::options::Separator;
use crate::formats::syntax::{COSTED_EDGE_LIST_MARK, EDGE_LIST_MARK};

/// Whether Waylay wrote this edge list, and no spreadsheet has since saved it with another separator.
pub fn is_edge_list(text: &str) -> bool {
    let is_unused = |separator| Rows::new(text, separator).flatten().all(|row| row.fields.len() == 1);
    (text.starts_with(EDGE_LIST_MARK) || text.starts_with(COSTED_EDGE_LIST_MARK))
        && (text.contains('\t') || is_unused(Separator::Comma) && is_unused(Separator::Semicolon))
}

pub fn read(text: &str, builder: &mut NetworkBuilder) -> Result<()> {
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
