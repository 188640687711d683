//! The file that a command writes.

use std::path::PathBuf;

use clap::Args;

use super::Result;
use super::terminal::print;
use crate::formats::scenario_file::{self, Spacing};
use crate::scenario::Scenario;

#[derive(Args)]
pub struct Output {
    /// Where to write [default: standard output]
    #[arg(long, short, global = true, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Output {
    pub fn write(&self, scenario: &Scenario) -> Result<()> {
        let text = scenario_file::write(scenario, Spacing::Lines);
        match &self.output {
            Some(path) => {
                std::fs::write(path, text).map_err(|error| format!("{}: {error}", path.display()).into())
            }
            None => print(&text),
        }
    }
}
