use proptest::prelude::*;

use super::Attack;
use crate::graph::{Node, Random, Recipe, UNREACHABLE, hop_counts};
use crate::routing::{Ending, ForwardingState};
use crate::scenario::{Amount, Experiment, Pick, Setup, Traffic};
use crate::strategy::Strategy::{self, BlackHole, Honest, Independent, Optimal, RhoStar};
use crate::testing::{samples, seeded};
use crate::work::{Progress, block_on};

fn outcomes(attack: &Attack) -> Vec<ForwardingState> {
    attack
        .graph
        .nodes()
        .map(|target| ForwardingState::new(attack.graph, &attack.colluders, &attack.announcements(target)))
        .collect()
}

fn strategies() -> impl proptest::strategy::Strategy<Value = Strategy> {
    proptest::sample::select(vec![Honest, RhoStar, Optimal, BlackHole])
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn expectations_match_simulated_messages(sample in samples(16, 3), strategy in strategies()) {
        const SENT: usize = 300;
        let (graph, colluders) = sample.build();
        let setup = Setup { colluders: sample.colluders, strategy, ..Setup::default() };
        let attack = Attack::new(&graph, &setup);
        let mut random = Random::new(1);
        let mut seen = 0;
        for state in outcomes(&attack) {
            for source in graph.nodes().filter(|&node| !state.next_hops[node].is_empty()) {
                let trips: Vec<(Vec<Node>, Ending)> = (0..SENT).map(|_| state.send(source, &mut random, |_| None)).collect();
                seen += trips.iter().filter(|(path, _)| path.iter().any(|&node| colluders.has(node))).count();
                let expected = block_on(state.expected_hops(&colluders, source, &Progress::silent())).unwrap();
                if trips.iter().all(|trip| trip.1 == Ending::Delivered) {
                    let hops = trips.iter().map(|trip| trip.0.len() as f64 - 1.0);
                    let mean = hops.clone().sum::<f64>() / SENT as f64;
                    let error = (hops.map(|hops| (hops - mean).powi(2)).sum::<f64>()).sqrt() / SENT as f64;
                    prop_assert!((mean - expected).abs() <= 6.0 * error + 1e-9, "{} against {}", mean, expected);
                } else if trips.iter().any(|trip| trip.1 == Ending::Trapped) {
                    prop_assert!(expected.is_infinite());
                }
            }
        }
        let measures = block_on(attack.measures(1.5, &Progress::silent(), |_| ()));
        prop_assert!((measures.expected - seen as f64 / (SENT as u64 * graph.pairs()).max(1) as f64).abs() < 0.02);
    }

    #[test]
    fn both_ways_stretch_and_volume_follow_their_definitions(sample in samples(90, 6), strategy in strategies()) {
        let (graph, colluders) = sample.build();
        let setup = Setup { colluders: sample.colluders, strategy, ..Setup::default() };
        let attack = Attack::new(&graph, &setup);
        let outcomes = outcomes(&attack);
        let distance: Vec<Vec<u32>> = graph.nodes().map(|node| graph.distances(node)).collect();
        let all = graph.nodes().flat_map(|s| graph.nodes().map(move |t| (s, t)));
        let pairs: Vec<(Node, Node)> = all.clone().filter(|&(s, t)| s != t && distance[s][t] != UNREACHABLE).collect();
        let mean = |values: Vec<f64>| values.iter().sum::<f64>() / values.len().max(1) as f64;
        let delivered = pairs.iter().filter(|&&(s, t)| outcomes[t].delivery[s] != UNREACHABLE);
        let stretch: Vec<f64> = delivered.map(|&(s, t)| f64::from(outcomes[t].delivery[s]) / f64::from(distance[s][t])).collect();

        let measures = block_on(attack.measures(1.5, &Progress::silent(), |_| ()));
        prop_assert_eq!(measures.both_ways, mean(pairs.iter().map(|&(s, t)| f64::from(!outcomes[t].escapes(s) && !outcomes[s].escapes(t))).collect()));
        prop_assert_eq!(measures.over_bound, mean(stretch.iter().map(|&it| f64::from(it > 1.5)).collect()));
        prop_assert_eq!(measures.greatest_stretch, stretch.iter().copied().fold(1.0, f64::max));
        prop_assert!((measures.mean_stretch - mean(stretch).max(1.0)).abs() < 1e-9);

        let revisits = |&&(s, t): &&(Node, Node)| {
            let reaches = |from: Node, to: Node| hop_counts(&outcomes[t].next_hops, [from], |_| true)[to] != UNREACHABLE;
            let mut on_cycles = colluders.nodes().iter().filter(|&&node| outcomes[t].next_hops.of(node).any(|next| reaches(next, node)));
            on_cycles.any(|&node| reaches(s, node))
        };
        prop_assert_eq!(measures.looping, pairs.iter().filter(revisits).count() as u64);

        let weight = |node: Node| (node % 5) as f64;
        let taken = pairs.iter().filter(|&&(s, t)| !outcomes[t].escapes(s));
        let sum = |&(s, t): &(Node, Node)| weight(s) * weight(t);
        let weights = Traffic::Weights(graph.nodes().map(|node| (node, Amount(weight(node)))).collect());
        for traffic in [weights, Traffic::Demands(all.map(|pair| (pair.0, pair.1, Amount(sum(&pair)))).collect())] {
            let volume = block_on(attack.volume(&traffic, &Progress::silent()));
            prop_assert_eq!((volume.intercepted, volume.total), (taken.clone().map(sum).sum(), pairs.iter().map(sum).sum()));
        }
    }
}

#[test]
fn synthetic_graphs_come_near_the_known_figures() {
    let known = [
        [4, 18, 20, 21, 56, 72, 38, 76, 92],
        [3, 9, 9, 15, 32, 33, 30, 52, 55],
        [5, 29, 32, 20, 72, 83, 36, 88, 95],
    ];
    for (recipe, percents) in super::PAPER_GRAPHS.into_iter().zip(known) {
        let graphs: Vec<_> = (0..100).map(|seed| recipe.generate(seed).unwrap().graph).collect();
        let sizes = [1, 5, 10].map(|percent| graphs[0].node_count() * percent / 100).to_vec();
        let strategies = vec![Honest, Independent, RhoStar];
        let sweep = Experiment {
            picks: vec![Pick::Random],
            sizes,
            strategies,
            trials: 100,
            seed: 1,
            log: false,
            paper: None,
        };
        let draws = sweep.draws(&graphs[0]).unwrap();
        let trials: Vec<_> = graphs
            .iter()
            .zip(draws)
            .map(|(graph, draw)| block_on(sweep.run(graph, &[], draw, &Progress::silent())))
            .collect();
        for (point, percent) in sweep.summarise(&trials).iter().zip(percents) {
            assert!((100.0 * point.mean - f64::from(percent)).abs() <= 5.0, "{recipe:?}: {point:?}");
        }
    }
}

#[test]
fn extreme_recipes_end_with_the_right_size() {
    for (recipe, links) in [
        (Recipe::ErdosRenyi { nodes: 20, p: 1.0 }, 190),
        (Recipe::ErdosRenyi { nodes: 20, p: 0.0 }, 0),
        (Recipe::BarabasiAlbert { nodes: 20, m: 18 }, 36),
        (Recipe::WattsStrogatz { nodes: 7, k: 6, beta: 1.0 }, 21),
        (Recipe::Geometric { nodes: 20, radius: 1.5 }, 190),
        (Recipe::Internet { nodes: 8, links: 7 }, 7),
        (Recipe::Internet { nodes: 161, links: 3220 }, 3220),
        (Recipe::Line { nodes: 1 }, 0),
    ] {
        assert_eq!(recipe.generate(1).unwrap().graph.link_count(), links, "{recipe:?}");
    }
}
