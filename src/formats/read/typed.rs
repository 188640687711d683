//! The list of links in the page's text pane. Nothing is guessed from other lines, so that typing on
//! one never changes the meaning of another.

use super::builder::NetworkBuilder;
use super::table::{Rows, read_path};
use crate::formats::error::Result;
use crate::formats::table_options::Separator;
use crate::graph::Network;

const SEPARATORS: [Separator; 6] = [
    Separator::Arrow,
    Separator::Tab,
    Separator::Comma,
    Separator::Semicolon,
    Separator::Space,
    Separator::Dash,
];

pub fn read(text: &str) -> Result<Network> {
    let mut builder = NetworkBuilder::default();
    for (line, number) in text.lines().zip(1..) {
        let mut readings = SEPARATORS.iter().filter_map(|&separator| Rows::new(line, separator).next());
        let Some(whole) = readings.next() else { continue };
        let whole = whole.map_err(|error| error.at(number))?;
        let split =
            if whole.fields.len() > 1 { None } else { readings.flatten().find(|row| row.fields.len() > 1) };
        read_path(&split.unwrap_or(whole), &mut builder)?;
    }
    Ok(builder.finish()?.0.network)
}
