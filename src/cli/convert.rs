//! `waylay convert`.

use std::path::PathBuf;

use clap::Args;

use super::Result;
use super::input::{Collusion, Input, Monitoring};
use super::output::{Output, Source};
use super::random_costs::RandomCosts;
use super::terminal::note;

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
    monitoring: Monitoring,
    #[command(flatten)]
    drawn: RandomCosts,
    /// With --random-costs: the same seed gives the same costs, here and in the page
    #[arg(long, default_value_t = 1, requires = "random_costs")]
    seed: u64,
    #[command(flatten)]
    output: Output,
}

pub fn run(arguments: Arguments, json: bool) -> Result<()> {
    let Arguments { input, destination, collusion, monitoring, drawn, seed, mut output } = arguments;
    let (mut scenario, report) = input.read()?;
    note(&format!(
        "read {}: {} nodes, {} links, {} components",
        report.format, report.nodes, report.links, report.components
    ));
    collusion.apply(&mut scenario)?;
    monitoring.apply(&mut scenario)?;
    drawn.apply(&mut scenario, seed)?;
    output.output = destination.or(output.output);
    let warnings = report.warnings.iter().map(ToString::to_string).collect();
    output.write(&scenario, Some(Source { format: report.format, warnings }), json)
}
