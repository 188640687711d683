use std::collections::BTreeMap;

use proptest::prelude::*;

use super::{History, HistoryLimits, Moment, Playback, tables};
use crate::graph::{Distance, Graph, Node, Random, UNREACHABLE, hop_counts};
use crate::routing::{Change, Event, InfiniteDistance, NewCost, Reception, Route, Watch, settled_beliefs};
use crate::scenario::{Attack, Timeline};
use crate::solve::Solution;
use crate::strategy::Strategy;
use crate::testing::{Sample, samples, seeded, solved};
use crate::work::{Progress, block_on};

const NO_LIMITS: HistoryLimits =
    HistoryLimits { messages_per_step: usize::MAX, rounds: usize::MAX, numbers: usize::MAX };

/// The sample's colluders under some strategy; and up to three changes to its links, and a new link.
fn changing(sample: &Sample, graph: &Graph, seed: u64) -> (Attack<Node>, Timeline<Node>) {
    let mut random = Random::new(seed);
    let links = graph.links().chain([(0, graph.node_count() - 1)]).filter(|(a, b)| a != b);
    let changes = random.sample(links, 3).into_iter().map(|(a, b)| Change {
        link: [a, b],
        cost: (a % 2 == b % 2).then_some(NewCost(1 + (a + b) as u32 % 7)),
    });
    let strategy = [Strategy::Honest, Strategy::RhoStar, Strategy::OptimalNonuniform][random.below(3)];
    let timeline =
        Timeline { changes: changes.collect(), infinity: None, poison_reverse: random.below(2) == 0 };
    (Attack::new(&sample.colluders, strategy, &[]), timeline)
}

/// With costs so small that a count to infinity is short.
fn with_small_costs(sample: &Sample) -> Graph {
    Sample { costs: sample.costs.iter().map(|cost| 1 + cost % 4).collect(), ..sample.clone() }.build().0
}

fn playback<'a>(solution: &'a Solution, timeline: &'a Timeline<Node>) -> Playback<'a> {
    block_on(Playback::new(solution, solution.announcements(0), timeline, &Progress::silent())).unwrap()
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn each_phase_settles_where_a_fresh_start_would(sample in samples(12, 3), seed in any::<u64>()) {
        let (graph, _) = sample.build();
        let (attack, timeline) = changing(&sample, &graph, seed);
        let solution = solved(&graph, &attack);
        let mut playback = playback(&solution, &timeline);
        for phase in 0..=timeline.changes.len() {
            block_on(playback.advance_to(Moment { phase, round: None }, &Progress::silent()));
            if playback.is_cut_short {
                break;
            }
            let simulator = &playback.simulator;
            let fresh = settled_beliefs(&simulator.graph, &simulator.liars, &simulator.announcements);
            for node in graph.nodes().filter(|&node| !simulator.liars.has(node)) {
                prop_assert_eq!(simulator.belief[node], fresh[node]);
            }
        }
    }

    /// A reader of the record who applies the textbook's rule to its messages gets its updates, and the same tables.
    #[test]
    fn the_recorded_messages_explain_every_update_and_every_table(sample in samples(9, 3), seed in any::<u64>()) {
        let graph = with_small_costs(&sample);
        let (attack, timeline) = changing(&sample, &graph, seed);
        let (solution, routers) = (solved(&graph, &attack), graph.nodes().collect::<Vec<_>>());
        let mut playback = playback(&solution, &timeline);
        let mut routes = vec![Route::NONE; graph.node_count()];
        let mut last_said: BTreeMap<(Node, Node), Distance> = BTreeMap::new();
        while let Some(step) = playback.next_step(Watch::AtMost(usize::MAX)) {
            let (simulator, routes_before, said_before) = (&playback.simulator, routes.clone(), last_said.clone());
            for message in &step.messages {
                let (from, to) = (message.offer.from, message.to);
                let is_poisoned = timeline.poison_reverse && !simulator.liars.has(from) && routes[from].next_hops.contains(&(to as u32));
                let says = match () {
                    () if simulator.liars.has(from) => simulator.announcements.announcement(from, to),
                    () if is_poisoned => UNREACHABLE,
                    () => routes[from].belief,
                };
                prop_assert_eq!((message.offer.says, message.offer.is_poisoned), (says, is_poisoned));
                last_said.insert((from, to), says);
            }
            for update in &step.updates {
                prop_assert_eq!(&std::mem::replace(&mut routes[update.node], update.after.clone()), &update.before);
            }
            for message in &step.messages {
                let is_taken = routes[message.to] != routes_before[message.to] && routes[message.to].next_hops.contains(&(message.offer.from as u32));
                prop_assert_eq!(message.reception == Reception::Taken, is_taken);
            }
            let round = match step.event {
                Event::Round => playback.round,
                Event::Settled => playback.round + 1,
                _ => continue,
            };
            let moment = Moment { phase: playback.phase, round: Some(round) };
            let tables = block_on(tables(&solution, &timeline, (&routers, &[0]), moment, &Progress::silent())).unwrap();
            for node in graph.nodes() {
                let total = |said: &BTreeMap<_, Distance>, (from, cost)| {
                    let sum = said.get(&(from, node)).map_or(UNREACHABLE, |says| says.saturating_add(cost));
                    (from, if sum < simulator.rules.infinity { sum } else { UNREACHABLE })
                };
                let offers: Vec<(Node, Distance)> = simulator.graph.arcs(node).map(|arc| total(&last_said, arc)).collect();
                let row = &tables[node][0];
                prop_assert_eq!(&row.offers.iter().map(|offer| (offer.from, offer.total)).collect::<Vec<_>>(), &offers);
                prop_assert_eq!((row.belief, row.old_belief), (routes[node].belief, routes_before[node].belief));
                if playback.phase == 0 || round > 1 {
                    let new = simulator.graph.arcs(node).filter(|&arc| total(&said_before, arc) != total(&last_said, arc));
                    prop_assert_eq!(&row.new_offers, &new.map(|(from, _)| from).collect::<Vec<_>>());
                }
                if node != 0 && !simulator.liars.has(node) {
                    let belief = offers.iter().map(|&(_, total)| total).min().unwrap_or(UNREACHABLE);
                    let best = offers.iter().filter(|&&(_, total)| total == belief && belief != UNREACHABLE);
                    prop_assert_eq!(&routes[node], &Route { belief, next_hops: best.map(|&(from, _)| from as u32).collect() });
                }
            }
        }
    }

    #[test]
    fn the_history_holds_every_step_and_marks_every_loop(sample in samples(9, 0), seed in any::<u64>()) {
        let graph = with_small_costs(&sample);
        let (attack, timeline) = changing(&sample, &graph, seed);
        let solution = solved(&graph, &attack);
        let history = block_on(History::record(playback(&solution, &timeline), NO_LIMITS, &Progress::silent()));
        let mut playback = playback(&solution, &timeline);
        for index in 0..history.phases.iter().map(|phase| phase.steps).sum() {
            let step = playback.next_step(Watch::AtMost(usize::MAX)).unwrap();
            prop_assert!(history.updates_in(index).eq(step.updates.iter().map(|update| (update.node, update.after.belief, &update.after.next_hops[..]))));
            let sent = step.messages.iter().map(|sent| [sent.offer.from as u32, sent.to as u32, sent.offer.says, sent.reception as u32]);
            prop_assert_eq!(history.messages[index].as_chunks().0, sent.collect::<Vec<_>>());

            let hops = playback.simulator.forwarding().next_hops;
            let arcs = graph.nodes().flat_map(|node| hops.of(node).map(move |next| (node, next)));
            let on_loops: Vec<[u32; 2]> = arcs
                .filter(|&(node, next)| hop_counts(&hops, [next], |_| true)[node] != UNREACHABLE)
                .map(|(node, next)| [node as u32, next as u32])
                .collect();
            let mut marked = history.loops[index].as_chunks().0.to_vec();
            marked.sort_unstable();
            prop_assert_eq!(marked, on_loops);
        }
        prop_assert!(playback.next_step(Watch::Nothing).is_none());
    }
}

#[test]
fn a_long_count_to_infinity_reports_steady_progress() {
    let (graph, attack) = (Graph::new(3, &[[0, 1], [1, 2]]), Attack::default());
    let solution = solved(&graph, &attack);
    // The first settles after 5,000 rounds, and the second runs into the limit on rounds.
    for infinity in [5000, 4_000_000_000] {
        let changes = vec![Change { link: [0, 1], cost: None }];
        let timeline =
            Timeline { changes, infinity: Some(InfiniteDistance(infinity)), poison_reverse: false };
        let (sender, reports) = std::sync::mpsc::channel();
        let progress = Progress::new(move |done| sender.send(done).unwrap());
        block_on(History::record(playback(&solution, &timeline), NO_LIMITS, &progress));
        let reports: Vec<f64> = reports.try_iter().collect();
        let (halfway, end) = (reports[reports.len() / 2], reports[reports.len() - 1]);
        assert!(reports.is_sorted() && (0.7..0.8).contains(&halfway) && end > 0.99, "{halfway}, {end}");
    }
}
