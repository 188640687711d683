use proptest::prelude::*;

use super::count;
use crate::graph::{Graph, Random, UNREACHABLE};
use crate::routing::ForwardingState;
use crate::scenario::Attack;
use crate::strategy::{Guarantee, Strategy};
use crate::testing::{distance_strategies, literal_counts, literal_state, samples, seeded, solved};
use crate::work::{Progress, block_on};

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn one_search_finds_the_routes_that_the_rounds_settle_on(sample in samples(24, 5), seed: u32) {
        let (graph, colluders) = sample.build();
        let strategy = distance_strategies()[seed as usize % distance_strategies().len()];
        for attack in [sample.attack(strategy), sample.typed_lies(&graph, seed)] {
            let solution = solved(&graph, &attack);
            for announcements in graph.nodes().take(4).map(solution.announcer()) {
                let (fast, literal) = (solution.settled(&announcements), literal_state(&graph, &colluders, announcements));
                prop_assert_eq!(&fast.next_hops, &literal.next_hops);
                prop_assert_eq!(fast.belief, literal.belief);
            }
        }
    }

    #[test]
    fn custom_lies_are_counted_literally(sample in samples(20, 4), seed: u32) {
        let (graph, colluders) = sample.build();
        let attack = sample.typed_lies(&graph, seed);
        let solution = solved(&graph, &attack);
        let literal = literal_counts(&graph, &colluders, solution.announcer());
        let counted = block_on(count(&graph, &attack, 0, &Progress::silent()));
        prop_assert_eq!(counted.counts().0, &literal);
    }

    #[test]
    fn free_forwarding_is_as_good_as_any(sample in samples(12, 3), seed: u32) {
        let (graph, colluders) = sample.build();
        let mut attack = sample.typed_lies(&graph, seed);
        attack.lies.iter_mut().for_each(|lie| { lie.via = None; lie.target = 0; });
        attack.base = Some(Strategy::BlackHole);
        let mut announcements = solved(&graph, &attack).announcements(0);
        let chosen = ForwardingState::settled(&graph, &colluders, &announcements);
        let mut random = Random::new(seed.into());
        for _ in 0..40 {
            for &node in colluders.nodes().iter().filter(|&&node| node != 0 && chosen.next_hops[node].len() == 1) {
                announcements.next_hop[node] = graph.neighbours(node).nth(random.below(graph.degree(node)));
            }
            let other = ForwardingState::settled(&graph, &colluders, &announcements);
            prop_assert!(chosen.lost(&graph).all(|node| other.delivery[node] == UNREACHABLE));
            prop_assert!(chosen.find_loop(&graph).is_none() || other.find_loop(&graph).is_some());
        }
    }

    #[test]
    fn strategies_keep_their_guarantees(sample in samples(24, 8)) {
        let (graph, colluders) = sample.build();
        for strategy in distance_strategies() {
            let attack = sample.attack(strategy);
            let solution = solved(&graph, &attack);
            for target in graph.nodes() {
                let state = ForwardingState::settled(&graph, &colluders, &solution.announcements(target));
                let distance = graph.distances(target);
                let is_quiet = colluders.known_monitors().iter().all(|&monitor| state.belief[monitor] >= distance[monitor]);
                prop_assert!(strategy == Strategy::BlackHole || is_quiet, "{}", strategy);
                let is_admissible = state.lost(&graph).next().is_none();
                match strategy.definition().guarantee {
                    Guarantee::None => {}
                    Guarantee::Admissible => prop_assert!(is_admissible, "{}", strategy),
                    Guarantee::LoopFree => prop_assert!(is_admissible && state.find_loop(&graph).is_none(), "{}", strategy),
                }
            }
        }
    }
}

#[test]
fn a_strategy_has_one_name_in_files_and_on_the_command_line() {
    for strategy in distance_strategies() {
        assert_eq!(serde_json::to_value(strategy).unwrap(), strategy.to_string());
        assert_eq!(strategy.to_string().parse(), Ok(strategy));
    }
}

/// Each node is one letter, and the first of `nodes` is the target. Returns what the colluders say, and the honest nodes
/// that do not escape.
fn lies_and_intercepted(nodes: &str, links: &str, colluders: &str, strategy: Strategy) -> (Vec<u32>, String) {
    let node = |letter: char| nodes.find(letter).unwrap();
    let link = |pair: &str| [0, 1].map(|end| node(pair.as_bytes()[end].into()) as u32);
    let graph = Graph::new(nodes.len(), &links.split(' ').map(link).collect::<Vec<_>>());
    let attack = Attack::new(&colluders.chars().map(node).collect::<Vec<_>>(), strategy, &[]);
    let solution = solved(&graph, &attack);
    let announcements = solution.announcements(0);
    let state = solution.settled(&announcements);
    let is_intercepted = |&letter: &char| !colluders.contains(letter) && !state.escapes(node(letter));
    (
        attack.colluders.iter().map(|&colluder| announcements.says[colluder]).collect(),
        nodes.chars().skip(1).filter(is_intercepted).collect(),
    )
}

#[test]
fn the_worked_examples_in_the_docs_hold() {
    let ring = "ab bc cx xd de ef fa";
    let long_ring = "01 12 23 34 45 56 67 78 89 9a ab bc cd d0";
    let two_exits = "ta ab bv vu vx xy yw we ed dc ct";
    for (nodes, links, colluders, strategy, says, intercepted) in [
        ("abcdefx", ring, "x", Strategy::RhoStar, &[1][..], "d"),
        ("cabdefx", ring, "x", Strategy::RhoStar, &[1], "de"),
        ("0123456789abcd", long_ring, "36", Strategy::Honest, &[3, 6], "45"),
        ("0123456789abcd", long_ring, "36", Strategy::Independent, &[1, 4], "457"),
        ("0123456789abcd", long_ring, "36", Strategy::RhoStar, &[1, 2], "4578"),
        ("0123456789abcd", long_ring, "36", Strategy::BlackHole, &[1, 1], "45789"),
        ("tabcdeuvwxy", two_exits, "xy", Strategy::ExitNode, &[2, 1], "w"),
        ("tabcdeuvwxy", two_exits, "xy", Strategy::Optimal, &[1, 3], "uv"),
    ] {
        assert_eq!(
            lies_and_intercepted(nodes, links, colluders, strategy),
            (says.to_vec(), intercepted.to_owned())
        );
    }
}
