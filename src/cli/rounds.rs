//! `waylay rounds`.

use clap::Args;
use serde::Serialize;

use super::Result;
use super::input::{Collusion, Input, Monitoring};
use super::terminal::{print, print_table, printable, with_progress};
use crate::formats::grouped;
use crate::graph::{Distance, Node, UNREACHABLE};
use crate::routing::{Change, InfiniteDistance, NewCost};
use crate::scenario::Scenario;
use crate::study::{Attack, Timeline};
use crate::work::Progress;

/// Of all rounds together: 80 MB.
const MAX_BELIEFS: usize = 10_000_000;

#[derive(Args)]
pub struct Arguments {
    /// The node that the beliefs are about [default: the scenario's]
    #[arg(long, value_name = "NAME", allow_hyphen_values = true)]
    target: Option<String>,
    /// The least offer that counts as no route [default: the scenario's, or the least of 16, 32, … that is enough]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    infinity: Option<Distance>,
    /// A node announces nothing to its next hops [default: the scenario's]
    #[arg(long)]
    poison_reverse: bool,
    #[command(flatten)]
    collusion: Collusion,
    #[command(flatten)]
    monitoring: Monitoring,
    #[command(flatten)]
    input: Input,
}

/// Each node's belief after each round of a phase.
type Beliefs = Vec<Vec<Option<Distance>>>;

#[derive(Serialize)]
struct Played<'a> {
    target: &'a str,
    names: &'a [String],
    infinity: Distance,
    poison_reverse: bool,
    settled: bool,
    phases: Vec<Beliefs>,
}

pub fn run(arguments: Arguments, json: bool) -> Result<()> {
    let (mut scenario, _) = arguments.input.read()?;
    arguments.collusion.apply(&mut scenario)?;
    arguments.monitoring.apply(&mut scenario)?;
    let Scenario { network, mut setup } = scenario;
    setup.infinity = arguments.infinity.map(InfiniteDistance).or(setup.infinity);
    setup.poison_reverse |= arguments.poison_reverse;
    let target = match &arguments.target {
        Some(name) => {
            network.names.iter().position(|other| other == name).ok_or_else(|| network.unknown(name))?
        }
        None => setup.target.ok_or("the scenario has no target; name one with --target")?,
    };
    let attack = Attack::new(&network.graph, &setup);
    let played = with_progress(async |progress| {
        let mut timeline = attack.timeline(attack.announcements(target), progress).await;
        Played {
            phases: play(&mut timeline, progress).await,
            target: &network.names[target],
            names: &network.names,
            infinity: timeline.protocol.infinity,
            poison_reverse: setup.poison_reverse,
            settled: !timeline.is_cut_short,
        }
    });
    if !played.settled {
        let rounds = grouped(played.phases.iter().map(|phase| phase.len() as u64).sum());
        eprintln!("warning: stopped at the limit, after {rounds} rounds, before the beliefs had settled");
    }
    // A line for each number would make the JSON many times as long.
    if json { print(&(serde_json::to_string(&played)? + "\n")) } else { played.print(&setup.changes) }
}

async fn play(timeline: &mut Timeline<'_>, progress: &Progress) -> Vec<Beliefs> {
    let (mut phases, mut kept) = (Vec::new(), 0);
    loop {
        let mut phase = Vec::new();
        while let Some(updates) = timeline.next_updates() {
            kept += timeline.protocol.belief.len();
            if kept > MAX_BELIEFS {
                timeline.is_cut_short = true;
                break;
            }
            timeline.apply(&updates);
            let beliefs = timeline.protocol.belief.iter();
            phase.push(beliefs.map(|&belief| (belief != UNREACHABLE).then_some(belief)).collect());
            progress.report(kept, MAX_BELIEFS).await;
        }
        phases.push(phase);
        if !timeline.next_change() {
            return phases;
        }
    }
}

impl Played<'_> {
    fn print(&self, changes: &[Change<Node>]) -> Result<()> {
        let poison = if self.poison_reverse { ", with poison reverse" } else { "" };
        print(&format!(
            "Beliefs about {}. Infinity is {}{poison}.\n",
            printable(self.target),
            self.infinity
        ))?;
        let describe = |&Change { link: [a, b], cost }: &Change<Node>| {
            let outcome = cost.map_or("fails".to_owned(), |NewCost(cost)| format!("now costs {cost}"));
            format!("The link {} – {} {outcome}", self.names[a], self.names[b])
        };
        let headings = ["From the start".to_owned()].into_iter().chain(changes.iter().map(describe));
        for (heading, phase) in headings.zip(&self.phases) {
            print(&format!(
                "\n{}{}\n",
                printable(&heading),
                if phase.is_empty() { ": nothing changes." } else { ":" }
            ))?;
            let header = ["round".to_owned()].into_iter().chain(self.names.iter().cloned()).collect();
            let rows = phase.iter().zip(1..).map(|(beliefs, round): (_, usize)| {
                let cells =
                    beliefs.iter().map(|belief| belief.map_or("∞".to_owned(), |belief| belief.to_string()));
                [round.to_string()].into_iter().chain(cells).collect()
            });
            if !phase.is_empty() {
                print_table(&[header].into_iter().chain(rows).collect::<Vec<Vec<String>>>())?;
            }
        }
        Ok(())
    }
}
