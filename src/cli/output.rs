//! The file that a command writes.

use std::path::PathBuf;

use clap::Args;
use serde::Serialize;

use super::Result;
use super::files::{NewFile, write_all};
use super::input::by_name;
use super::terminal::{print, print_json, warn, with_progress};
use crate::export::{Exported, export};
use crate::formats::Export;
use crate::interception::Precision;
use crate::scenario::Scenario;

#[derive(Args)]
pub struct Output {
    /// Where to write [default: standard output]
    #[arg(long, short, global = true, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// scenario, edge-list, graphml, gml, dot, or results for a CSV by node [default: by the output's ending, or scenario]
    #[arg(long, global = true, value_name = "FORMAT", value_parser = by_name::<Export>)]
    to: Option<Export>,
}

/// The file that was converted.
#[derive(Serialize)]
pub struct Source {
    pub format: String,
    pub warnings: Vec<String>,
}

#[derive(Serialize)]
struct Summary {
    #[serde(skip_serializing_if = "Option::is_none")]
    output: Option<String>,
    format: Export,
    bytes: usize,
    nodes: usize,
    links: usize,
    components: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    precision: Option<Precision>,
    #[serde(skip_serializing_if = "Option::is_none")]
    input: Option<Source>,
    #[serde(skip_serializing_if = "Option::is_none")]
    content: Option<String>,
}

impl Output {
    fn format(&self) -> Result<Export> {
        let ending = self
            .output
            .as_ref()
            .and_then(|path| path.extension())
            .map(|ending| ending.to_string_lossy().to_lowercase());
        Ok(match (self.to, ending.as_deref()) {
            (Some(format), _) => format,
            (None, None | Some("json")) => Export::Scenario,
            (None, Some("txt" | "tsv" | "edges" | "edgelist")) => Export::EdgeList,
            (None, Some("graphml")) => Export::Graphml,
            (None, Some("gml")) => Export::Gml,
            (None, Some("dot" | "gv")) => Export::Dot,
            (None, Some(other)) => return Err(format!("the ending .{other} does not settle the format; name it with --to, such as --to edge-list or --to results").into()),
        })
    }

    /// Writes the scenario in the chosen format. With `json`, what goes to standard output is always JSON: a scenario
    /// file as it is, and a summary otherwise.
    pub fn write(&self, scenario: &Scenario, input: Option<Source>, json: bool) -> Result<()> {
        let format = self.format()?;
        let Exported { text, precision } =
            with_progress(async |progress| export(scenario, format, progress).await)?;
        if precision.is_some_and(|precision| !precision.is_exact()) {
            warn(" the results are those of the best plan found, which is not proven optimal");
        }
        match &self.output {
            Some(path) => write_all(&[NewFile { path: path.clone(), text: &text, is_executable: false }])?,
            None if !json || format == Export::Scenario => return print(&text),
            None => {}
        }
        if !json {
            return Ok(());
        }
        let graph = &scenario.network.graph;
        print_json(&Summary {
            output: self.output.as_ref().map(|path| path.display().to_string()),
            format,
            bytes: text.len(),
            nodes: graph.node_count(),
            links: graph.link_count(),
            components: graph.components().count(),
            precision,
            input,
            content: self.output.is_none().then_some(text),
        })
    }
}
