use proptest::prelude::*;

use super::alarms::alarms_for_each_target;
use super::{alarms_about, measures, volume};
use crate::graph::{Node, Random, UNREACHABLE, hop_counts};
use crate::routing::{Ending, ForwardingState};
use crate::scenario::{Amount, Attack, Traffic};
use crate::solve::Solution;
use crate::strategy::Strategy::{self, BlackHole, Honest, Optimal, RhoStar};
use crate::testing::{distance_strategies, literal_state, samples, seeded, solved};
use crate::work::{Progress, block_on};

fn outcomes(solution @ Solution { graph, colluders, .. }: &Solution) -> Vec<ForwardingState> {
    graph
        .nodes()
        .map(solution.announcer())
        .map(|announcements| literal_state(graph, colluders, announcements))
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
        let attack = Attack::new(&sample.colluders, strategy, &[]);
        let solution = solved(&graph, &attack);
        let mut random = Random::new(1);
        let mut seen = 0;
        for state in outcomes(&solution) {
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
        let measures = block_on(measures(&solution, 1.5, &Progress::silent(), |_| ()));
        prop_assert!((measures.expected - seen as f64 / (SENT as u64 * graph.pairs()).max(1) as f64).abs() < 0.02);
    }

    #[test]
    fn both_ways_stretch_and_volume_follow_their_definitions(sample in samples(90, 6), strategy in strategies()) {
        let (graph, colluders) = sample.build();
        let attack = Attack::new(&sample.colluders, strategy, &[]);
        let solution = solved(&graph, &attack);
        let outcomes = outcomes(&solution);
        let distance: Vec<Vec<u32>> = graph.nodes().map(|node| graph.distances(node)).collect();
        let all = graph.nodes().flat_map(|s| graph.nodes().map(move |t| (s, t)));
        let pairs: Vec<(Node, Node)> = all.clone().filter(|&(s, t)| s != t && distance[s][t] != UNREACHABLE).collect();
        let mean = |values: Vec<f64>| values.iter().sum::<f64>() / values.len().max(1) as f64;
        let delivered = pairs.iter().filter(|&&(s, t)| outcomes[t].delivery[s] != UNREACHABLE);
        let stretch: Vec<f64> = delivered.map(|&(s, t)| f64::from(outcomes[t].delivery[s]) / f64::from(distance[s][t])).collect();

        let measures = block_on(measures(&solution, 1.5, &Progress::silent(), |_| ()));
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
            let volume = block_on(volume(&solution, &traffic, &Progress::silent()));
            prop_assert_eq!((volume.intercepted, volume.total), (taken.clone().map(sum).sum(), pairs.iter().map(sum).sum()));
        }
    }
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn alarms_are_counted_literally(sample in samples(24, 5), seed: u32, monitors_hidden: bool) {
        let (graph, colluders) = sample.build();
        let strategy = distance_strategies()[seed as usize % distance_strategies().len()];
        let attack = Attack { strategy, monitors: sample.monitors.clone(), monitors_hidden, ..sample.typed_lies(&graph, seed) };
        let solution = solved(&graph, &attack);
        let literal = graph.nodes().map(|target| {
            let state = literal_state(&graph, &colluders, solution.announcements(target));
            alarms_about(&solution, &state.belief, &graph.distances(target)).len() as u32
        });
        prop_assert_eq!(block_on(alarms_for_each_target(&solution, &Progress::silent())), literal.collect::<Vec<_>>());
    }
}
