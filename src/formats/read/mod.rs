//! Bytes to a scenario and warnings. The format is told by content, never by a file's name.

mod attributes;
mod cursor;
mod dot;
mod draft;
mod foreign;
mod gexf;
mod gml;
mod graphml;
mod json;
mod json_text;
pub mod link;
mod lookalikes;
mod matrix_market;
mod packed;
mod pajek;
pub mod scenario_file;
mod sndlib;
pub mod table;
mod text;
pub mod traffic;
pub mod typed;
mod warnings;
mod xml;

use std::borrow::Cow;

use serde::Serialize;
use tsify::Tsify;

use super::problem::{MAX_BYTES, Problem, Result};
use crate::scenario::Scenario;
use draft::Draft;
use table::TableOptions;

const MAX_LAYERS: usize = 4;

/// What was read, and all that was merged, dropped or ignored on the way.
#[derive(Debug, Serialize, Tsify)]
pub struct Report {
    pub format: String,
    pub nodes: usize,
    pub links: usize,
    pub components: usize,
    pub warnings: Vec<String>,
    /// For a table: how it was read, so that the user can choose otherwise.
    pub preview: Option<table::Preview>,
}

/// Reads a scenario or a network in any known format.
pub fn read(bytes: &[u8], options: &TableOptions) -> Result<(Scenario, Report)> {
    if bytes.len() > MAX_BYTES {
        return Err(Problem::too_large());
    }
    let (mut bytes, mut packings, mut warnings) = (Cow::Borrowed(bytes), Vec::new(), Vec::new());
    while let Some((content, packing)) = packed::unpack(&bytes, &mut warnings)? {
        if packings.len() == MAX_LAYERS {
            return Err(Problem::new(format!(
                "the file is packed more than {MAX_LAYERS} times over, which is the limit"
            )));
        }
        packings.push(packing);
        bytes = content.into();
    }
    foreign::refuse_binary(&bytes)?;
    let (text, encoding_warning) = text::decode(&bytes)?;
    let (scenario, mut report) = read_text(text::unfenced(&text), options)?;
    report.warnings.splice(0..0, warnings.into_iter().chain(encoding_warning));
    report.format.extend(packings.iter().rev().map(|packing| format!(" in {packing}")));
    Ok((scenario, report))
}

/// A format that shows itself by how it begins: its name, its test and its reader.
type Format = (&'static str, fn(&str) -> bool, fn(&str, &mut Draft) -> Result<()>);

const FORMATS: [Format; 6] = [
    ("edge list", table::is_own, table::read_own),
    ("Matrix Market", matrix_market::is_matrix_market, matrix_market::read),
    ("GML", gml::is_gml, gml::read),
    ("DOT", dot::is_dot, dot::read),
    ("Pajek", pajek::is_pajek, pajek::read),
    ("SNDlib", sndlib::is_sndlib, sndlib::read),
];

fn read_text(text: &str, options: &TableOptions) -> Result<(Scenario, Report)> {
    let rows = options.separator.is_none().then(|| table::without_tuples(text)).flatten();
    let text = rows.as_deref().unwrap_or(text);
    let start = text.trim_start();
    let mut draft = Draft::default();
    let mut preview = None;
    let format = if start.is_empty() {
        return Err(Problem::new("the file is empty"));
    } else if start.starts_with(['{', '[']) && options.separator.is_none() {
        let text = &*json_text::prepare(text)?;
        let root = serde_json::from_str(text)?;
        let top = json_text::object(root)?;
        if scenario_file::is_scenario(&top) {
            return Ok(reported("Waylay scenario", scenario_file::read(text, &top)?, None));
        }
        json::read(text, root, &mut draft)?
    } else if let Some(root) = xml::root(text) {
        match root.as_str() {
            "graphml" => graphml::read(text, &mut draft).map(|()| "GraphML")?,
            "gexf" => gexf::read(text, &mut draft).map(|()| "GEXF")?,
            other => return Err(foreign::markup_refusal(other)),
        }
    } else if let Some((name, _, read)) = FORMATS.iter().find(|(_, is_it, _)| is_it(start)) {
        read(text, &mut draft)?;
        name
    } else {
        foreign::refuse_text(text)?;
        let (format, reading) = table::read(text, options, &mut draft)?;
        preview = Some(reading);
        format
    };
    let (scenario, report) = reported(format, draft.finish()?, preview);
    if report.nodes == 0 {
        Err(Problem::new(format!("the file was read as {format}, but holds no nodes")))
    } else {
        Ok((scenario, report))
    }
}

fn reported(
    format: &str,
    (scenario, warnings): (Scenario, Vec<String>),
    preview: Option<table::Preview>,
) -> (Scenario, Report) {
    let graph = &scenario.network.graph;
    let (nodes, links, components) = (graph.node_count(), graph.link_count(), graph.components().count());
    (scenario, Report { format: format.to_owned(), nodes, links, components, warnings, preview })
}
