//! The list of links in the page's text pane. Nothing is guessed from other lines, so that typing on
//! one never changes the meaning of another.

use std::borrow::Cow;

use super::draft::Draft;
use super::problem::{Problem, Result};
use super::table::{Rows, Separator, quoted, read_path};
use crate::graph::Network;

const SEPARATORS: [Separator; 6] = [
    Separator::Arrow,
    Separator::Tab,
    Separator::Comma,
    Separator::Semicolon,
    Separator::Space,
    Separator::Dash,
];

/// One `a - b` on each line, then the nodes without links.
pub fn write(network: &Network) -> String {
    let Network { graph, names, .. } = network;
    let name = |node: usize, spaces: &str| -> Cow<str> {
        let is_plain =
            |word: &str| !word.is_empty() && word.chars().all(|c| c.is_alphanumeric() || "_.".contains(c));
        let name = &names[node];
        if name.split(|c| spaces.contains(c)).all(is_plain) {
            name.into()
        } else {
            quoted(&on_one_line(name)).into()
        }
    };
    let links = graph.links().map(|(a, b)| format!("{} - {}\n", name(a, " "), name(b, " ")));
    let lone =
        graph.nodes().filter(|&node| graph.degree(node) == 0).map(|node| format!("{}\n", name(node, "")));
    links.chain(lone).collect()
}

/// How a name stands in the pane.
pub fn on_one_line(name: &str) -> String {
    name.replace('\n', "␊").replace('\r', "␍")
}

pub fn read(text: &str) -> Result<Network> {
    let mut draft = Draft::default();
    for (line, number) in text.lines().zip(1..) {
        let mut readings = SEPARATORS.iter().filter_map(|&separator| Rows::new(line, separator).next());
        let Some(whole) = readings.next() else { continue };
        let whole = whole.map_err(|problem| Problem::at(number, problem.cause))?;
        let split =
            if whole.fields.len() > 1 { None } else { readings.flatten().find(|row| row.fields.len() > 1) };
        read_path(&split.unwrap_or(whole), &mut draft)?;
    }
    Ok(draft.finish()?.0.network)
}
