//! `waylay select`.

use clap::{ArgGroup, Args, ValueEnum};
use serde::Serialize;

use super::Result;
use super::input::{Input, Monitoring, strategy_help, unit_fraction};
use super::policy::{check_strategy, refuse_under_policy};
use super::terminal::{
    intercepted_pairs, percent, print_figures, print_json, print_table, proof, share_of_pairs, with_progress,
};
use crate::graph::{Network, Node};
use crate::interception::{Count, DEFAULT_BUDGET, Precision, fraction};
use crate::optimise::{Attacker, Cover, Ranking, Selection, SelectionGoal, choose, greedy_cover, rank};
use crate::scenario::{Attack, Scenario};
use crate::solve;
use crate::strategy::Strategy;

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
    #[arg(long, value_name = "NAME", help = strategy_help())]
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

#[derive(Serialize)]
struct Report {
    strategy: Strategy,
    #[serde(flatten)]
    found: Found,
    fraction: f64,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Found {
    ByInterception(Selection),
    ByCoverage {
        #[serde(flatten)]
        cover: Cover<String>,
        #[serde(flatten)]
        count: Count,
    },
}

pub fn run(arguments: Arguments, json: bool) -> Result<()> {
    let (mut scenario, _) = arguments.input.read()?;
    arguments.monitoring.apply(&mut scenario)?;
    let Scenario { network, setup } = scenario;
    let (graph, monitors) = (&network.graph, setup.attack.known_monitors());
    refuse_under_policy(
        &setup.attack,
        &[
            (
                arguments.rank,
                "--rank",
                "it compares rho-star with shortest paths; --count 1 finds the best lone colluder",
            ),
            (
                arguments.by == Objective::Coverage,
                "--by coverage",
                "it is about shortest paths, which policy does not follow",
            ),
        ],
    )?;
    let Some(goal) =
        arguments.count.map(SelectionGoal::Count).or(arguments.reach.map(SelectionGoal::Fraction))
    else {
        return print_ranking(
            &network,
            with_progress(async |progress| rank(graph, monitors, progress).await),
            json,
        );
    };
    let strategy = arguments.strategy.unwrap_or(setup.attack.strategy);
    check_strategy(strategy, &setup.attack)?;
    let found = if arguments.by == Objective::Coverage {
        goal.check(graph)?;
        let cover = with_progress(async |progress| greedy_cover(graph, goal, progress).await);
        let attack = Attack { colluders: cover.colluders.clone(), strategy, ..setup.attack };
        let counted =
            with_progress(async |progress| solve::count(graph, &attack, DEFAULT_BUDGET, progress).await);
        Found::ByCoverage { cover: cover.named(&network), count: counted.report() }
    } else {
        let attacker =
            Attacker::like(graph, strategy, &setup.attack).by_gain(arguments.by == Objective::Gain);
        Found::ByInterception(
            with_progress(async |progress| choose(&attacker, goal, progress).await)?.named(&network),
        )
    };
    let (Found::ByInterception(Selection { colluders, count, .. })
    | Found::ByCoverage { cover: Cover { colluders, .. }, count }) = &found;
    if json {
        return print_json(&Report { strategy, fraction: count.fraction(), found });
    }
    let mut rows = vec![
        ("colluders", colluders.join(", ")),
        ("strategy", strategy.to_string()),
        ("intercepted", intercepted_pairs(count)),
    ];
    if count.at_most() > count.intercepted {
        rows.push(("upper bound", share_of_pairs(count.at_most(), count.pairs)));
    }
    rows.push(("this set", found.verdict()));
    print_figures(rows)
}

impl Found {
    fn verdict(&self) -> String {
        match self {
            Self::ByInterception(Selection { count, honest, is_proven_best, .. }) => {
                format!(
                    "{}; honestly it would see {}",
                    proof(*is_proven_best),
                    percent(fraction(*honest, count.pairs))
                )
            }
            Self::ByCoverage { cover, .. } => format!(
                "covers {} of shortest paths; no set of this size covers over {}, and at least {} nodes are needed",
                percent(cover.coverage),
                percent(cover.best_coverage_at_most),
                cover.fewest_at_least
            ),
        }
    }
}

/// A [`Ranking`] with a row for each node, the best first.
#[derive(Serialize)]
struct Ranked<'a> {
    estimated: bool,
    precision: Precision,
    ranking: Vec<RankedNode<'a>>,
}

#[derive(Serialize)]
struct RankedNode<'a> {
    name: &'a str,
    alone: f64,
    gain: f64,
    degree: usize,
    betweenness: f64,
}

fn print_ranking(Network { graph, names, .. }: &Network, found: Ranking, json: bool) -> Result<()> {
    let Ranking { alone, gain, betweenness, precision } = found;
    let row = |node: Node| RankedNode {
        name: &names[node],
        alone: alone[node],
        gain: gain[node],
        degree: graph.degree(node),
        betweenness: betweenness[node],
    };
    let mut ranking: Vec<RankedNode> = graph.nodes().map(row).collect();
    ranking.sort_by(|a, b| b.alone.total_cmp(&a.alone));
    if json {
        return print_json(&Ranked { estimated: !precision.is_exact(), precision, ranking });
    }
    let marked = |label: &str| format!("{label}{}", if precision.is_exact() { "" } else { " (estimated)" });
    let header =
        ["node".to_owned(), marked("alone"), marked("gain"), "degree".to_owned(), marked("betweenness")];
    let cells = |RankedNode { name, alone, gain, degree, betweenness }| {
        [name.to_owned(), percent(alone), percent(gain), degree.to_string(), percent(betweenness)]
    };
    print_table(&[header].into_iter().chain(ranking.into_iter().map(cells)).collect::<Vec<_>>())
}
