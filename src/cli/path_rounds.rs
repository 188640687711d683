//! `waylay rounds` under routing policy.

use serde::Serialize;

use super::Result;
use super::rounds::ByRound;
use super::terminal::{print, printable, table, with_progress};
use crate::graph::Node;
use crate::interception::Precision;
use crate::interception::policy::{PolicyAttack, PolicyRoutes};
use crate::routing::policy::Path;
use crate::routing::{Event, Watch};
use crate::simulate::policy::PathPlayback;

/// The limit on rounds times nodes, which keeps the output within memory.
const MAX_PATHS: usize = 10_000_000;

/// The fields of `rounds` by distance that have a meaning here, and the paths.
#[derive(Serialize)]
struct Played<'a> {
    target: &'a str,
    names: &'a [String],
    settled: bool,
    precision: Precision,
    /// The number of links in each path.
    phases: ByRound<Option<usize>>,
    next_hops: ByRound<Vec<&'a str>>,
    paths: ByRound<Option<Vec<&'a str>>>,
}

pub fn run(attack: &PolicyAttack, target: Node, names: &[String], json: bool) -> Result<()> {
    let routes = with_progress(async |progress| PolicyRoutes::new(attack, target, progress).await);
    let (mut playback, mut paths) = (PathPlayback::new(attack, &routes), ByRound::<Option<Path>>::new());
    let mut listed = 0;
    while let Some(step) = playback.next_step(Watch::Nothing) {
        paths.resize(playback.phase + 1, Vec::new());
        if step.event == Event::Round {
            let round: Vec<_> = (0..names.len()).map(|node| playback.path(node).cloned()).collect();
            listed +=
                round.iter().map(|path| 1 + path.as_ref().map_or(0, |path| path.len() / 8)).sum::<usize>();
            paths[playback.phase].push(round);
        }
        if listed > MAX_PATHS {
            return Err("the rounds have too many paths to list; `waylay routes` shows where they end".into());
        }
    }
    let named =
        |path: &[u32]| -> Vec<&str> { path.iter().map(|&node| names[node as Node].as_str()).collect() };
    if json {
        // A liar's path is only what it claims.
        let hop = |phase: usize, path: &Path| {
            let is_liar = phase > 0 && attack.roles.colludes(path[0] as Node);
            named(path.get(1..2).filter(|_| !is_liar).unwrap_or_default())
        };
        let played = Played {
            target: &names[target],
            names,
            settled: true,
            precision: Precision::Exact,
            phases: each(&paths, |_, path| path.map(|path| path.len() - 1)),
            next_hops: each(&paths, |phase, path| path.map_or(Vec::new(), |path| hop(phase, path))),
            paths: each(&paths, |_, path| path.map(|path| named(path))),
        };
        return print(&(serde_json::to_string(&played)? + "\n"));
    }
    let is_narrower = routes.lies.as_ref().is_some_and(|lies| lies.is_narrower);
    let lies =
        if is_narrower { "The colluders announce a narrower prefix" } else { "The colluders begin to lie" };
    let mut text = format!("Paths to {}.\n", printable(&names[target]));
    let cells = each(&paths, |_, path| path.map_or("none".to_owned(), |path| named(path).join(" → ")));
    for (heading, rounds) in ["From the start", lies].into_iter().zip(cells) {
        let numbered = rounds
            .into_iter()
            .zip(1..)
            .map(|(cells, round): (_, usize)| [vec![round.to_string()], cells].concat());
        let rows: Vec<Vec<String>> =
            [[&["round".to_owned()], names].concat()].into_iter().chain(numbered).collect();
        text += &match rows.len() {
            1 => format!("\n{heading}: nothing changes.\n"),
            _ => format!("\n{heading}:\n{}", table(&rows)),
        };
    }
    print(&text)
}

/// A value for each path, given its phase.
fn each<T>(paths: &ByRound<Option<Path>>, value: impl Fn(usize, Option<&Path>) -> T) -> ByRound<T> {
    let of_round =
        |phase: usize, round: &[Option<Path>]| round.iter().map(|path| value(phase, path.as_ref())).collect();
    paths
        .iter()
        .enumerate()
        .map(|(phase, rounds)| rounds.iter().map(|round| of_round(phase, round)).collect())
        .collect()
}
