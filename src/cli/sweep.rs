//! `waylay sweep`.

use std::num::NonZeroUsize;

use clap::Args;
use serde::Serialize;

use super::Result;
use super::input::{Input, Monitoring, by_name};
use super::policy::{check_strategy, refuse_under_policy};
use super::terminal::{percent, print_json, print_table, with_progress};
use crate::graph::{Graph, Node};
use crate::scenario::{Attack, Experiment, Pick};
use crate::strategy::Strategy;
use crate::sweep::{PAPER_GRAPHS, SweepPoint};

#[derive(Args)]
#[command(mut_arg("file", |file| file.required(false).required_unless_present("paper")))]
pub struct Arguments {
    /// random, degree, or both with a comma between
    #[arg(long, value_name = "HOW", value_delimiter = ',', default_value = "random", value_parser = by_name::<Pick>)]
    pick: Vec<Pick>,
    /// The numbers of colluders
    #[arg(long, value_name = "1,18", value_delimiter = ',', required_unless_present = "paper")]
    sizes: Vec<usize>,
    /// Random draws at each size
    #[arg(long, value_name = "N", default_value_t = 20)]
    trials: u32,
    /// The same seed gives the same draws, here and in the page
    #[arg(long, value_name = "S", default_value_t = 1)]
    seed: u64,
    /// One or more, compared on the same draws [default: rho-star, or under policy cut-path]
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    strategy: Vec<Strategy>,
    /// With random colluders: count only this many random targets in each draw
    #[arg(long, value_name = "N", conflicts_with = "paper")]
    sample: Option<NonZeroUsize>,
    /// Run the paper's figure: three synthetic graphs, and FILE or else an Internet-like one
    #[arg(long, conflicts_with_all = ["pick", "sizes", "strategy"])]
    paper: bool,
    #[command(flatten)]
    monitoring: Monitoring,
    #[command(flatten)]
    input: Input,
}

#[derive(Serialize)]
struct Row {
    #[serde(skip_serializing_if = "Option::is_none")]
    network: Option<String>,
    #[serde(flatten)]
    point: SweepPoint,
}

#[derive(Serialize)]
struct Sweep {
    seed: u64,
    points: Vec<Row>,
}

pub fn run(
    Arguments { pick, sizes, trials, seed, mut strategy, sample, paper, monitoring, input }: Arguments,
    json: bool,
) -> Result<()> {
    let mut graphs: Vec<(String, Graph, Attack<Node>)> = Vec::new();
    for recipe in PAPER_GRAPHS.iter().take(if paper { 4 - usize::from(input.name().is_some()) } else { 0 }) {
        graphs.push((recipe.title(), recipe.generate(seed)?.graph, Attack::default()));
    }
    if let Some(name) = input.name() {
        let (mut scenario, _) = input.read()?;
        monitoring.apply(&mut scenario)?;
        let attack = scenario.setup.attack;
        refuse_under_policy(&attack, &[(paper, "--paper", "the paper's figure is about distance vectors")])?;
        strategy.iter().try_for_each(|&strategy| check_strategy(strategy, &attack))?;
        if strategy.is_empty() {
            strategy.push(Strategy::default_under(attack.protocol));
        }
        graphs.push((name, scenario.network.graph, attack));
    }
    if sample.is_some() && pick.contains(&Pick::Degree) {
        return Err("--sample needs --pick random, since one draw of targets gives no interval".into());
    }
    let asked =
        Experiment { picks: pick, sizes, strategies: strategy, trials, seed, log: false, paper: None };
    let mut points = Vec::new();
    for (title, graph, setting) in &graphs {
        let experiment =
            if paper { Experiment::like_the_paper(graph.node_count(), trials, seed) } else { asked.clone() };
        let found = with_progress(async |progress| {
            experiment.run_all(graph, setting, sample.map(usize::from), progress).await
        })?;
        points.extend(found.into_iter().map(|point| Row { network: paper.then(|| title.clone()), point }));
    }
    if json {
        return print_json(&Sweep { seed, points });
    }
    let range = |[low, high]: [f64; 2]| format!("{:.2} to {}", 100.0 * low, percent(high));
    let header = [
        "pick",
        "size",
        "strategy",
        "mean",
        "95 % interval",
        "5th to 95th percentile",
        if paper {
            "network"
        } else if points[0].point.lost.is_some() {
            "lost"
        } else {
            ""
        },
    ];
    let rows = points.into_iter().map(|Row { network, point }| {
        let mean = format!("{}{}", if point.is_lower_bound { "at least " } else { "" }, percent(point.mean));
        [
            point.pick.name().to_owned(),
            point.size.to_string(),
            point.strategy.to_string(),
            mean,
            range(point.interval),
            range(point.spread),
            network.or(point.lost.map(percent)).unwrap_or_default(),
        ]
    });
    print_table(&[header.map(str::to_owned)].into_iter().chain(rows).collect::<Vec<_>>())
}
