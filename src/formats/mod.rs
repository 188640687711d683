//! Bytes to a scenario and warnings. The format is told by content, never by a file's name.

mod attributes;
mod cursor;
mod draft;
mod foreign;
mod gml;
mod json_text;
pub mod link;
mod packed;
mod problem;
pub mod scenario_file;
mod table;
mod text;
pub mod traffic;
pub mod typed;
mod warnings;

use serde::Serialize;
use tsify::Tsify;

pub use problem::{MOST_BYTES, Problem, grouped};
pub use table::{Separator, Shape, TableOptions};

use crate::scenario::Scenario;
use draft::Draft;
use problem::Result;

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
    if bytes.len() > MOST_BYTES {
        return Err(Problem::too_large());
    }
    foreign::refuse_binary(bytes)?;
    let (text, encoding_warning) = text::decode(bytes)?;
    let (scenario, mut report) = read_text(&text, options)?;
    report.warnings.splice(0..0, encoding_warning);
    Ok((scenario, report))
}

fn read_text(text: &str, options: &TableOptions) -> Result<(Scenario, Report)> {
    let start = text.trim_start();
    let mut draft = Draft::default();
    let mut preview = None;
    let format = if start.is_empty() {
        return Err(Problem::new("the file is empty"));
    } else if start.starts_with(['{', '[']) {
        let top = json_text::object(json_text::parse(text)?)?;
        if !scenario_file::is_scenario(&top) {
            return Err(foreign::refusal("JSON without a \"waylay\" version", ""));
        }
        return Ok(reported("Waylay scenario", scenario_file::read(text, &top)?, None));
    } else if start.starts_with("<!") || start.starts_with("<html") || start.starts_with("<?") {
        return Err(foreign::markup_refusal(if start.starts_with("<?") { "?xml" } else { "html" }));
    } else if gml::is_gml(text) {
        gml::read(text, &mut draft)?;
        "GML"
    } else {
        foreign::refuse_text(text)?;
        let (format, reading) = table::read(text, options, &mut draft)?;
        preview = Some(reading);
        format
    };
    let (scenario, report) = reported(format, draft.finish()?, preview);
    if report.nodes == 0 {
        Err(Problem::new(format!("the file is {format}, but holds no nodes")))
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
