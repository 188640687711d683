//! `waylay routes`.

use clap::Args;
use serde::Serialize;

use super::Result;
use super::input::{Collusion, Input, Monitoring, Target};
use super::terminal::{print_json, print_table, warn, with_progress};
use crate::graph::Node;
use crate::interception::Precision;
use crate::interception::policy::Outcome;
use crate::simulate::{Ways, ways};
use crate::strategy::Strategy;

#[derive(Args)]
pub struct Arguments {
    #[command(flatten)]
    target: Target,
    #[command(flatten)]
    collusion: Collusion,
    #[command(flatten)]
    monitoring: Monitoring,
    #[command(flatten)]
    input: Input,
}

#[derive(Serialize)]
struct Report<'a> {
    target: &'a str,
    strategy: Strategy,
    precision: Precision,
    routes: Vec<Route<'a>>,
}

#[derive(Serialize)]
struct Route<'a> {
    source: &'a str,
    fate: Outcome,
    before: Vec<&'a str>,
    after: Vec<&'a str>,
}

pub fn run(arguments: Arguments, json: bool) -> Result<()> {
    let (mut scenario, _) = arguments.input.read()?;
    arguments.collusion.apply(&mut scenario)?;
    arguments.monitoring.apply(&mut scenario)?;
    let (target, network, attack) =
        (arguments.target.of(&scenario)?, &scenario.network, &scenario.setup.attack);
    let (ways, precision) =
        with_progress(async |progress| ways(&network.graph, attack, target, progress).await);
    if !precision.is_exact() {
        warn("the liars follow the best plan found, which is not proven optimal");
    }
    let name = |node: Node| network.names[node].as_str();
    let named = |Ways { source, outcome, before, after }| {
        let [before, after] = [before, after].map(|way| way.into_iter().map(name).collect());
        Route { source: name(source), fate: outcome, before, after }
    };
    let routes: Vec<Route> = ways.into_iter().map(named).collect();
    if json {
        return print_json(&Report { target: name(target), strategy: attack.strategy, precision, routes });
    }
    let header =
        ["source", "fate", "with no lies", "with the lies, up to the first colluder"].map(str::to_owned);
    let row = |Route { source, fate, before, after }: Route| {
        [source.to_owned(), fate.to_string(), before.join(" → "), after.join(" → ")]
    };
    print_table(&[header].into_iter().chain(routes.into_iter().map(row)).collect::<Vec<_>>())
}
