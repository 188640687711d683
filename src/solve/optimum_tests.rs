use proptest::prelude::*;

use super::solve_and_count;
use crate::graph::{Distance, Graph, Node, Random, UNREACHABLE, distances};
use crate::interception::{Counted, DEFAULT_BUDGET};
use crate::routing::{
    Announcements, Colluders, ForwardingState, Group, forward_as_well_as_possible, settled_beliefs,
};
use crate::scenario::Attack;
use crate::strategy::Strategy::*;
use crate::strategy::{Method, Order, PlanRules, Rule, Scope};
use crate::testing::{Sample, distance_strategies, literal_counts, samples, seeded};
use crate::work::{Progress, block_on};

fn count(graph: &Graph, attack: &Attack<Node>, budget: u64) -> Counted {
    block_on(super::count(graph, attack, budget, &Progress::silent()))
}

/// Tries every announcement up to the dearest path that honest nodes could form. `None` if there are too many to try.
fn fewest_escaping(graph: &Graph, colluders: &Colluders, target: Node, rules: PlanRules) -> Option<u32> {
    let distance = graph.distances(target);
    let speakers = colluders.nodes().iter().copied().filter(|&node| distance[node] != UNREACHABLE);
    let listeners =
        |node: Node| graph.neighbours(node).filter(|&next| !colluders.has(next) && next != target);
    let slots: Vec<(Node, Option<Node>)> = match rules.is_uniform() {
        true => speakers.clone().map(|node| (node, None)).collect(),
        false => {
            speakers.clone().flat_map(|node| listeners(node).map(move |next| (node, Some(next)))).collect()
        }
    };
    let dearest_link = |node: Node| graph.arcs(node).map(|(_, cost)| u64::from(cost)).max().unwrap_or(1);
    let choices: u64 = graph.nodes().filter(|&node| !colluders.has(node)).map(dearest_link).sum();
    let combinations = choices.checked_pow(slots.len() as u32).filter(|&all| all <= 5000)?;
    let escaping = |mut combination: u64| {
        let mut announcements = Announcements::silent(graph, target);
        speakers.clone().for_each(|node| announcements.says[node] = 1);
        for &(node, listener) in &slots {
            let says = 1 + (combination % choices) as Distance;
            combination /= choices;
            match listener {
                Some(listener) => drop(announcements.says_to.insert((node, listener), says)),
                None => announcements.says[node] = says,
            }
        }
        forward_as_well_as_possible(graph, colluders, &mut announcements);
        let state = ForwardingState::settled(graph, colluders, &announcements);
        let is_allowed =
            state.lost(graph).next().is_none() && (rules.margin == 0 || state.find_loop(graph).is_none());
        let is_quiet = colluders.known_monitors().iter().all(|&node| state.belief[node] >= distance[node]);
        (is_allowed && is_quiet).then(|| graph.nodes().filter(|&node| state.escapes(node)).count() as u32)
    };
    (0..combinations).filter_map(escaping).min()
}

/// The greedy plan as the model words it, with a search for every distance.
fn greedy_by_definition(
    graph: &Graph,
    colluders: &Colluders,
    target: Node,
    rules: PlanRules,
) -> Vec<Distance> {
    let apart = |from: Node, to: Node| {
        distances(graph.adjacency(), [from], |node| node == to || !colluders.has(node))[to]
    };

    let (mut announcements, distance) = (Announcements::silent(graph, target), graph.distances(target));
    let monitors = colluders.known_monitors().iter().map(|&monitor| (monitor, distance[monitor]));
    let mut kept: Vec<_> = monitors.filter(|&(_, distance)| distance != UNREACHABLE).collect();
    loop {
        let belief = settled_beliefs(graph, colluders, &announcements);
        let unopened = colluders.groups().filter(|&group| {
            colluders.members(group).all(|member| announcements.says[member] == UNREACHABLE)
        });
        let exits = unopened.flat_map(|group| {
            colluders
                .members(group)
                .flat_map(|member| graph.neighbours(member))
                .map(move |exit| (exit, group))
        });
        let rank = |&(exit, group): &(Node, Group)| {
            (
                i64::from(belief[exit])
                    - i64::from(colluders.members(group).map(|member| apart(exit, member)).min().unwrap()),
                exit,
                group,
            )
        };
        let Some((exit, group)) = exits.filter(|&(exit, _)| belief[exit] != UNREACHABLE).min_by_key(rank)
        else {
            return announcements.says;
        };
        kept.push((exit, belief[exit] + rules.margin));
        let least = |member: Node| {
            kept.iter().map(|&(node, floor)| floor.saturating_sub(apart(node, member))).fold(1, Ord::max)
        };
        for member in colluders.members(group) {
            announcements.says[member] = if rules.scope == Scope::Group {
                colluders.members(group).map(least).max().unwrap()
            } else {
                least(member)
            };
        }
    }
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn greedy_plans_follow_their_definition(sample in samples(24, 6)) {
        let (graph, colluders) = sample.build();
        for (strategy, scope, margin) in [(LoopFree, Scope::Group, 1), (RhoStar, Scope::Group, 0), (ExitNode, Scope::Member, 0)] {
            let rules = PlanRules { order: Order::Greedy, scope, margin };
            let by_definition = literal_counts(&graph, &colluders, |target| {
                let mut announcements = Announcements::silent(&graph, target);
                if !colluders.has(target) {
                    announcements.says = greedy_by_definition(&graph, &colluders, target, rules);
                }
                announcements
            });
            let counted = count(&graph, &sample.attack(strategy), 0);
            prop_assert_eq!(&counted.counts().0.escaping_to, &by_definition.escaping_to, "{}", strategy);
        }
    }

    #[test]
    fn plans_are_admissible_and_intercept_what_they_claim(sample in samples(40, 8), budget in 0..3_000_000_u64) {
        let (graph, colluders) = sample.build();
        for &strategy in distance_strategies().iter().filter(|strategy| !Method::is_always_kernel(strategy.rule())) {
            let attack = sample.attack(strategy);
            let (solution, claimed) = block_on(solve_and_count(&graph, &attack, budget / 30, &Progress::silent()));
            let literal = literal_counts(&graph, &colluders, solution.announcer());
            prop_assert_eq!(literal.lost, 0);
            prop_assert_eq!(&literal, claimed.counts().0);
        }
    }

    #[test]
    fn the_interval_holds_the_optimum_and_the_strategies_are_in_order(sample in samples(50, 7), budget in 0..200_000_u64) {
        let (graph, _) = sample.build();
        let exact = |strategy| count(&graph, &sample.attack(strategy), DEFAULT_BUDGET).counts().0.intercepted();
        for second in [LoopFree, Independent] {
            let chain = [Honest, second, RhoStar, ExitNode, Optimal, OptimalNonuniform, BlackHole].map(exact);
            if graph.has_costs() || !sample.monitors.is_empty() {
                // Only the optima keep their places.
                prop_assert!(chain[..4].iter().all(|&count| count <= chain[4]) && chain[4..].is_sorted(), "{:?}", chain);
                continue;
            }
            prop_assert!(chain.is_sorted(), "{:?}", chain);
        }
        for strategy in [Optimal, OptimalNonuniform] {
            for budget in [0, budget] {
                let early = count(&graph, &sample.attack(strategy), budget);
                let chain = [exact(ExitNode), early.counts().0.intercepted(), exact(strategy), early.report().upper_bound.unwrap(), exact(BlackHole)];
                prop_assert!(chain.is_sorted(), "{:?}", chain);
            }
        }
    }
}

#[test]
fn the_optimum_is_that_of_all_announcements() {
    let mut random = Random::new(1);
    for strategy in distance_strategies() {
        let Rule::ExitPlan(rules @ PlanRules { order: Order::Best, .. }) = strategy.rule() else {
            continue;
        };
        let (mut compared, mut too_large) = (0, 0);
        for top_cost in [1, 3].repeat(300) {
            let (nodes, colluders) = (5 + random.below(7), 1 + random.below(3));
            let copies = random.below(3);
            let sample = Sample::draw(&mut random, nodes, copies, colluders)
                .with_costs(&mut random, top_cost)
                .with_monitors(&mut random, 2);
            let (graph, colluders) = sample.build();
            let found = count(&graph, &sample.attack(strategy), DEFAULT_BUDGET);
            assert_eq!(found.report().is_proven(), Some(true));
            for target in graph.nodes().filter(|&node| !colluders.has(node)).take(3) {
                match fewest_escaping(&graph, &colluders, target, rules) {
                    Some(fewest) => {
                        assert_eq!(found.counts().0.escaping_to[target], fewest, "{strategy} {sample:?}");
                        compared += 1;
                    }
                    None => too_large += 1,
                }
            }
        }
        assert!(compared >= 1000, "{strategy}: {compared} targets compared, {too_large} too large to try");
    }
}
