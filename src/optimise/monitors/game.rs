//! The game: monitors are placed first, and then the colluders choose their places among the other nodes.

use serde::Serialize;
use tsify::Tsify;

use crate::graph::{Graph, Node};
use crate::optimise::colluders::{Attacker, best_of_size};
use crate::optimise::objective::{Objective, all_sets, set_count};
use crate::scenario::Game;
use crate::strategy::Strategy;
use crate::sweep::StudyError;
use crate::work::Progress;

/// Up to this many sets of monitors are all considered. Beyond that, one monitor is moved at a time.
const MAX_SETS: f64 = 20_000.0;
const MAX_HUBS_TO_MOVE_TO: usize = 100;

/// The search for a defence ends after this many searches for a reply.
const MAX_REPLIES: usize = 60;

/// Some monitors, and the best colluders against them.
#[derive(Clone, Debug, Serialize, Tsify)]
pub struct Reply {
    pub monitors: Vec<Node>,
    pub colluders: Vec<Node>,
    pub intercepted: u64,
    /// Whether every set of colluders was tried, and for the best defence also every set of monitors.
    pub proven: bool,
}

fn check(graph: &Graph, strategy: Strategy, monitors: usize, colluders: usize) -> Result<(), StudyError> {
    let honest = graph.node_count().saturating_sub(colluders);
    match () {
        () if strategy == Strategy::Custom => Err(StudyError::CustomStrategy),
        () if colluders > graph.node_count() => {
            Err(StudyError::TooManyColluders { asked: colluders, nodes: graph.node_count() })
        }
        () if monitors > honest => Err(StudyError::TooManyMonitors { asked: monitors, honest }),
        () => Ok(()),
    }
}

pub async fn best_reply(
    graph: &Graph,
    strategy: Strategy,
    monitors: &[Node],
    colluders: usize,
    progress: &Progress,
) -> Result<Reply, StudyError> {
    check(graph, strategy, monitors.len(), colluders)?;
    let attacker = Attacker::new(graph, strategy, monitors).sparing_monitors();
    let best = best_of_size(&attacker, colluders, progress).await;
    Ok(Reply {
        monitors: monitors.to_vec(),
        colluders: best.set,
        intercepted: best.objective,
        proven: best.proven,
    })
}

/// The monitors against which the best colluders intercept least. Most sets of monitors are ruled out by colluders that
/// were found against an earlier set, so few need a search of their own.
pub async fn best_defence(
    graph: &Graph,
    strategy: Strategy,
    game: Game,
    progress: &Progress,
) -> Result<Reply, StudyError> {
    check(graph, strategy, game.monitors, game.colluders)?;
    let (hubs, silent) = (graph.by_degree(), Progress::silent());
    let is_exhaustive = set_count(hubs.len(), game.monitors) <= MAX_SETS;
    let mut best = best_reply(graph, strategy, &hubs[..game.monitors], game.colluders, &silent).await?;
    let (mut replies, mut are_proven) = (vec![best.colluders.clone()], best.proven);
    loop {
        let before = best.intercepted;
        let sets = if is_exhaustive { all_sets(&hubs, game.monitors) } else { moves(&best, &hubs) };
        for (index, monitors) in sets.iter().enumerate() {
            if is_refuted(&Attacker::new(graph, strategy, monitors), &mut replies, best.intercepted).await {
                progress.report(index, sets.len()).await;
                continue;
            }
            if replies.len() == MAX_REPLIES {
                return Ok(Reply { proven: false, ..best });
            }
            let reply = best_reply(graph, strategy, monitors, game.colluders, &silent).await?;
            replies.insert(0, reply.colluders.clone());
            are_proven &= reply.proven;
            best = std::cmp::min_by_key(best, reply, |reply| reply.intercepted);
        }
        if is_exhaustive || best.intercepted == before {
            return Ok(Reply { proven: is_exhaustive && are_proven, ..best });
        }
    }
}

/// Whether one of the earlier `replies` intercepts at least `bound` pairs. That reply moves to the front, to be tried
/// first next time.
async fn is_refuted(attacker: &Attacker<'_>, replies: &mut [Vec<Node>], bound: u64) -> bool {
    for (place, colluders) in replies.iter().enumerate() {
        let is_possible = !colluders.iter().any(|node| attacker.setting.monitors.contains(node));
        if is_possible && attacker.bounds(colluders).await.0 >= bound {
            replies[..=place].rotate_right(1);
            return true;
        }
    }
    false
}

/// The sets in which one monitor has moved to a hub, or to where a colluder was.
fn moves(Reply { monitors, colluders, .. }: &Reply, hubs: &[Node]) -> Vec<Vec<Node>> {
    let places = colluders.iter().chain(hubs.iter().take(MAX_HUBS_TO_MOVE_TO));
    let moved = |place: Node| {
        (0..monitors.len()).map(move |at| [&monitors[..at], &[place], &monitors[at + 1..]].concat())
    };
    places.filter(|place| !monitors.contains(place)).flat_map(|&place| moved(place)).collect()
}
