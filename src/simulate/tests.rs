use proptest::prelude::*;

use super::{Fate, Inspection, prospects, trip};
use crate::graph::{Graph, Node, UNREACHABLE};
use crate::routing::{Ending, ForwardingState};
use crate::scenario::Attack;
use crate::strategy::{Claim, Lie, Strategy};
use crate::testing::{samples, seeded, solved, unit_samples};
use crate::work::{Progress, block_on};

/// The paper's definition: over all sequences of distinct colluders from `colluder`, the least
/// announcement, and the shortest sequence that attains it.
fn by_definition(graph: &Graph, others: &[Node], colluder: Node, target: Node) -> (i64, usize) {
    let distance = graph.distances(colluder);
    let alone = ((i64::from(distance[target]) - 2).max(1), 1);
    let rest: Vec<Node> =
        others.iter().copied().filter(|&other| other != colluder && distance[other] != UNREACHABLE).collect();
    let through = |&next: &Node| {
        let (says, length) = by_definition(graph, &rest, next, target);
        (i64::from(distance[next]) - 2 + says, length + 1)
    };
    rest.iter().map(through).fold(alone, Ord::min)
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn rho_star_is_the_papers_on_separated_colluders(sample in unit_samples(30, 5)) {
        let sample = sample.separated();
        let (graph, colluders) = sample.build();
        let attack = Attack::new(&sample.colluders, Strategy::RhoStar, &[]);
        let solution = solved(&graph, &attack);
        for target in graph.nodes().filter(|&node| !colluders.has(node)) {
            for view in Inspection::new(&solution, solution.announcements(target)).colluders(&solution) {
                let (says, length) = by_definition(&graph, &sample.colluders, view.node, target);
                prop_assert_eq!((i64::from(view.says), view.forwarding_number), (says, Some(length)));
                if length > 1 {
                    let next = view.next_colluder.unwrap();
                    let (next_says, next_length) = by_definition(&graph, &sample.colluders, next, target);
                    let gap = i64::from(graph.distances(next)[view.node]);
                    prop_assert_eq!((gap - 2 + next_says, next_length + 1), (says, length));
                }
            }
        }
    }

    #[test]
    fn a_prospect_is_what_choosing_it_gives(sample in samples(16, 3), seed: u32, are_lies_in_force: bool) {
        let (graph, colluders) = sample.build();
        let typed = sample.typed_lies(&graph, seed);
        let shown = Attack { strategy: if are_lies_in_force { Strategy::Custom } else { Strategy::RhoStar }, ..typed.clone() };
        for &colluder in colluders.nodes() {
            for prospect in block_on(prospects(&solved(&graph, &shown), colluder, 0, &Progress::silent())) {
                let mut chosen = typed.clone();
                chosen.lies.push(Lie { colluder, target: 0, says: Some(Claim(prospect.says)), to: None, via: None });
                let state = ForwardingState::settled(&graph, &colluders, &solved(&graph, &chosen).announcements(0));
                let escaping = graph.nodes().filter(|&node| state.escapes(node)).count();
                prop_assert_eq!(
                    (prospect.intercepted, prospect.lost, prospect.is_loop_free),
                    (graph.peer_count(0) - escaping, state.lost(&graph).count(), state.find_loop(&graph).is_none())
                );
            }
        }
    }

    #[test]
    fn a_trip_follows_next_hops_and_repeats(sample in samples(20, 4), seed: u32) {
        let (graph, colluders) = sample.build();
        let attack = sample.typed_lies(&graph, seed);
        let solution = solved(&graph, &attack);
        let state = ForwardingState::settled(&graph, &colluders, &solution.announcements(0));
        for (source, &distance) in graph.distances(0).iter().enumerate() {
            let send = || block_on(trip(&solution, source, 0, seed, &Progress::silent()));
            let trip = send();
            prop_assert_eq!(&trip.path, &send().path);
            prop_assert!(trip.path.windows(2).all(|hop| state.next_hops.of(hop[0]).any(|next| next == hop[1])));
            prop_assert_eq!(trip.ending == Ending::Delivered, trip.path.last() == Some(&0));
            prop_assert_eq!(trip.ending == Ending::Unsent, distance == UNREACHABLE);
            prop_assert!(distance == UNREACHABLE || trip.honest_cost == u64::from(distance));
        }
    }

    #[test]
    fn the_won_are_those_that_escape_only_honesty(sample in samples(30, 5)) {
        let (graph, colluders) = sample.build();
        let attack = Attack::new(&sample.colluders, Strategy::RhoStar, &[]);
        let solution = solved(&graph, &attack);
        for target in graph.nodes() {
            let honest = ForwardingState::settled(&graph, &colluders, &solved(&graph, &sample.attack(Strategy::Honest)).announcements(target));
            let Inspection { fates, state, .. } = Inspection::new(&solution, solution.announcements(target));
            for node in graph.nodes() {
                prop_assert_eq!(fates[node] == Fate::Anyway, !honest.escapes(node) && !state.escapes(node) && !colluders.has(node) && node != target && honest.delivery[node] != UNREACHABLE);
                prop_assert_eq!(fates[node] == Fate::Won, honest.escapes(node) && !state.escapes(node));
            }
        }
    }
}

#[test]
fn a_message_past_hundreds_of_colluders_is_sent_in_slices() {
    let graph = crate::graph::Recipe::Grid { rows: 60, columns: 60 }.generate(1).unwrap().graph;
    let attack = Attack::new(&(7..3600).step_by(13).collect::<Vec<_>>(), Strategy::Honest, &[]);
    let (solution, progress) = (solved(&graph, &attack), Progress::silent());
    let mut job = std::pin::pin!(trip(&solution, 0, 3599, 0, &progress));
    let mut pauses = 0;
    let trip = loop {
        match job.as_mut().poll(&mut std::task::Context::from_waker(std::task::Waker::noop())) {
            std::task::Poll::Ready(trip) => break trip,
            std::task::Poll::Pending => pauses += 1,
        }
    };
    assert!((trip.expected_hops.unwrap() - 118.0).abs() < 1e-6 && pauses > 200, "{pauses} pauses");
}
