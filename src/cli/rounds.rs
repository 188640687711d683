//! `waylay rounds`.

use std::rc::Rc;

use clap::Args;
use serde::{Serialize, Serializer};

use super::Result;
use super::input::{Collusion, Input, Monitoring, Target};
use super::policy::refuse_under_policy;
use super::terminal::{print, printable, route_cell, table, warn, with_progress};
use crate::formats::grouped;
use crate::graph::{Distance, Node, UNREACHABLE};
use crate::interception::Precision;
use crate::routing::{Change, InfiniteDistance, NewCost};
use crate::scenario::Scenario;
use crate::simulate::{History, HistoryLimits, Phase, Playback};
use crate::solve::{by_policy, solve};
use crate::work::Progress;

/// The limit on rounds times nodes, which keeps the output within memory.
const MAX_BELIEFS: usize = 10_000_000;

#[derive(Args)]
pub struct Arguments {
    #[command(flatten)]
    target: Target,
    /// The least offer that counts as no route [default: the scenario's, or the least of 16, 32, … that is enough]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    infinity: Option<Distance>,
    /// A node announces infinity to its next hops [default: the scenario's]
    #[arg(long)]
    poison_reverse: bool,
    #[command(flatten)]
    collusion: Collusion,
    #[command(flatten)]
    monitoring: Monitoring,
    #[command(flatten)]
    input: Input,
}

/// A value for each phase, for each of its rounds, for each node.
pub type ByRound<T> = Vec<Vec<Vec<T>>>;

#[derive(Serialize)]
struct Played<'a> {
    target: &'a str,
    names: &'a [String],
    infinity: Distance,
    poison_reverse: bool,
    settled: bool,
    precision: Precision,
    phases: ByRound<Option<Distance>>,
    next_hops: ByRound<Names<'a>>,
}

/// A node's next hops. Most stay the same from round to round, so the rounds share them.
#[derive(Clone, Default)]
struct Names<'a>(Rc<Vec<&'a str>>);

impl Serialize for Names<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.iter())
    }
}

pub fn run(arguments: Arguments, json: bool) -> Result<()> {
    let (mut scenario, _) = arguments.input.read()?;
    arguments.collusion.apply(&mut scenario)?;
    arguments.monitoring.apply(&mut scenario)?;
    let target = arguments.target.of(&scenario)?;
    let Scenario { network, setup } = scenario;
    if setup.script.is_in_use() {
        warn("the scenario's events are not played in rounds; waylay play plays them");
    }
    if let Some(attack) = by_policy(&network.graph, &setup.attack) {
        let reason = "a path shows its own loops, so nothing counts to infinity";
        let flags = [
            (arguments.infinity.is_some(), "--infinity", reason),
            (arguments.poison_reverse, "--poison-reverse", reason),
        ];
        refuse_under_policy(&setup.attack, &flags)?;
        if !setup.timeline.changes.is_empty() {
            warn("the scenario's changes belong to distance vectors, and are not played under policy");
        }
        return super::path_rounds::run(&attack, target, &network.names, json);
    }
    let mut timeline = setup.timeline;
    timeline.infinity = arguments.infinity.map(InfiniteDistance).or(timeline.infinity);
    timeline.poison_reverse |= arguments.poison_reverse;
    let (solution, precision) =
        with_progress(async |progress| solve(&network.graph, &setup.attack, progress).await);
    let (text, history) = with_progress(async |progress| -> Result<_> {
        let [preparing, playing, writing] =
            [(0.0, 0.1), (0.1, 0.7), (0.7, 1.0)].map(|(from, to)| progress.between(from, to));
        let playback =
            Playback::new(&solution, solution.announcements(target), &timeline, &preparing).await?;
        let rounds = MAX_BELIEFS / network.names.len();
        let limits = HistoryLimits { messages_per_step: 0, rounds, numbers: usize::MAX };
        let history = History::record(playback, limits, &playing).await;
        let (phases, next_hops) = replay(&history, &network.names);
        let played = Played {
            target: &network.names[target],
            names: &network.names,
            infinity: history.infinity,
            poison_reverse: timeline.poison_reverse,
            settled: history.is_settled(),
            precision,
            phases,
            next_hops,
        };
        // Indented JSON would have a line for each number, and be many times as long.
        let text = if json {
            serde_json::to_string(&played)? + "\n"
        } else {
            played.tables(&timeline.changes, &writing).await
        };
        Ok((text, history))
    })?;
    if !precision.is_exact() {
        warn("the liars follow the best plan found, which is not proven optimal");
    }
    if !history.is_settled() {
        let rounds = grouped(history.phases.iter().map(|phase| phase.rounds as u64).sum());
        warn(&format!("stopped at the limit, after {rounds} rounds, before the beliefs had settled"));
    }
    print(&text)
}

/// Every node's belief and next hops after each round that changed a route.
fn replay<'a>(history: &History, names: &'a [String]) -> (ByRound<Option<Distance>>, ByRound<Names<'a>>) {
    let (mut belief, mut next_hops) = (vec![None; names.len()], vec![Names::default(); names.len()]);
    let mut steps = 0..;
    let replay_phase = |phase: &Phase| {
        let (mut beliefs_by_round, mut hops_by_round) = (Vec::new(), Vec::new());
        for (round, step) in (0..phase.steps).zip(&mut steps) {
            for (node, new_belief, hops) in history.updates_in(step) {
                belief[node] = Some(new_belief).filter(|&belief| belief != UNREACHABLE);
                next_hops[node] =
                    Names(Rc::new(hops.iter().map(|&next| names[next as Node].as_str()).collect()));
            }
            if (1..=phase.rounds).contains(&round) {
                beliefs_by_round.push(belief.clone());
                hops_by_round.push(next_hops.clone());
            }
        }
        (beliefs_by_round, hops_by_round)
    };
    history.phases.iter().map(replay_phase).unzip()
}

impl Played<'_> {
    /// A table for each phase, with a row for each round and a column for each node.
    async fn tables(&self, changes: &[Change<Node>], progress: &Progress) -> String {
        let poison = if self.poison_reverse { ", with poison reverse" } else { "" };
        let mut text =
            format!("Beliefs about {}. Infinity is {}{poison}.\n", printable(self.target), self.infinity);
        let describe = |&Change { link: [a, b], cost }: &Change<Node>| {
            let outcome = cost.map_or("fails".to_owned(), |NewCost(cost)| format!("now costs {cost}"));
            format!("The link {} – {} {outcome}", self.names[a], self.names[b])
        };
        let headings = ["From the start".to_owned()].into_iter().chain(changes.iter().map(describe));
        let (mut done, all_rounds) = (0, self.phases.iter().map(Vec::len).sum());
        for (heading, (beliefs, next_hops)) in headings.zip(self.phases.iter().zip(&self.next_hops)) {
            if beliefs.is_empty() {
                text += &format!("\n{}: nothing changes.\n", printable(&heading));
                continue;
            }
            let mut rows = vec![[&["round".to_owned()], self.names].concat()];
            for (beliefs, next_hops) in beliefs.iter().zip(next_hops) {
                let cells = beliefs.iter().zip(next_hops).map(|(&belief, hops)| route_cell(belief, &hops.0));
                rows.push([rows.len().to_string()].into_iter().chain(cells).collect());
                done += 1;
                progress.report(done, all_rounds).await;
            }
            text += &format!("\n{}:\n{}", printable(&heading), table(&rows));
        }
        text
    }
}
