use proptest::prelude::*;

use super::{Attack, History, Moment, exercise};
use crate::graph::{Graph, Node, Random, UNREACHABLE, hop_counts};
use crate::routing::{Change, ForwardingState, NewCost, Rounds};
use crate::scenario::Setup;
use crate::strategy::Strategy;
use crate::testing::{Sample, samples, seeded};
use crate::work::{Progress, block_on};

/// The sample's colluders under some strategy, and up to three changes.
fn changing(sample: &Sample, graph: &Graph, seed: u64) -> Setup<Node> {
    let mut random = Random::new(seed);
    let links: Vec<(Node, Node)> = graph.links().collect();
    let changes = random.sample(links, 3).into_iter().map(|(a, b)| Change {
        link: [a, b],
        cost: (a % 2 == b % 2).then_some(NewCost(1 + (a + b) as u32 % 7)),
    });
    Setup {
        colluders: sample.colluders.clone(),
        strategy: [Strategy::Honest, Strategy::RhoStar, Strategy::OptimalNonuniform][random.below(3)],
        poison_reverse: random.below(2) == 0,
        changes: changes.collect(),
        ..Setup::default()
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn each_phase_settles_where_a_fresh_start_would(sample in samples(12, 3), seed in any::<u64>()) {
        let (graph, _) = sample.build();
        let setup = changing(&sample, &graph, seed);
        let (attack, progress) = (Attack::new(&graph, &setup), Progress::silent());
        let mut timeline = block_on(attack.timeline(attack.announcements(0), &progress));
        for phase in 0..=setup.changes.len() {
            block_on(timeline.advance_to(Moment { phase, round: None }, &progress));
            if timeline.is_cut_short {
                break;
            }
            let protocol = &timeline.protocol;
            let fresh = Rounds::new(&protocol.graph, &protocol.liars, &protocol.announcements).settle();
            for node in graph.nodes().filter(|&node| !protocol.liars.has(node)) {
                prop_assert_eq!(protocol.belief[node], fresh[node]);
            }
            if phase == 0 && !protocol.liars.nodes().is_empty() {
                let drawn = ForwardingState::new(&graph, &attack.colluders, &protocol.announcements);
                prop_assert_eq!(protocol.forwarding().next_hops, drawn.next_hops);
            }
        }
    }

    #[test]
    fn the_history_marks_every_loop_and_the_tables_agree(sample in samples(9, 0), seed in any::<u64>()) {
        let graph = Sample { costs: sample.costs.iter().map(|cost| 1 + cost % 4).collect(), ..sample.clone() }.build().0;
        let setup = changing(&sample, &graph, seed);
        let (attack, progress) = (Attack::new(&graph, &setup), Progress::silent());
        let start = || block_on(attack.timeline(attack.announcements(0), &progress));
        let history = block_on(History::record(&mut start(), &progress));
        let moments = history.phases.iter().enumerate().flat_map(|(phase, played)| {
            (0..=played.rounds).map(move |round| Moment { phase, round: Some(round) })
        });
        let mut timeline = start();
        for (step, moment) in moments.enumerate().skip(1) {
            block_on(timeline.advance_to(moment, &progress));
            let hops = timeline.protocol.forwarding().next_hops;
            let arcs = graph.nodes().flat_map(|node| hops.of(node).map(move |next| (node, next)));
            let on_loops: Vec<[u32; 2]> = arcs
                .filter(|&(node, next)| hop_counts(&hops, [next], |_| true)[node] != UNREACHABLE)
                .map(|(node, next)| [node as u32, next as u32])
                .collect();
            let range = history.loop_ends[step - 1] as usize..history.loop_ends[step] as usize;
            let mut marked = history.loops[range].as_chunks().0.to_vec();
            marked.sort_unstable();
            prop_assert_eq!(marked, on_loops);

            let router = graph.node_count() - 1;
            let route = &block_on(attack.tables(&[router], &[0], moment, &progress))[0][0];
            let least = route.offers.iter().map(|offer| offer.total).min().unwrap_or(UNREACHABLE);
            prop_assert_eq!((route.belief, least), (timeline.protocol.belief[router], route.belief));
        }
    }
}

#[test]
fn a_seed_always_gives_the_same_exercise() {
    let links = |seed| exercise(seed).network.graph.costed_links().collect::<Vec<_>>();
    let first = [(0, 1, 3), (0, 2, 3), (1, 3, 1), (2, 3, 8), (2, 4, 9), (3, 4, 1), (3, 5, 2), (4, 5, 7)];
    assert_eq!(links(1), first);
    assert_ne!(links(1), links(2));
}
