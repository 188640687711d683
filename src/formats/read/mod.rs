//! Bytes to a scenario and warnings. The format is told by content, never by a file's name.
//!
//! A file is taken out of its `archive` and decoded by `encoding`. Then `detect` picks a reader, which hands
//! nodes and links to the `builder`. JSON and tables have no mark to detect, and are dispatched here. If the reader
//! refuses, `choices` tries the options that might mend that.

mod archive;
mod attributes;
mod builder;
mod choices;
mod cost_values;
mod costs;
mod cursor;
mod detect;
mod dimacs;
mod dot;
mod edge_list;
mod encoding;
mod gexf;
mod gml;
mod graphml;
mod json;
mod json_neighbours;
mod json_text;
mod labs;
pub mod link;
mod literal;
mod lookalikes;
mod matrix_cells;
mod matrix_market;
mod mermaid;
mod pajek;
mod relationships;
mod renames;
mod scenario_events;
pub mod scenario_file;
mod sndlib;
mod table;
pub mod traffic;
pub mod typed;
mod unsupported;
mod xml;
mod yaml;
mod zip_member;

use std::borrow::Cow;

use serde::Serialize;
use tsify::Tsify;

use crate::formats::error::{ReadErrorKind, Result, json_error};
use crate::formats::limits::{Limit, MAX_ARCHIVE_LAYERS, MAX_BYTES};
use crate::formats::options::{CostPreview, Preview, ReadOptions, Shape};
use crate::formats::warning::Warning;
use crate::scenario::Scenario;
use archive::Archive;
pub use archive::each_member;
use builder::{Built, NetworkBuilder};
pub use relationships::cycle_warning;

/// What was read, and all that was merged, dropped or ignored on the way.
#[derive(Debug, Serialize, Tsify)]
pub struct Report<W> {
    pub format: String,
    pub nodes: usize,
    pub links: usize,
    pub components: usize,
    pub warnings: Vec<W>,
    /// For a table: how it was read, so that the user can choose otherwise.
    pub preview: Option<Preview>,
    /// If the file has costs that were not asked for.
    pub unused_costs: Option<CostPreview>,
}

impl Report<Warning> {
    fn new(format: &str, scenario: &Scenario, warnings: Vec<Warning>, preview: Option<Preview>) -> Self {
        let graph = &scenario.network.graph;
        let (nodes, links, components) = (graph.node_count(), graph.link_count(), graph.components().count());
        Self { format: format.to_owned(), nodes, links, components, warnings, preview, unused_costs: None }
    }

    /// The same report, with the warnings as a front end presents them.
    pub fn map_warnings<W>(self, present: impl Fn(&Warning) -> W) -> Report<W> {
        let Self { format, nodes, links, components, warnings, preview, unused_costs } = self;
        Report {
            format,
            nodes,
            links,
            components,
            warnings: warnings.iter().map(present).collect(),
            preview,
            unused_costs,
        }
    }
}

/// The text of a file, whatever program saved it.
pub fn text_of(bytes: &[u8]) -> Result<String> {
    Ok(encoding::decode(bytes)?.0.into_owned())
}

/// Reads a scenario or a network in any known format.
pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<(Scenario, Report<Warning>)> {
    if bytes.len() > MAX_BYTES {
        return Err(ReadErrorKind::OverLimit(Limit::Bytes).into());
    }
    let (mut bytes, mut archives, mut warnings) = (Cow::Borrowed(bytes), Vec::new(), Vec::new());
    while let Some(archive) = Archive::of(&bytes) {
        if archives.len() == MAX_ARCHIVE_LAYERS {
            return Err(ReadErrorKind::OverLimit(Limit::ArchiveLayers).into());
        }
        archives.push(archive);
        bytes = archive.extract(&bytes, &mut warnings)?.into();
    }
    unsupported::refuse_binary(&bytes)?;
    let (text, encoding_warning) = encoding::decode(&bytes)?;
    let read = |options: &ReadOptions| read_text(encoding::unfenced(&text), options);
    let (scenario, mut report) = read(options).map_err(|error| choices::offer(error, options, read))?;
    report.warnings.splice(0..0, warnings.into_iter().chain(encoding_warning));
    report.format.extend(archives.iter().rev().map(|archive| format!(" in {}", archive.name())));
    Ok((scenario, report))
}

fn read_text(text: &str, options: &ReadOptions) -> Result<(Scenario, Report<Warning>)> {
    let rows = options.separator.is_none().then(|| literal::tuples_as_rows(text)).flatten();
    let text = rows.as_deref().unwrap_or(text);
    let is_matrix =
        options.shape.is_none_or(|shape| shape == Shape::Matrix) && table::is_bracketed_matrix(text);
    let json = (!is_matrix && options.separator.is_none()).then(|| literal::as_json(text)).flatten();
    let text = json.as_deref().unwrap_or(text);
    let start = text.trim_start();
    let mut builder = NetworkBuilder::new(options);
    let (format, preview) = if start.is_empty() {
        return Err(ReadErrorKind::Empty.into());
    } else if is_matrix {
        table::read_bracketed_matrix(text, 1, &[], &mut builder)?;
        ("adjacency matrix", None)
    } else if start.starts_with(['{', '[']) && options.separator.is_none() {
        let prepared = &*json_text::prepare_with(text, "\"Infinity\"")?;
        let root = serde_json::from_str(prepared)
            .map_err(|error| unsupported::ini_file(start).unwrap_or(json_error(error)))?;
        let top = json_text::object(root)?;
        if top.contains_key("waylay") && top.contains_key("steps") {
            return Err(unsupported::refusal("a Waylay lesson, which opens in the page", ""));
        } else if top.contains_key("waylay_assignment") || top.contains_key("waylay_hand_in") {
            return Err(unsupported::refusal("homework", "open it under Teach, or with \"waylay mark\""));
        } else if scenario_file::is_scenario(&top) {
            let text = &*json_text::prepare(text)?;
            let top = json_text::object(serde_json::from_str(text).map_err(json_error)?)?;
            let (mut scenario, mut warnings) = scenario_file::read(text, &top)?;
            if options.policy {
                let graph = &scenario.network.graph;
                let is_unrelated = graph.hierarchy().is_none() && graph.link_count() > 0;
                warnings.extend(is_unrelated.then(|| Warning::RelationshipsUnstated(graph.link_count())));
                scenario_file::turn_to_policy(&mut scenario)?;
            }
            let report = Report::new("Waylay scenario", &scenario, warnings, None);
            return Ok((scenario, report));
        }
        (json::read(prepared, root, &mut builder)?, None)
    } else if let Some(format) = detect::format_of(text, options)? {
        (format.read)(text, &mut builder)?;
        (format.name, None)
    } else {
        let (format, preview) =
            table::read(text, options, &mut builder).map_err(|error| unsupported::named(error, text))?;
        (format, Some(preview))
    };
    let Built { scenario, warnings, unused_costs } = builder.finish()?;
    let report = Report { unused_costs, ..Report::new(format, &scenario, warnings, preview) };
    if report.nodes == 0 { Err(ReadErrorKind::NoNodes(format).into()) } else { Ok((scenario, report)) }
}
