//! `waylay convert`.

use std::path::PathBuf;

use clap::Args;

use super::Result;
use super::input::{Collusion, Input};
use super::output::{Output, Source};

#[derive(Args)]
pub struct Arguments {
    #[command(flatten)]
    input: Input,
    /// The same as --output
    #[arg(value_name = "OUTPUT", conflicts_with = "output")]
    destination: Option<PathBuf>,
    #[command(flatten)]
    collusion: Collusion,
    #[command(flatten)]
    output: Output,
}

pub fn run(Arguments { input, destination, collusion, mut output }: Arguments, json: bool) -> Result<()> {
    let (mut scenario, report) = input.read()?;
    eprintln!(
        "read {}: {} nodes, {} links, {} components",
        report.format, report.nodes, report.links, report.components
    );
    collusion.apply(&mut scenario)?;
    output.output = destination.or(output.output);
    let warnings = report.warnings.iter().map(ToString::to_string).collect();
    output.write(&scenario, Some(Source { format: report.format, warnings }), json)
}
