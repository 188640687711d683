//! The distances to one router, round by round. Its point is a correction: a first route gives way to a cheaper one.

use super::round_table::{Rounds, Routes, infinity_beyond};
use super::{Definition, Question};
use crate::course::sheet::{Marker, Sheet};
use crate::graph::{Graph, Node, Random, UNREACHABLE};
use crate::routing::RoundRules;
use crate::scenario::{Scenario, Setup};

pub const DEFINITION: Definition = Definition {
    title: "Distances round by round",
    needs: "a target with a link",
    has_poison_reverse: false,
    set_up,
    sheet,
};

/// Every version of one size has the same number of rounds, in each of which a distance falls, and two or three corrections.
fn set_up(graph: &Graph, _: &Question, random: &mut Random) -> Option<Setup<Node>> {
    let rounds = Rounds { graph, target: random.below(graph.node_count()), rules: RoundRules::PLAIN };
    let all: Vec<Routes> = rounds.from(rounds.start()).collect();
    let falls = |pair: &[Routes]| {
        Vec::from_iter(
            graph.nodes().filter(|&node| pair[1][node].0 < pair[0][node].0).map(|node| pair[0][node].0),
        )
    };
    let corrections = all.windows(2).flat_map(falls).filter(|&before| before != UNREACHABLE).count();
    let is_even =
        all.len() - 1 == (graph.node_count() + 2) / 2 && all.windows(2).all(|pair| !falls(pair).is_empty());
    let mut setup = Setup::default();
    (setup.view.target, setup.timeline.infinity) = (Some(rounds.target), Some(infinity_beyond(graph, &all)));
    (is_even && (2..=3).contains(&corrections)).then_some(setup)
}

fn sheet(scenario: &Scenario, marker: &mut Marker) -> Option<Sheet> {
    let (rounds, names) = (Rounds::of(scenario)?, &scenario.network.names);
    let target = &names[rounds.target];
    let prompt = vec![
        format!(
            "At first no router has a route to {target}, but {target} itself, at distance 0. In each round, all routers at once tell their neighbours the distance that they had after the round before. Each adds the link's cost to what it hears, and keeps the least sum."
        ),
        format!(
            "Give each router's distance to {target} after each round. {}",
            rounds.infinity_in_words(rounds.start())
        ),
    ];
    Some(Sheet {
        title: String::new(),
        prompt,
        grids: vec![rounds.grid("at first", rounds.start(), names, marker)],
    })
}
