//! The kernel against the literal protocol, and both against the published cases.

use proptest::prelude::*;
use serde::Deserialize;

use super::{Outcome, PolicyAttack, PolicyRoutes, count, count_pairs, weigh_demands, weigh_products};
use crate::graph::{Graph, Hierarchy, Node, Random, Relationship};
use crate::interception::{PairCounts, TargetShare};
use crate::routing::policy::{Check, Lies, PathSimulator, Roles};
use crate::routing::{Event, Protocol, Watch};
use crate::strategy::{ClaimedPath, PathRule, Strategy};
use crate::testing::seeded;
use crate::work::{Progress, block_on};

/// The model of `docs/policy.md`, word for word, on the literal protocol.
struct Judged<'a> {
    truth: PathSimulator<'a>,
    /// For the prefix that the lies are about.
    lied: PathSimulator<'a>,
    is_delivered: bool,
}

fn settled(mut simulator: PathSimulator<'_>) -> PathSimulator<'_> {
    while simulator.round(Watch::Nothing).event == Event::Round {}
    simulator
}

impl<'a> Judged<'a> {
    fn new(PolicyAttack { hierarchy, roles, rule, .. }: &'a PolicyAttack, target: Node) -> Self {
        let mut truth = PathSimulator::new(hierarchy, roles, target);
        truth.start();
        let truth = settled(truth);
        let honestly = || Self { truth: truth.clone(), lied: truth.clone(), is_delivered: true };
        let Some(PathRule { claims, is_narrower }) = rule.filter(|_| !roles.colludes(target)) else {
            return honestly();
        };
        let told = |claimed: Vec<u32>| {
            let mut lied = truth.clone();
            lied.begin_lies(Lies { claimed, is_narrower });
            settled(lied)
        };
        let can_deliver = |lied: &PathSimulator| {
            let mut offered =
                roles.colluders.iter().flat_map(|&node| lied.offers(node)).filter_map(|offer| offer.path);
            offered.any(|path| path.iter().all(|&node| !roles.colludes(node as Node)))
        };
        let exit_route = roles
            .colluders
            .iter()
            .filter_map(|&node| truth.paths[node].clone())
            .min_by_key(|path| path.len());
        let lied = match (claims, exit_route) {
            (ClaimedPath::Origin, _) => told(Vec::new()),
            (ClaimedPath::LinkToTarget, _) => told(vec![target as u32]),
            (_, None) => return honestly(),
            (ClaimedPath::WayOut, Some(route)) => told(route[1..].to_vec()),
            (ClaimedPath::ShortestThatDelivers, Some(route)) => (1..route.len())
                .map(|end| told([&route[1..end], &[target as u32]].concat()))
                .find(can_deliver)
                .expect("the whole way out delivers"),
        };
        let is_delivered = claims != ClaimedPath::Origin && (is_narrower || can_deliver(&lied));
        Self { truth, lied, is_delivered }
    }

    fn next_hop(&self, node: Node) -> Option<Node> {
        let is_narrower = self.lied.lies.as_ref().is_some_and(|lies| lies.is_narrower);
        let path = self.lied.paths[node].as_ref().or(self.truth.paths[node].as_ref().filter(|_| is_narrower));
        path?.get(1).map(|&next| next as Node)
    }

    fn way(&self, source: Node) -> Vec<Node> {
        let next = |&node: &Node| self.next_hop(node).filter(|_| !self.truth.roles.colludes(node));
        std::iter::successors(Some(source), next).collect()
    }

    fn outcome(&self, source: Node) -> Option<Outcome> {
        let (roles, target) = (self.truth.roles, self.truth.target);
        self.truth.paths[source].as_ref().filter(|_| source != target)?;
        Some(match *self.way(source).last()? {
            last if roles.colludes(last) && self.is_delivered => Outcome::Intercepted,
            last if roles.colludes(last) => Outcome::Lost,
            last if last == target => Outcome::Escapes,
            _ => Outcome::CutOff,
        })
    }
}

/// Each pair with a true route, as its source, its target and its outcome.
fn judged_pairs(attack: &PolicyAttack) -> Vec<(Node, Node, Outcome)> {
    let nodes = 0..attack.hierarchy.node_count();
    let to = |target: Node| {
        let judged = Judged::new(attack, target);
        nodes.clone().filter_map(move |source| Some((source, target, judged.outcome(source)?)))
    };
    nodes.clone().flat_map(to).collect()
}

#[derive(Debug, PartialEq, Deserialize)]
struct Totals {
    pairs: u64,
    intercepted: u64,
    lost: u64,
    cut_off: u64,
}

impl Totals {
    fn judged<'a>(pairs: impl Iterator<Item = &'a (Node, Node, Outcome)> + Clone) -> Self {
        let with = |outcome: Outcome| pairs.clone().filter(|pair| pair.2 == outcome).count() as u64;
        let (lost, cut_off) = (with(Outcome::Lost), with(Outcome::CutOff));
        Self {
            pairs: pairs.clone().count() as u64,
            intercepted: with(Outcome::Intercepted) + lost,
            lost,
            cut_off,
        }
    }

    fn counted(counts: &PairCounts) -> Self {
        let (pairs, lost) = (counts.pairs, counts.lost);
        Self { pairs, intercepted: counts.intercepted(), lost, cut_off: counts.cut_off().unwrap() }
    }
}

fn counted(attack: &PolicyAttack, share: TargetShare) -> PairCounts {
    block_on(count(attack, share, &Progress::silent(), None))
}

#[derive(Debug)]
struct Sample {
    hierarchy: Hierarchy,
    roles: Roles,
}

impl Sample {
    /// A hierarchy with twins, loose parts, cycles of providers, and names whose order is not the nodes'. A node's
    /// providers are among the `look_back` nodes before it.
    fn draw(seed: u64, nodes: usize, look_back: usize) -> Self {
        let random = &mut Random::new(seed);
        let (mut customers, mut peers): (Vec<[usize; 2]>, Vec<[usize; 2]>) = (Vec::new(), Vec::new());
        let transit = if look_back < 3 { nodes } else { 1 + random.below(nodes) };
        for node in 1..nodes {
            let providers =
                if random.below(4 * nodes / look_back.min(nodes) + 4) == 0 { 0 } else { 1 + random.below(2) };
            let last = node.min(transit);
            customers.extend((0..providers).map(|_| [last - 1 - random.below(last.min(look_back)), node]));
        }
        for _ in 0..random.below(2 * transit.min(5 * look_back)) {
            let link = [random.below(transit), random.below(nodes)];
            if random.below(30) == 0 { &mut customers } else { &mut peers }.push(link);
        }
        let place = random.sample(0..nodes as u32, nodes);
        let [customers, peers] = [customers, peers]
            .map(|links| Vec::from_iter(links.iter().map(|link| link.map(|end| place[end]))));
        let graph = Graph::new(nodes, &[&customers[..], &peers].concat());
        let names: Vec<String> = random.sample(0..3 * nodes, nodes).iter().map(usize::to_string).collect();
        let hierarchy = Hierarchy::new(&graph, &customers, &names);
        let [colluders, validators] = [5, nodes / 2 + 1].map(|most| {
            let count = random.below(most);
            random.sample(0..nodes, count)
        });
        let check = [Check::Origin, Check::Links, Check::Policy][random.below(3)];
        Self { roles: Roles::new(&hierarchy, &colluders, &validators, check), hierarchy }
    }

    fn attacks(&self) -> impl Iterator<Item = PolicyAttack<'_>> {
        let attack =
            |strategy: Strategy| PolicyAttack::new(&self.hierarchy, self.roles.clone(), strategy.path_rule());
        Strategy::under(Protocol::Policy).map(attack)
    }

    fn check_counts(&self) {
        let nodes = 0..self.hierarchy.node_count();
        for attack in self.attacks() {
            let (pairs, counts) = (judged_pairs(&attack), counted(&attack, TargetShare::WHOLE));
            assert_eq!(Totals::counted(&counts), Totals::judged(pairs.iter()), "{:?}", attack.rule);
            let by_node = |end: fn(&(Node, Node, Outcome)) -> Node, outcome: Option<Outcome>| {
                let mut sums = vec![0; nodes.len()];
                let wanted = pairs.iter().filter(|pair| outcome.is_none_or(|outcome| outcome == pair.2));
                wanted.for_each(|pair| sums[end(pair)] += 1);
                sums
            };
            let by_policy = counts.by_policy.as_ref().unwrap();
            assert_eq!(counts.escaping_from, by_node(|pair| pair.0, Some(Outcome::Escapes)));
            assert_eq!(counts.escaping_to, by_node(|pair| pair.1, Some(Outcome::Escapes)));
            assert_eq!(by_policy.cut_off_from, by_node(|pair| pair.0, Some(Outcome::CutOff)));
            assert_eq!(by_policy.cut_off_to, by_node(|pair| pair.1, Some(Outcome::CutOff)));
            assert_eq!([&by_policy.reach; 2], [&by_node(|pair| pair.0, None), &by_node(|pair| pair.1, None)]);
            let honest =
                pairs.iter().filter(|pair| !self.roles.colludes(pair.0) && !self.roles.colludes(pair.1));
            assert_eq!(counts.honest_pairs, honest.count() as u64);
        }
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn the_kernel_counts_what_the_protocol_does(seed: u64, nodes in 1..28_usize, look_back in 1..20_usize) {
        Sample::draw(seed, nodes, look_back).check_counts();
    }

    #[test]
    fn one_targets_routes_are_the_protocols(seed: u64, nodes in 1..40_usize, look_back in 1..20_usize) {
        let (sample, target) = (Sample::draw(seed, nodes, look_back), seed as usize % nodes);
        for attack in sample.attacks() {
            let routes = block_on(PolicyRoutes::new(&attack, target, &Progress::silent()));
            let judged = Judged::new(&attack, target);
            prop_assert_eq!(&routes.lies, &judged.lied.lies);
            for node in 0..nodes {
                prop_assert_eq!(routes.true_path(node), judged.truth.paths[node].clone());
                prop_assert_eq!(routes.lied_path(node), judged.lied.paths[node].clone());
                prop_assert_eq!(routes.outcomes[node], judged.outcome(node));
                prop_assert_eq!(routes.way_after(node), judged.way(node));
            }
            // The colluders' delivery is a way that a message really takes, and it meets no other colluder.
            prop_assert_eq!(routes.delivery.is_empty(), routes.lies.is_none() || !judged.is_delivered);
            if let [colluder, first, ..] = routes.delivery[..] {
                prop_assert!(sample.roles.colludes(colluder as Node));
                prop_assert!(sample.hierarchy.relationship(colluder as Node, first as Node).is_some());
                let way: Vec<u32> = judged.way(first as Node).iter().map(|&node| node as u32).collect();
                prop_assert_eq!((&way[..], way.last()), (&routes.delivery[1..], Some(&(target as u32))));
            }
        }
    }

    #[test]
    fn traffic_is_weighed_pair_by_pair(seed: u64, nodes in 1..20_usize) {
        let (sample, mut random) = (Sample::draw(seed, nodes, 6), Random::stream(seed, 1));
        let weight = Vec::from_iter((0..nodes).map(|_| random.below(9) as f64));
        let demands = Vec::from_iter((0..nodes * nodes).map(|pair| (pair / nodes, pair % nodes, weight[pair / nodes] * weight[pair % nodes])));
        let attack = sample.attacks().nth(random.below(7)).unwrap();
        let pairs = judged_pairs(&attack);
        let intercepted = pairs.iter().filter(|pair| matches!(pair.2, Outcome::Intercepted | Outcome::Lost));
        let sent = |pair: &(Node, Node, Outcome)| weight[pair.0] * weight[pair.1];
        let expected: [f64; 2] = [pairs.iter().map(sent).sum(), intercepted.map(sent).sum()];
        prop_assert_eq!(block_on(weigh_products(&attack, &weight, &Progress::silent())), expected);
        prop_assert_eq!(block_on(weigh_demands(&attack, &demands, &Progress::silent())), expected);
    }

    #[test]
    fn chosen_pairs_are_counted_alone(seed: u64, nodes in 1..20_usize) {
        let (sample, mut random) = (Sample::draw(seed, nodes, 6), Random::stream(seed, 1));
        let [is_source, is_target] = [0; 2].map(|_| Vec::from_iter((0..nodes).map(|_| random.below(3) > 0)));
        for attack in sample.attacks() {
            let found = block_on(count_pairs(&attack, &is_source, &is_target, &Progress::silent()));
            let pairs = judged_pairs(&attack);
            let chosen = pairs.iter().filter(|pair| is_source[pair.0] && is_target[pair.1]);
            let (pairs, intercepted, lost) = (found.pairs, found.intercepted, found.lost);
            let totals = Totals { pairs, intercepted, lost, cut_off: found.cut_off.unwrap() };
            prop_assert_eq!(totals, Totals::judged(chosen.clone()));
            let honest = Totals::judged(chosen.filter(|pair| ![pair.0, pair.1].iter().any(|&end| sample.roles.colludes(end))));
            prop_assert_eq!((found.honest_pairs, found.honest_intercepted), (honest.pairs, honest.intercepted));
        }
    }
}

#[test]
fn several_batches_and_routes_too_long_for_a_byte_are_counted_alike() {
    for (seed, nodes, look_back) in
        [(1, 150, 40), (2, 150, 9), (3, 70, 1), (4, 75, 1), (5, 110, 2), (6, 66, 1)]
    {
        Sample::draw(seed, nodes, look_back).check_counts();
    }
}

#[test]
fn a_chain_of_providers_is_counted_at_each_length_around_a_bytes_limit() {
    for nodes in 59..66 {
        let links: Vec<[u32; 2]> = (1..nodes).map(|node| [node - 1, node]).collect();
        let names: Vec<String> = (0..nodes).map(|node| node.to_string()).collect();
        let hierarchy = Hierarchy::new(&Graph::new(nodes as usize, &links), &links, &names);
        let roles = Roles::new(&hierarchy, &[nodes as Node - 2], &[], Check::Origin);
        Sample { hierarchy, roles }.check_counts();
    }
}

#[test]
fn the_shares_of_the_targets_add_up() {
    let sample = Sample::draw(7, 400, 100);
    for attack in sample.attacks() {
        let mut sum = counted(&attack, TargetShare { index: 0, count: 3 });
        (1..3).for_each(|index| sum.add(&counted(&attack, TargetShare { index, count: 3 })));
        assert_eq!(sum, counted(&attack, TargetShare::WHOLE));
    }
}

#[test]
fn the_protocol_and_the_kernel_give_the_counts_of_the_small_cases() {
    #[derive(Deserialize)]
    struct Case {
        name: String,
        nodes: usize,
        links: Vec<(u32, u32, Relationship)>,
        colluders: Vec<Node>,
        validators: Vec<Node>,
        check: Check,
        counts: std::collections::BTreeMap<String, Totals>,
    }
    let cases: Vec<Case> =
        serde_json::from_str(include_str!("../../../tests/data/policy-cases.json")).unwrap();
    assert_eq!(cases.len(), 60);
    for case in cases {
        let ends = |link: &(u32, u32, Relationship)| [link.0, link.1];
        let graph = Graph::new(case.nodes, &Vec::from_iter(case.links.iter().map(ends)));
        let customers = case.links.iter().filter(|link| link.2 == Relationship::Customer).map(ends);
        let names: Vec<String> = graph.nodes().map(|node| node.to_string()).collect();
        let hierarchy = Hierarchy::new(&graph, &Vec::from_iter(customers), &names);
        for (strategy, expected) in &case.counts {
            let roles = Roles::new(&hierarchy, &case.colluders, &case.validators, case.check);
            let attack =
                PolicyAttack::new(&hierarchy, roles, strategy.parse::<Strategy>().unwrap().path_rule());
            assert_eq!(&Totals::judged(judged_pairs(&attack).iter()), expected, "{} {strategy}", case.name);
            assert_eq!(
                &Totals::counted(&counted(&attack, TargetShare::WHOLE)),
                expected,
                "{} {strategy}",
                case.name
            );
        }
    }
}
