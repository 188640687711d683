//! `waylay analyze`.

use std::path::PathBuf;
use std::time::Instant;

use clap::Args;
use serde::Serialize;

use super::Result;
use super::input::{Collusion, Input, Monitoring, read_with, unit_fraction};
use super::policy::refuse_under_policy;
use super::terminal::{
    intercepted_pairs, percent, print_figures, print_json, qualified, share_of_pairs, with_progress,
};
use crate::formats::{grouped, traffic};
use crate::graph::{Graph, Hierarchy, Node};
use crate::interception::{Count, DEFAULT_BUDGET, Precision, Verdict};
use crate::measure::{self, Measures, Volume};
use crate::routing::Protocol;
use crate::routing::policy::Check;
use crate::scenario::{Attack, Scenario};
use crate::solve::{ChosenPairs, Solution, by_policy, count, solve_and_count};
use crate::strategy::Strategy;
use crate::work::Progress;

#[derive(Args)]
pub struct Arguments {
    #[command(flatten)]
    collusion: Collusion,
    #[command(flatten)]
    monitoring: Monitoring,
    /// Count only the pairs with one of these sources, separated by commas
    #[arg(long, value_name = "A,B", allow_hyphen_values = true, conflicts_with_all = ["measures", "traffic"])]
    sources: Option<String>,
    /// Count only the pairs with one of these targets
    #[arg(long, value_name = "A,B", allow_hyphen_values = true, conflicts_with_all = ["measures", "traffic"])]
    targets: Option<String>,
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
    #[serde(flatten)]
    policy: Option<PolicyFields>,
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

#[derive(Serialize)]
struct PolicyFields {
    protocol: Protocol,
    validators: Vec<String>,
    check: Check,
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
    let (graph, attack) = (&network.graph, &setup.attack);
    let listed = |list: &Option<String>| list.as_ref().map(|list| network.find_listed(list)).transpose();
    let (sources, targets) = (listed(&arguments.sources)?, listed(&arguments.targets)?);
    let chosen = (sources.is_some() || targets.is_some())
        .then(|| ChosenPairs::new(graph, sources.as_deref(), targets.as_deref()));
    let reason = "it measures ties and distances, and policy has one route for each node and no costs";
    refuse_under_policy(attack, &[(arguments.measures, "--measures", reason)])?;

    let start = Instant::now();
    if attack.is_by_policy() {
        graph.hierarchy().map(Hierarchy::first_twin);
    } else {
        graph.twins();
    }
    let preparation_seconds = start.elapsed().as_secs_f64();
    let (solution, count) = with_progress(async |progress| {
        counted(graph, attack, chosen.as_ref(), arguments.budget, progress).await
    });
    let seconds = start.elapsed().as_secs_f64();
    let of_plan = count.precision.of_other_figures();
    let colluders = attack.colluders_in(graph);
    let honest = |nodes: &[Node]| network.names_of(&colluders.honest_among(nodes));
    let volume = |traffic| {
        with_progress(async |progress| match (&solution, by_policy(graph, attack)) {
            (Some(solution), _) => Some(measure::volume(solution, traffic, progress).await),
            (None, attack) => Some(measure::policy_volume(&attack?, traffic, progress).await),
        })
    };
    let alarms = |solution| {
        let by_target =
            with_progress(async |progress| measure::alarms_for_each_target(solution, progress).await);
        let is_counted = |&target: &Node| chosen.as_ref().is_none_or(|chosen| chosen.is_target[target]);
        graph.nodes().filter(is_counted).map(|target| u64::from(by_target[target])).sum()
    };
    let analysis = Analysis {
        seconds,
        // The scenario's traffic is between all pairs.
        volume: (setup.studies.traffic.as_ref().filter(|_| chosen.is_none()))
            .and_then(volume)
            .map(|figures| Qualified { figures, precision: of_plan }),
        measures: solution.as_ref().filter(|_| arguments.measures).map(|solution| {
            let figures = with_progress(async |progress| {
                measure::measures(solution, arguments.stretch_bound, progress, |_| ()).await
            });
            let is_sampled = figures.targets < graph.node_count();
            Qualified {
                figures,
                precision: if is_sampled && of_plan.is_exact() { Precision::Estimate } else { of_plan },
            }
        }),
        preparation_seconds,
        format: report.format,
        nodes: report.nodes,
        links: report.links,
        total_cost: (arguments.input.asks_for_costs() || graph.has_costs()).then(|| graph.total_cost()),
        components: report.components,
        warnings: report.warnings,
        colluders: network.names_of(colluders.nodes()),
        strategy: attack.strategy,
        monitors: if attack.is_by_policy() { Vec::new() } else { honest(&attack.monitors) },
        policy: attack.is_by_policy().then(|| PolicyFields {
            protocol: attack.protocol,
            validators: honest(&attack.validators),
            check: attack.check,
        }),
        alarms: solution.as_ref().map_or(0, alarms),
        count,
        fraction: count.fraction(),
        admissible: count.lost == 0 && count.cut_off.unwrap_or(0) == 0,
        proven: count.is_proven(),
        reaches: arguments.reach.map(|wanted| count.reaches(wanted)),
    };
    if json { print_json(&analysis) } else { print_figures(analysis.rows()) }
}

/// The count of the `chosen` pairs or else of all, and for distance vectors the solution that was counted.
async fn counted<'a>(
    graph: &'a Graph,
    attack: &'a Attack<Node>,
    chosen: Option<&ChosenPairs>,
    budget: u64,
    progress: &Progress,
) -> (Option<Solution<'a>>, Count) {
    match chosen {
        None if attack.is_by_policy() => (None, count(graph, attack, budget, progress).await.report()),
        Some(chosen) if attack.is_by_policy() => (None, chosen.count(graph, attack, budget, progress).await),
        None => {
            let (solution, counted) = solve_and_count(graph, attack, budget, progress).await;
            (Some(solution), counted.report())
        }
        Some(chosen) => {
            let (solution, count) = chosen.solve_and_count(graph, attack, budget, progress).await;
            (Some(solution), count)
        }
    }
}

impl Analysis {
    fn rows(&self) -> Vec<(&'static str, String)> {
        let count = &self.count;
        let delivery = if self.admissible {
            "none: admissible".to_owned()
        } else if count.lost == 0 {
            "none".to_owned()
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
        if let Some(PolicyFields { validators, check, .. }) = &self.policy {
            rows.push(("routing", "by policy, with no provider filtering its customers".to_owned()));
            if !validators.is_empty() {
                rows.push(("validators", format!("{}, checking {check}", grouped(validators.len() as u64))));
            }
            rows.extend(count.cut_off.map(|pairs| ("cut off", share_of_pairs(pairs, count.pairs))));
        }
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
