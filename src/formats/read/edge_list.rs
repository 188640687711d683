//! The edge list that Waylay exports. Its first line says how to read it, so nothing is guessed.

use super::builder::NetworkBuilder;
use super::table::{Rows, read_path};
use crate::formats::error::Result;
use crate::formats::options::Separator;
use crate::formats::syntax::{COSTED_EDGE_LIST_MARK, EDGE_LIST_MARK, RELATED_EDGE_LIST_MARK};

/// Whether Waylay wrote this edge list, and no spreadsheet has since saved it with another separator.
pub fn is_edge_list(text: &str) -> bool {
    let is_unused = |separator| Rows::new(text, separator).flatten().all(|row| row.fields.len() == 1);
    [EDGE_LIST_MARK, COSTED_EDGE_LIST_MARK, RELATED_EDGE_LIST_MARK].iter().any(|mark| text.starts_with(mark))
        && (text.contains('\t') || is_unused(Separator::Comma) && is_unused(Separator::Semicolon))
}

pub fn read(text: &str, builder: &mut NetworkBuilder) -> Result<()> {
    let keys: &[&str] = match text.trim_start() {
        text if text.starts_with(COSTED_EDGE_LIST_MARK) => &["cost"],
        text if text.starts_with(RELATED_EDGE_LIST_MARK) => &["relationship", "cost"],
        _ => &[],
    };
    for row in Rows::new(text, Separator::Tab) {
        let mut row = row?;
        let further =
            row.fields.split_off(if keys.is_empty() { row.fields.len() } else { row.fields.len().min(2) });
        read_path(&row, builder)?;
        for (key, value) in keys.iter().zip(&further).filter(|_| row.filled().count() == 2) {
            builder.link_attribute(key, value, row.line);
        }
    }
    Ok(())
}
