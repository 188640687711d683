//! `waylay analyze`.

use std::path::PathBuf;
use std::time::Instant;

use clap::Args;
use serde::Serialize;

use super::Result;
use super::input::{Collusion, Input, Monitoring, read_with, unit_fraction};
use super::terminal::{
    intercepted_pairs, percent, print_figures, print_json, qualified, share_of_pairs, with_progress,
};
use crate::formats::{grouped, traffic};
use crate::interception::{Count, DEFAULT_BUDGET, Precision, Verdict};
use crate::measure::{self, Measures, Volume};
use crate::scenario::Scenario;
use crate::solve::solve_and_count;
use crate::strategy::Strategy;

#[derive(Args)]
pub struct Arguments {
    #[command(flatten)]
    collusion: Collusion,
    #[command(flatten)]
    monitoring: Monitoring,
    /// How many steps the search for an optimum may take
    #[arg(long, value_name = "STEPS", default_value_t = DEFAULT_BUDGET)]
    budget: u64,
    /// Also answer whether the strategy reaches this fraction of the pairs
    #[arg(long, value_name = "FRACTION", value_parser = unit_fraction)]
    reach: Option<f64>,
    /// Also measure interception both ways, the expected fraction with random ties, stretch and loops
    #[arg(long)]
    measures: bool,
    /// With --measures: report the share of pairs whose stretch is above this
    #[arg(long, value_name = "STRETCH", default_value_t = 1.5, requires = "measures")]
    stretch_bound: f64,
    /// A table of "node, weight" or of "source, target, amount" [default: the scenario's]
    #[arg(long, value_name = "FILE")]
    traffic: Option<PathBuf>,
    #[command(flatten)]
    input: Input,
}

#[derive(Serialize)]
struct Analysis {
    format: String,
    nodes: usize,
    links: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    total_cost: Option<u64>,
    components: usize,
    warnings: Vec<String>,
    colluders: Vec<String>,
    strategy: Strategy,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    monitors: Vec<String>,
    alarms: u64,
    #[serde(flatten)]
    count: Count,
    fraction: f64,
    admissible: bool,

    #[serde(skip_serializing_if = "Option::is_none")]
    proven: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    reaches: Option<Verdict>,
    #[serde(skip_serializing_if = "Option::is_none")]
    volume: Option<Qualified<Volume>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    measures: Option<Qualified<Measures>>,
    seconds: f64,
    /// The part of `seconds` that depends on the graph alone.
    preparation_seconds: f64,
}

/// Further figures of the plan that was counted.
#[derive(Serialize)]
struct Qualified<T> {
    #[serde(flatten)]
    figures: T,
    #[serde(skip_serializing_if = "Precision::is_exact")]
    precision: Precision,
}

pub fn run(arguments: Arguments, json: bool) -> Result<()> {
    let (mut scenario, report) = arguments.input.read()?;
    arguments.collusion.apply(&mut scenario)?;
    arguments.monitoring.apply(&mut scenario)?;
    let Scenario { network, mut setup } = scenario;
    if let Some(file) = &arguments.traffic {
        setup.studies.traffic = Some(read_with(file, |bytes| traffic::read(bytes, &network))?);
    }
    let start = Instant::now();
    network.graph.twins();
    let preparation_seconds = start.elapsed().as_secs_f64();

    let (solution, counted) = with_progress(async |progress| {
        solve_and_count(&network.graph, &setup.attack, arguments.budget, progress).await
    });
    let seconds = start.elapsed().as_secs_f64();
    let count = counted.report();
    let of_plan = count.precision.of_other_figures();
    let analysis = Analysis {
        seconds,
        volume: setup.studies.traffic.as_ref().map(|traffic| Qualified {
            figures: with_progress(async |progress| measure::volume(&solution, traffic, progress).await),
            precision: of_plan,
        }),
        measures: arguments.measures.then(|| {
            let figures = with_progress(async |progress| {
                measure::measures(&solution, arguments.stretch_bound, progress, |_| ()).await
            });
            let is_sampled = figures.targets < network.graph.node_count();
            Qualified {
                figures,
                precision: if is_sampled && of_plan.is_exact() { Precision::Estimate } else { of_plan },
            }
        }),
        preparation_seconds,
        format: report.format,
        nodes: report.nodes,
        links: report.links,
        total_cost: (arguments.input.asks_for_costs() || network.graph.has_costs())
            .then(|| network.graph.total_cost()),
        components: report.components,
        warnings: report.warnings,
        colluders: network.names_of(solution.colluders.nodes()),
        strategy: setup.attack.strategy,
        monitors: network.names_of(&solution.monitors()),
        alarms: with_progress(async |progress| measure::count_alarms(&solution, progress).await).total,
        count,
        fraction: count.fraction(),
        admissible: count.lost == 0,
        proven: count.is_proven(),
        reaches: arguments.reach.map(|wanted| count.reaches(wanted)),
    };
    if json { print_json(&analysis) } else { print_figures(analysis.rows()) }
}

impl Analysis {
    fn rows(&self) -> Vec<(&'static str, String)> {
        let count = &self.count;
        let delivery = if self.admissible {
            "none: admissible".to_owned()
        } else {
            share_of_pairs(count.lost, count.pairs)
        };
        let mut rows = vec![
            ("format", self.format.clone()),
            ("nodes", grouped(self.nodes as u64)),
            ("links", grouped(self.links as u64)),
        ];
        rows.extend(self.total_cost.map(|total| ("total cost", grouped(total))));
        rows.extend([
            ("components", grouped(self.components as u64)),
            ("colluders", grouped(self.colluders.len() as u64)),
            ("strategy", self.strategy.to_string()),
            ("intercepted", intercepted_pairs(count)),
            (
                "honest to honest",
                qualified(share_of_pairs(count.honest_intercepted, count.honest_pairs), count.precision),
            ),
            ("lost", delivery),
            ("seconds", format!("{:.3}", self.seconds)),
        ]);
        if !self.monitors.is_empty() {
            rows.push(("monitors", grouped(self.monitors.len() as u64)));
            rows.push(("alarms", qualified(grouped(self.alarms), count.precision.of_other_figures())));
        }
        let optimum = count.upper_bound.map(|most| match most == count.intercepted {
            true => "proven optimal".to_owned(),
            false => {
                format!("between {} and {}", grouped(count.intercepted), share_of_pairs(most, count.pairs))
            }
        });
        rows.extend(optimum.map(|words| ("optimum", words)));
        let answer = self.reaches.map(|verdict| match verdict {
            Verdict::Yes => "yes",
            Verdict::No => "no",
            Verdict::Unknown => "not yet known",
        });
        rows.extend(answer.map(|answer| ("reaches the fraction", answer.to_owned())));
        rows.extend(
            self.volume
                .as_ref()
                .map(|volume| ("by volume", qualified(percent(volume.figures.fraction), volume.precision))),
        );
        if let Some(Qualified { figures: measures, precision }) = &self.measures {
            rows.extend(
                (measures.targets < self.nodes).then(|| {
                    ("estimated below", format!("from {} targets", grouped(measures.targets as u64)))
                }),
            );
            rows.push(("both ways", qualified(percent(measures.both_ways), *precision)));
            rows.push(("with random ties", qualified(percent(measures.expected), *precision)));
            rows.push((
                "stretch",
                format!(
                    "mean {}",
                    qualified(
                        format!("{:.3}, greatest {:.2}", measures.mean_stretch, measures.greatest_stretch),
                        *precision
                    )
                ),
            ));
            rows.push(("can loop", qualified(percent(measures.can_loop), *precision)));
            rows.push(("over the bound", qualified(percent(measures.over_bound), *precision)));
        }
        rows
    }
}
