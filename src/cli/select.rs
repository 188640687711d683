//! `waylay select`.

use clap::{ArgGroup, Args, ValueEnum};
use serde_json::{Value, json};

use super::Result;
use super::input::{Input, unit_fraction};
use super::terminal::{percent, print_json, print_table, share_of_pairs, with_progress};
use crate::graph::{Network, Node};
use crate::interception::fraction;
use crate::scenario::{Scenario, Setup};
use crate::strategy::Strategy;
use crate::study::{Aim, Attack, choose, greedy_cover, rank};

#[derive(Args)]
#[command(group(ArgGroup::new("aim").required(true)))]
pub struct Arguments {
    /// Choose the best K nodes
    #[arg(long, value_name = "K", group = "aim")]
    count: Option<usize>,
    /// Choose the fewest nodes that reach this fraction
    #[arg(long, value_name = "FRACTION", group = "aim", value_parser = unit_fraction)]
    reach: Option<f64>,
    /// Rank every node as a lone colluder
    #[arg(long, group = "aim", conflicts_with_all = ["by", "strategy"])]
    rank: bool,
    /// What makes a set good
    #[arg(long, value_enum, default_value_t = Merit::Interception)]
    by: Merit,
    /// How the colluders lie [default: the scenario's, or rho-star]
    #[arg(long, value_name = "NAME")]
    strategy: Option<Strategy>,
    #[command(flatten)]
    input: Input,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Merit {
    /// The pairs that it intercepts
    Interception,
    /// The pairs that it intercepts only by lying
    Gain,
    /// The share of shortest paths that it touches, with no lies
    Coverage,
}

pub fn run(arguments: Arguments, json: bool) -> Result<()> {
    let (Scenario { network, setup }, _) = arguments.input.read()?;
    let Some(aim) = arguments.count.map(Aim::Count).or(arguments.reach.map(Aim::Fraction)) else {
        return print_ranking(&network, json);
    };
    let strategy = arguments.strategy.unwrap_or(setup.strategy);
    let graph = &network.graph;
    let (colluders, intercepted, mut fields, verdict): (Vec<Node>, u64, Value, String) = if arguments.by
        == Merit::Coverage
    {
        aim.check(graph)?;
        let cover = with_progress(async |progress| greedy_cover(graph, aim, progress).await);
        let verdict = format!(
            "covers {} of shortest paths; no set of this size covers over {}, and at least {} nodes are needed",
            percent(cover.coverage),
            percent(cover.best_coverage_at_most),
            cover.fewest_at_least
        );
        let setup = Setup { colluders: cover.colluders.clone(), strategy, ..setup };
        let counted = with_progress(async |progress| Attack::new(graph, &setup).count_all(progress).await);
        (setup.colluders, counted.intercepted().0, serde_json::to_value(cover)?, verdict)
    } else {
        let chosen = with_progress(async |progress| {
            choose(graph, strategy, aim, arguments.by == Merit::Gain, progress).await
        })?;
        let proof = if chosen.proven { "proven best" } else { "the best found, not proven" };
        let verdict =
            format!("{proof}; honestly it would see {}", percent(fraction(chosen.honest, chosen.pairs)));
        (chosen.colluders.clone(), chosen.intercepted, serde_json::to_value(chosen)?, verdict)
    };
    let names: Vec<&str> = colluders.iter().map(|&node| network.names[node].as_str()).collect();
    if !json {
        let rows = [
            ("colluders", names.join(", ")),
            ("strategy", strategy.to_string()),
            ("intercepted", share_of_pairs(intercepted, graph.pairs())),
            ("this set", verdict),
        ];
        return print_table(&rows.map(|(label, value)| [label.to_owned(), value]));
    }
    fields["colluders"] = json!(names);
    fields["strategy"] = json!(strategy);
    fields["intercepted"] = json!(intercepted);
    fields["pairs"] = json!(graph.pairs());
    fields["fraction"] = json!(fraction(intercepted, graph.pairs()));
    print_json(&fields)
}

fn print_ranking(Network { graph, names, .. }: &Network, json: bool) -> Result<()> {
    let found = with_progress(async |progress| rank(graph, progress).await);
    let mut nodes: Vec<Node> = graph.nodes().collect();
    nodes.sort_by(|&a, &b| found.alone[b].total_cmp(&found.alone[a]));
    if json {
        let row = |&node: &Node| json!({ "name": names[node], "alone": found.alone[node], "gain": found.gain[node], "degree": graph.degree(node), "betweenness": found.betweenness[node] });
        return print_json(
            &json!({ "estimated": found.is_estimated, "ranking": nodes.iter().map(row).collect::<Vec<_>>() }),
        );
    }
    let mark = if found.is_estimated { " (estimated)" } else { "" };
    let header = [
        "node".to_owned(),
        format!("alone{mark}"),
        format!("gain{mark}"),
        "degree".to_owned(),
        format!("betweenness{mark}"),
    ];
    let row = |&node: &Node| {
        [
            names[node].clone(),
            percent(found.alone[node]),
            percent(found.gain[node]),
            graph.degree(node).to_string(),
            percent(found.betweenness[node]),
        ]
    };
    print_table(&[header].into_iter().chain(nodes.iter().map(row)).collect::<Vec<_>>())
}
