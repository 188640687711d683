//! `waylay select`.

use clap::{ArgGroup, Args, ValueEnum};
use serde_json::{Value, json};

use super::Result;
use super::input::{Input, Monitoring, unit_fraction};
use super::terminal::{percent, print_json, print_table, qualified, share_of_pairs, with_progress};
use crate::graph::{Network, Node};
use crate::interception::{Counted, fraction};
use crate::scenario::{Scenario, Setup};
use crate::strategy::Strategy;
use crate::study::{Attack, Attacker, SelectionGoal, choose, greedy_cover, rank};

#[derive(Args)]
#[command(group(ArgGroup::new("goal").required(true)))]
pub struct Arguments {
    /// Choose the best K nodes
    #[arg(long, value_name = "K", group = "goal")]
    count: Option<usize>,
    /// Choose the fewest nodes that reach this fraction
    #[arg(long, value_name = "FRACTION", group = "goal", value_parser = unit_fraction)]
    reach: Option<f64>,
    /// Rank every node as a lone colluder
    #[arg(long, group = "goal", conflicts_with_all = ["by", "strategy"])]
    rank: bool,
    /// What makes a set good
    #[arg(long, value_enum, default_value_t = Objective::Interception)]
    by: Objective,
    #[arg(long, value_name = "NAME", help = format!("{} [default: the scenario's, or {}]", Strategy::names(), Strategy::default()))]
    strategy: Option<Strategy>,
    #[command(flatten)]
    monitoring: Monitoring,
    #[command(flatten)]
    input: Input,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Objective {
    /// The pairs that it intercepts
    Interception,
    /// The pairs that it intercepts only by lying
    Gain,
    /// The share of shortest paths that it touches, with no lies
    Coverage,
}

pub fn run(arguments: Arguments, json: bool) -> Result<()> {
    let (mut scenario, _) = arguments.input.read()?;
    arguments.monitoring.apply(&mut scenario)?;
    let Scenario { network, setup } = scenario;
    let Some(goal) =
        arguments.count.map(SelectionGoal::Count).or(arguments.reach.map(SelectionGoal::Fraction))
    else {
        return print_ranking(&network, setup.known_monitors(), json);
    };
    let strategy = arguments.strategy.unwrap_or(setup.strategy);
    let graph = &network.graph;
    let (colluders, counted, mut fields, verdict): (Vec<Node>, Counted, Value, String) = if arguments.by
        == Objective::Coverage
    {
        goal.check(graph)?;
        let cover = with_progress(async |progress| greedy_cover(graph, goal, progress).await);
        let verdict = format!(
            "covers {} of shortest paths; no set of this size covers over {}, and at least {} nodes are needed",
            percent(cover.coverage),
            percent(cover.best_coverage_at_most),
            cover.fewest_at_least
        );
        let setup = Setup { colluders: cover.colluders.clone(), strategy, ..setup };
        let counted = with_progress(async |progress| Attack::new(graph, &setup).count_all(progress).await);
        (setup.colluders, counted, serde_json::to_value(cover)?, verdict)
    } else {
        let attacker =
            Attacker::new(graph, strategy, setup.known_monitors()).by_gain(arguments.by == Objective::Gain);
        let chosen = with_progress(async |progress| choose(&attacker, goal, progress).await)?;
        let proof = if chosen.proven { "proven best" } else { "the best found, not proven" };
        let verdict =
            format!("{proof}; honestly it would see {}", percent(fraction(chosen.honest, graph.pairs())));
        (
            chosen.colluders,
            chosen.counted,
            json!({ "honest": chosen.honest, "proven": chosen.proven }),
            verdict,
        )
    };
    let names: Vec<&str> = colluders.iter().map(|&node| network.names[node].as_str()).collect();
    let (intercepted, precision) = counted.intercepted();
    if !json {
        let mut rows = vec![
            ("colluders", names.join(", ")),
            ("strategy", strategy.to_string()),
            ("intercepted", qualified(share_of_pairs(intercepted, graph.pairs()), precision)),
            ("this set", verdict),
        ];
        if let Some(most) = counted.upper_bound().filter(|&most| most > intercepted) {
            rows.insert(3, ("upper bound", share_of_pairs(most, graph.pairs())));
        }
        return print_table(
            &rows.into_iter().map(|(label, value)| [label.to_owned(), value]).collect::<Vec<_>>(),
        );
    }
    fields["colluders"] = json!(names);
    fields["strategy"] = json!(strategy);
    fields["intercepted"] = json!(intercepted);
    fields["pairs"] = json!(graph.pairs());
    fields["fraction"] = json!(fraction(intercepted, graph.pairs()));
    fields["precision"] = json!(precision);
    if let Some(most) = counted.upper_bound() {
        fields["upper_bound"] = json!(most);
    }
    print_json(&fields)
}

fn print_ranking(Network { graph, names, .. }: &Network, monitors: &[Node], json: bool) -> Result<()> {
    let found = with_progress(async |progress| rank(graph, monitors, progress).await);
    let is_estimated = !found.precision.is_exact();
    let mut nodes: Vec<Node> = graph.nodes().collect();
    nodes.sort_by(|&a, &b| found.alone[b].total_cmp(&found.alone[a]));
    if json {
        let row = |&node: &Node| json!({ "name": names[node], "alone": found.alone[node], "gain": found.gain[node], "degree": graph.degree(node), "betweenness": found.betweenness[node] });
        return print_json(
            &json!({ "estimated": is_estimated, "precision": found.precision, "ranking": nodes.iter().map(row).collect::<Vec<_>>() }),
        );
    }
    let mark = if is_estimated { " (estimated)" } else { "" };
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
