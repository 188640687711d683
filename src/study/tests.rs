use proptest::prelude::*;

use super::{Attack, Fate, Inspection};
use crate::graph::{Graph, Node, Random, UNREACHABLE};
use crate::interception::TargetShare;
use crate::routing::Ending;
use crate::routing::ForwardingState;
use crate::scenario::Setup;
use crate::strategy::{Claim, DirectRule, Guarantee, Lie, Strategy};
use crate::testing::{Sample, literal_counts, samples, seeded, unit_samples};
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

/// Random lies of every kind, some of them dormant.
fn with_lies(sample: &Sample, graph: &Graph, seed: u32) -> Setup<Node> {
    let mut random = Random::new(seed.into());
    let mut lies = Vec::new();
    for &colluder in sample.colluders.iter().cycle().take(8) {
        let (target, says) =
            (random.below(graph.node_count().min(3)), Some(Claim(1 + random.below(6) as u32)));
        let mut neighbour =
            || graph.neighbours(colluder).chain([0]).nth(random.below(2 * graph.degree(colluder) + 2));
        lies.push(Lie { colluder, target, says, to: neighbour(), via: neighbour() });
    }
    let (strategy, base) = (Strategy::Custom, Some(Strategy::RhoStar));
    Setup { colluders: sample.colluders.clone(), strategy, base, lies, seed, ..Setup::default() }
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn rho_star_is_the_papers_on_separated_colluders(sample in unit_samples(30, 5)) {
        let sample = sample.separated();
        let (graph, colluders) = sample.build();
        let setup = Setup { colluders: sample.colluders.clone(), ..Setup::default() };
        let attack = Attack::new(&graph, &setup);
        for target in graph.nodes().filter(|&node| !colluders.has(node)) {
            for view in Inspection::new(&attack, attack.announcements(target)).colluders(&attack) {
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
    fn custom_lies_are_counted_literally(sample in samples(20, 4), seed: u32) {
        let (graph, colluders) = sample.build();
        let setup = with_lies(&sample, &graph, seed);
        let attack = Attack::new(&graph, &setup);
        let literal = literal_counts(&graph, &colluders, |target| attack.announcements(target));
        let counted = block_on(attack.count(TargetShare::WHOLE, 0, &Progress::silent(), None));
        prop_assert_eq!(counted.counts().0, &literal);
    }

    #[test]
    fn a_prospect_is_what_choosing_it_gives(sample in samples(16, 3), seed: u32, are_lies_in_force: bool) {
        let (graph, colluders) = sample.build();
        let typed = with_lies(&sample, &graph, seed);
        let shown = Setup { strategy: if are_lies_in_force { Strategy::Custom } else { Strategy::RhoStar }, ..typed.clone() };
        for &colluder in colluders.nodes() {
            for prospect in block_on(Attack::new(&graph, &shown).prospects(colluder, 0, &Progress::silent())) {
                let mut chosen = typed.clone();
                chosen.lies.push(Lie { colluder, target: 0, says: Some(Claim(prospect.says)), to: None, via: None });
                let state = ForwardingState::new(&graph, &colluders, &Attack::new(&graph, &chosen).announcements(0));
                let escaping = graph.nodes().filter(|&node| state.escapes(node)).count();
                prop_assert_eq!(
                    (prospect.intercepted, prospect.lost, prospect.is_loop_free),
                    (graph.peer_count(0) - escaping, state.lost(&graph).count(), state.find_loop(&graph).is_none())
                );
            }
        }
    }

    #[test]
    fn free_forwarding_is_as_good_as_any(sample in samples(12, 3), seed: u32) {
        let (graph, colluders) = sample.build();
        let mut setup = with_lies(&sample, &graph, seed);
        setup.lies.iter_mut().for_each(|lie| { lie.via = None; lie.target = 0; });
        setup.base = Some(Strategy::BlackHole);
        let mut announcements = Attack::new(&graph, &setup).announcements(0);
        let chosen = ForwardingState::new(&graph, &colluders, &announcements);
        let mut random = Random::new(seed.into());
        for _ in 0..40 {
            for &node in colluders.nodes().iter().filter(|&&node| node != 0 && chosen.next_hops[node].len() == 1) {
                announcements.next_hop[node] = graph.neighbours(node).nth(random.below(graph.degree(node)));
            }
            let other = ForwardingState::new(&graph, &colluders, &announcements);
            prop_assert!(chosen.lost(&graph).all(|node| other.delivery[node] == UNREACHABLE));
            prop_assert!(chosen.find_loop(&graph).is_none() || other.find_loop(&graph).is_some());
        }
    }

    #[test]
    fn a_trip_follows_next_hops_and_repeats(sample in samples(20, 4), seed: u32) {
        let (graph, colluders) = sample.build();
        let setup = with_lies(&sample, &graph, seed);
        let attack = Attack::new(&graph, &setup);
        let state = ForwardingState::new(&graph, &colluders, &attack.announcements(0));
        for (source, &distance) in graph.distances(0).iter().enumerate() {
            let trip = block_on(attack.trip(source, 0, &Progress::silent()));
            prop_assert_eq!(&trip.path, &block_on(attack.trip(source, 0, &Progress::silent())).path);
            prop_assert!(trip.path.windows(2).all(|hop| state.next_hops.of(hop[0]).any(|next| next == hop[1])));
            prop_assert_eq!(trip.ending == Ending::Delivered, trip.path.last() == Some(&0));
            prop_assert_eq!(trip.ending == Ending::Unsent, distance == UNREACHABLE);
            prop_assert!(distance == UNREACHABLE || trip.honest_cost == u64::from(distance));
        }
    }

    #[test]
    fn strategies_keep_their_guarantees(sample in samples(24, 8)) {
        let (graph, colluders) = sample.build();
        for &strategy in Strategy::ALL {
            let setup = sample.setup(strategy);
            let attack = Attack::new(&graph, &setup);
            for target in graph.nodes() {
                let state = ForwardingState::new(&graph, &colluders, &attack.announcements(target));
                prop_assert!(strategy == Strategy::BlackHole || attack.alarms(&state.belief, &graph.distances(target)).is_empty(), "{}", strategy);
                let is_admissible = state.lost(&graph).next().is_none();
                match strategy.definition().guarantee {
                    Guarantee::None => {}
                    Guarantee::Admissible => prop_assert!(is_admissible, "{}", strategy),
                    Guarantee::LoopFree => prop_assert!(is_admissible && state.find_loop(&graph).is_none(), "{}", strategy),
                }
            }
        }
    }

    #[test]
    fn alarms_are_counted_literally(sample in samples(24, 5), seed: u32, monitors_hidden: bool) {
        let (graph, colluders) = sample.build();
        let strategy = Strategy::ALL[seed as usize % Strategy::ALL.len()];
        let setup = Setup { strategy, monitors: sample.monitors.clone(), monitors_hidden, ..with_lies(&sample, &graph, seed) };
        let attack = Attack::new(&graph, &setup);
        let literal = graph.nodes().map(|target| {
            let state = ForwardingState::new(&graph, &colluders, &attack.announcements(target));
            attack.alarms(&state.belief, &graph.distances(target)).len() as u32
        });
        prop_assert_eq!(block_on(attack.count_alarms(&Progress::silent())), literal.collect::<Vec<_>>());
    }

    #[test]
    fn the_won_are_those_that_escape_only_honesty(sample in samples(30, 5)) {
        let (graph, colluders) = sample.build();
        let setup = Setup { colluders: sample.colluders, ..Setup::default() };
        let attack = Attack::new(&graph, &setup);
        for target in graph.nodes() {
            let honest = ForwardingState::new(&graph, &colluders, &DirectRule::Honest.announcements(&graph, &colluders, target));
            let Inspection { fates, state, .. } = Inspection::new(&attack, attack.announcements(target));
            for node in graph.nodes() {
                prop_assert_eq!(fates[node] == Fate::Anyway, !honest.escapes(node) && !state.escapes(node) && !colluders.has(node) && node != target && honest.delivery[node] != UNREACHABLE);
                prop_assert_eq!(fates[node] == Fate::Won, honest.escapes(node) && !state.escapes(node));
            }
        }
    }
}

#[test]
fn a_strategy_has_one_name_in_files_and_on_the_command_line() {
    for &strategy in Strategy::ALL {
        assert_eq!(serde_json::to_value(strategy).unwrap(), strategy.to_string());
        assert_eq!(strategy.to_string().parse(), Ok(strategy));
    }
}

#[test]
fn a_message_past_hundreds_of_colluders_is_sent_in_slices() {
    let graph = crate::graph::Recipe::Grid { rows: 60, columns: 60 }.generate(1).unwrap().graph;
    let setup =
        Setup { colluders: (7..3600).step_by(13).collect(), strategy: Strategy::Honest, ..Setup::default() };
    let (attack, progress) = (Attack::new(&graph, &setup), Progress::silent());
    let mut job = std::pin::pin!(attack.trip(0, 3599, &progress));
    let mut pauses = 0;
    let trip = loop {
        match job.as_mut().poll(&mut std::task::Context::from_waker(std::task::Waker::noop())) {
            std::task::Poll::Ready(trip) => break trip,
            std::task::Poll::Pending => pauses += 1,
        }
    };
    assert!((trip.expected_hops.unwrap() - 118.0).abs() < 1e-6 && pauses > 200, "{pauses} pauses");
}

/// The honest nodes that do not escape to the first of `nodes`, whose letters are their names.
fn intercepted_letters(nodes: &str, links: &str, colluders: &str, strategy: Strategy) -> String {
    let node = |letter: char| nodes.find(letter).unwrap();
    let link = |pair: &str| [0, 1].map(|end| node(pair.as_bytes()[end].into()) as u32);
    let graph = Graph::new(nodes.len(), &links.split(' ').map(link).collect::<Vec<_>>());
    let setup = Setup {
        colluders: colluders.chars().map(node).collect(),
        strategy,
        effort: 100_000,
        ..Setup::default()
    };
    let attack = Attack::new(&graph, &setup);
    let state = ForwardingState::new(&graph, &attack.colluders, &attack.announcements(0));
    nodes
        .chars()
        .skip(1)
        .filter(|&letter| !colluders.contains(letter) && !state.escapes(node(letter)))
        .collect()
}

#[test]
fn the_worked_examples_in_the_docs_hold() {
    let ring = "ab bc cx xd de ef fa";
    assert_eq!(intercepted_letters("abcdefx", ring, "x", Strategy::RhoStar), "d");
    assert_eq!(intercepted_letters("cabdefx", ring, "x", Strategy::RhoStar), "de");
    let two_exits = "ta ab bv vu vx xy yw we ed dc ct";
    assert_eq!(intercepted_letters("tabcdeuvwxy", two_exits, "xy", Strategy::ExitNode), "w");
    assert_eq!(intercepted_letters("tabcdeuvwxy", two_exits, "xy", Strategy::Optimal), "uv");
}
