use proptest::prelude::*;
use serde_json::json;

use super::account::Reason;
use super::{PlayedTables, Player, account_of, hidden_count, history_of_events, tables_among_events};
use crate::graph::{Graph, Node, Random, UNREACHABLE};
use crate::routing::{Change, NewCost, Protocol, ScriptedEvent, Watch, settled_beliefs};
use crate::scenario::{Attack, Script, Timeline};
use crate::simulate::{History, HistoryLimits, Moment, Playback};
use crate::solve::Solution;
use crate::strategy::Strategy;
use crate::testing::{Sample, samples, seeded, solved};
use crate::work::{Progress, block_on};

const NO_LIMITS: HistoryLimits =
    HistoryLimits { messages_per_step: usize::MAX, rounds: usize::MAX, numbers: usize::MAX };
const SETTLE: ScriptedEvent<Node> = ScriptedEvent::Settle { settle: true };

fn script(json: serde_json::Value) -> Script<Node> {
    serde_json::from_value(json).unwrap()
}

fn player<'a>(solution: &'a Solution, script: &'a Script<Node>, seed: u32) -> Player<'a> {
    block_on(Player::new(solution, script, seed, &Progress::silent())).unwrap()
}

/// With costs so small that a count to infinity is short.
fn with_small_costs(sample: &Sample) -> Graph {
    Sample { costs: sample.costs.iter().map(|cost| 1 + cost % 4).collect(), ..sample.clone() }.build().0
}

/// Random rules and events of every kind, and then a settling. Links and routers stay as they are if it is `steady`.
fn random_script(graph: &Graph, seed: u32, steady: bool) -> Script<Node> {
    let random = &mut Random::new(seed.into());
    let horizon = ["none", "split", "poison-reverse"][random.below(3)];
    let rules = json!({
        "horizon": horizon, "triggered": random.below(2) == 0, "route_poisoning": random.below(2) == 0,
        "timeout": 1 + random.below(6), "loss": random.below(3) as f64 / 4.0,
    });
    let event = |_| {
        let [a, b] = [(); 2].map(|()| random.below(graph.node_count()));
        match random.below(if steady { 5 } else { 9 }) {
            0 | 1 => ScriptedEvent::Send { send: a, lost: vec![b] },
            2 | 3 => ScriptedEvent::Round { round: true, shuffled: a % 2 == 0, lost: vec![[a, b]] },
            5 | 6 if graph.degree(a) > 0 => {
                let link = [a, graph.neighbours(a).nth(b % graph.degree(a)).unwrap()];
                ScriptedEvent::Link { link, cost: None, silent: b % 2 == 0 }
            }
            7 if a != b => {
                ScriptedEvent::Link { link: [a, b], cost: Some(NewCost(1 + b as u32)), silent: false }
            }
            8 if b % 2 == 0 => ScriptedEvent::Crash { crash: a },
            8 => ScriptedEvent::Restart { restart: a },
            _ => SETTLE,
        }
    };
    Script { events: Some((0..12).map(event).chain([SETTLE]).collect()), ..script(json!({ "rules": rules })) }
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn whatever_the_order_and_the_losses_settling_ends_at_the_true_distances(sample in samples(12, 0), seed: u32) {
        let (graph, attack) = (with_small_costs(&sample), Attack::default());
        let (solution, script) = (solved(&graph, &attack), random_script(&graph, seed, false));
        let mut player = player(&solution, &script, seed);
        while player.next_step(Watch::Nothing).is_some() {}
        prop_assert!(player.is_finished());
        let simulator = &player.simulator;
        for target in graph.nodes() {
            let distance = simulator.true_distances(target);
            for router in graph.nodes() {
                let (believed, next_hop) = simulator.entry(router, target).route();
                prop_assert_eq!(believed, distance[router]);
                let through = next_hop.map(|next| distance[next] + simulator.graph.cost(router, next).unwrap());
                prop_assert_eq!(through, Some(believed).filter(|&believed| believed != UNREACHABLE && router != target));
            }
        }
    }

    #[test]
    fn among_liars_settling_ends_at_the_beliefs_of_rounds(sample in samples(12, 3), seed: u32) {
        let graph = with_small_costs(&sample);
        let strategies = Vec::from_iter(Strategy::under(Protocol::DistanceVector));
        let attack = Attack::new(&sample.colluders, strategies[seed as usize % strategies.len()], &[]);
        let (solution, mut script) = (solved(&graph, &attack), random_script(&graph, seed, true));
        script.rules.as_mut().unwrap().infinity = Some(crate::routing::InfiniteDistance(200));
        let tables = block_on(PlayedTables::record(player(&solution, &script, seed), &Progress::silent())).unwrap();
        for target in graph.nodes() {
            let announcements = solution.announcements(target);
            let (belief, in_rounds) = (settled_beliefs(&graph, &solution.colluders, &announcements), solution.settled(&announcements));
            for router in graph.nodes().filter(|&router| !solution.colluders.has(router)) {
                let (distance, next_hop) = tables.route(12, router, target).unwrap_or((UNREACHABLE, None));
                prop_assert_eq!(distance, belief[router]);
                prop_assert!(next_hop.is_none_or(|next| in_rounds.next_hops.of(router).any(|tied| tied == next)));
            }
        }
    }

    #[test]
    fn the_history_the_tables_and_the_account_agree_at_every_step(sample in samples(6, 2), seed: u32) {
        let graph = with_small_costs(&sample);
        let attack = Attack::new(&sample.colluders, Strategy::RhoStar, &[]);
        let (solution, script, silent) = (solved(&graph, &attack), random_script(&graph, seed, false), Progress::silent());
        let start = || player(&solution, &script, seed);
        let (history, routers) = (block_on(history_of_events(start(), 0, NO_LIMITS, &silent)), graph.nodes().collect::<Vec<_>>());
        let moments = history.phases.iter().enumerate().flat_map(|(phase, played)| (0..played.steps).map(move |round| Moment { phase, round: Some(round) }));
        let mut routes = vec![(UNREACHABLE, Vec::new()); graph.node_count()];
        for (step, moment) in moments.enumerate().take(40) {
            let before = routes.clone();
            history.updates_in(step).for_each(|(router, belief, hops)| routes[router] = (belief, hops.iter().map(|&next| next as Node).collect()));
            let tables = block_on(tables_among_events(start(), (&routers, &[0]), moment, &silent));
            prop_assert_eq!(&tables.iter().map(|table| (table[0].belief, table[0].next_hops.clone())).collect::<Vec<_>>(), &routes);
            let account = block_on(account_of(start(), moment, 0, 0, &silent)).unwrap();
            let is_honest = |router: &Node| !solution.colluders.has(*router);
            let told = account.changes.iter().filter(|change| change.target == 0).map(|change| change.router).filter(is_honest);
            prop_assert!(told.eq(graph.nodes().filter(is_honest).filter(|&router| routes[router] != before[router])));
        }
    }
}

#[test]
fn each_change_has_its_reason() {
    // 0 — 1 — 2, with a dear link from 0 to 2. These are the reasons of router 2, about router 0.
    let (graph, attack) = (Graph::with_costs(3, &[[0, 1], [1, 2], [0, 2]], &[1, 1, 5]), Attack::default());
    let solution = solved(&graph, &attack);
    let cases = [
        (json!({ "send": 0 }), Some(Reason::First)),
        (json!({ "send": 1 }), Some(Reason::Shorter)),
        (json!({ "link": [1, 2], "cost": 9 }), None),
        (json!({ "send": 1 }), Some(Reason::WorseFromNextHop)),
        (json!({ "link": [1, 2], "cost": 1 }), None),
        (json!({ "send": 1 }), Some(Reason::Shorter)),
        (json!({ "link": [1, 2], "cost": 9 }), None),
        (json!({ "round": true }), Some(Reason::Replaced)),
        (json!({ "round": true, "lost": [[0, 2]] }), Some(Reason::Expired)),
        (json!({ "send": 1 }), Some(Reason::First)),
        (json!({ "link": [1, 2], "cost": 15 }), None),
        (json!({ "send": 1 }), Some(Reason::ReachedInfinity)),
        (json!({ "link": [1, 2], "cost": 1 }), None),
        (json!({ "send": 1 }), Some(Reason::First)),
        (json!({ "link": [0, 1], "cost": null }), None),
        (json!({ "send": 1 }), Some(Reason::InfinityFromNextHop)),
        (json!({ "send": 0 }), Some(Reason::First)),
        (json!({ "link": [0, 2], "cost": null }), Some(Reason::LinkFailed)),
    ];
    let events: Vec<_> = cases.iter().map(|(event, _)| event).collect();
    let script = script(json!({ "rules": { "timeout": 1, "infinity": 16 }, "events": events }));
    for (phase, (event, reason)) in (1..).zip(&cases) {
        let moment = Moment { phase, round: None };
        let account =
            block_on(account_of(player(&solution, &script, 0), moment, 0, 0, &Progress::silent())).unwrap();
        let change = account.changes.iter().find(|change| (change.router, change.target) == (2, 0));
        assert_eq!(change.map(|change| change.reason), *reason, "{phase}: {event}");
    }
}

#[test]
fn tied_next_hops_hide_the_count_in_a_triangle_with_a_tail() {
    let (triangle, line) =
        (Graph::new(4, &[[0, 1], [1, 2], [1, 3], [2, 3]]), Graph::new(3, &[[0, 1], [1, 2]]));
    for (graph, poison_reverse, is_hidden) in
        [(&triangle, true, true), (&triangle, false, false), (&line, true, false)]
    {
        let (attack, silent) = (Attack::default(), Progress::silent());
        let solution = solved(graph, &attack);
        let timeline =
            Timeline { changes: vec![Change { link: [0, 1], cost: None }], infinity: None, poison_reverse };
        let playback =
            block_on(Playback::new(&solution, solution.announcements(0), &timeline, &silent)).unwrap();
        let script = script(json!({
            "rules": { "horizon": if poison_reverse { "poison-reverse" } else { "none" } },
            "events": [{ "settle": true }, { "link": [0, 1] }, { "settle": true }],
        }));
        let in_rounds = block_on(History::record(playback, NO_LIMITS, &silent));
        let by_message = block_on(history_of_events(player(&solution, &script, 0), 0, NO_LIMITS, &silent));
        assert_eq!(hidden_count(&in_rounds, &by_message, graph.node_count()), is_hidden.then_some(0));
    }
}
