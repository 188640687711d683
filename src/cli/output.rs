//! The file that a command writes.

use std::path::PathBuf;

use clap::Args;

use super::Result;
use super::input::by_name;
use super::terminal::{print, with_progress};
use crate::formats::Export;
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

    pub fn write(&self, scenario: &Scenario) -> Result<()> {
        let format = self.format()?;
        let text = with_progress(async |progress| crate::study::export(scenario, format, progress).await);
        match &self.output {
            Some(path) => {
                std::fs::write(path, text).map_err(|error| format!("{}: {error}", path.display()).into())
            }
            None => print(&text),
        }
    }
}
