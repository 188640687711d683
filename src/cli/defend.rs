//! `waylay defend`.

use clap::{ArgGroup, Args};
use serde::Serialize;

use super::Result;
use super::input::{Collusion, Input};
use super::terminal::{
    percent, print_figures, print_json, print_table, proof, qualified, share_of_pairs, with_progress,
};
use crate::optimise::{Adversary, Defence, DefencePoint, Defender, Outcome, sweep_monitors};
use crate::routing::policy::Check;
use crate::scenario::Scenario;
use crate::solve::pairs;
use crate::strategy::Strategy;
use crate::sweep::StudyError;

#[derive(Args)]
#[command(group(ArgGroup::new("goal").required(true)))]
pub struct Arguments {
    /// Place K monitors, or under policy K validators
    #[arg(long, value_name = "K", group = "goal")]
    count: Option<usize>,
    /// For each of these numbers of monitors, compare hubs, random places and the best found
    #[arg(long, value_name = "1,3,10", value_delimiter = ',', group = "goal")]
    sizes: Vec<usize>,
    /// Defend against this many random colluders, in the mean
    #[arg(long, value_name = "N", conflicts_with = "colluders")]
    random: Option<usize>,
    /// With --random: how many draws
    #[arg(long, value_name = "N", default_value_t = 20, requires = "random")]
    trials: u32,
    /// Of the random colluders and places
    #[arg(long, value_name = "S", default_value_t = 1)]
    seed: u64,
    #[command(flatten)]
    collusion: Collusion,
    #[command(flatten)]
    input: Input,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Found {
    Set {
        #[serde(flatten)]
        best: Outcome<String>,
        proven: bool,
        without_monitors: u64,
        with_hubs: u64,
    },
    Sweep {
        points: Vec<DefencePoint<String>>,
    },
}

#[derive(Serialize)]
struct Report {
    strategy: Strategy,
    pairs: u64,
    /// Under policy: the set that was found, under its own name too.
    #[serde(skip_serializing_if = "Option::is_none")]
    validators: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    check: Option<Check>,
    #[serde(flatten)]
    found: Found,
}

pub fn run(arguments: Arguments, json: bool) -> Result<()> {
    let Arguments { count, sizes, random, trials, seed, collusion, input } = arguments;
    let (mut scenario, _) = input.read()?;
    collusion.apply(&mut scenario)?;
    let Scenario { network, setup } = &scenario;
    let adversary = random.map_or(Adversary::Given, |size| Adversary::Random { size, trials, seed });
    let defender = Defender::new(&network.graph, &setup.attack, adversary).map_err(|error| match error {
        StudyError::NoColluders => format!("{error}; name them with --colluders, or draw them with --random"),
        _ => error.to_string(),
    })?;
    let found = if let Some(count) = count {
        let Defence { best, without, hubs, proven } =
            with_progress(async |progress| defender.defend(count, progress).await)?;
        Found::Set {
            best: best.named(network),
            proven,
            without_monitors: without.intercepted,
            with_hubs: hubs.intercepted,
        }
    } else {
        let points =
            with_progress(async |progress| sweep_monitors(&defender, &sizes, seed, progress, |_| ()).await)?;
        Found::Sweep { points: points.into_iter().map(|point| point.named(network)).collect() }
    };
    let check = setup.attack.is_by_policy().then_some(setup.attack.check);
    let validators = match &found {
        Found::Set { best, .. } if check.is_some() => Some(best.monitors.clone()),
        _ => None,
    };
    let pairs = with_progress(async |_| pairs(&network.graph, &setup.attack).await);
    let report = Report { strategy: setup.attack.strategy, pairs, validators, check, found };
    if json { print_json(&report) } else { report.print() }
}

impl Report {
    fn print(&self) -> Result<()> {
        let [guards, unguarded] = if self.check.is_some() {
            ["validators", "with no validators"]
        } else {
            ["monitors", "with no monitors"]
        };
        match &self.found {
            Found::Set { best, proven, without_monitors, with_hubs } => {
                let share = |pairs: u64| qualified(share_of_pairs(pairs, self.pairs), best.precision);
                let by_policy = self.check.zip(best.cut_off).into_iter();
                let by_policy = by_policy
                    .flat_map(|(check, cut_off)| [("check", check.to_string()), ("cut off", share(cut_off))]);
                print_figures(
                    [
                        (guards, best.monitors.join(", ")),
                        ("strategy", self.strategy.to_string()),
                        ("intercepted", share(best.intercepted)),
                        ("with the hubs", share(*with_hubs)),
                        (unguarded, share(*without_monitors)),
                        ("this set", proof(*proven).to_owned()),
                    ]
                    .into_iter()
                    .chain(by_policy),
                )
            }
            Found::Sweep { points } => {
                let header = [guards, "hubs", "at random", "best found"].map(str::to_owned).to_vec();
                let row = |same_size: &[DefencePoint<String>]| {
                    let figure = |DefencePoint { outcome, .. }: &DefencePoint<String>| {
                        qualified(percent(outcome.fraction), outcome.precision)
                    };
                    [same_size[0].size.to_string()].into_iter().chain(same_size.iter().map(figure)).collect()
                };
                print_table(
                    &[header].into_iter().chain(points.chunks(3).map(row)).collect::<Vec<Vec<String>>>(),
                )
            }
        }
    }
}
