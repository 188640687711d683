//! Seeded random cases and slow oracles for the property tests.

use std::borrow::Cow;

use proptest::prelude::{ProptestConfig, Strategy as _, any};
use proptest::test_runner::RngSeed;

use crate::graph::{Cost, Graph, Node, Random};
use crate::interception::{Count, DEFAULT_BUDGET, PairCounts};
use crate::routing::{
    Announcements, Colluders, Event, ForwardingState, Protocol, RoundRules, Simulator, Watch,
};
use crate::scenario::Attack;
use crate::solve::{self, Solution};
use crate::strategy::{Announcer, Claim, KernelRule, Lie, Method, PlanRules, Rule, Strategy};
use crate::work::{Progress, block_on};

/// How the kernel counts each of the strategies that it always counts.
pub fn kernel_rules(graph: &Graph, colluders: &Colluders) -> Vec<KernelRule> {
    let rules = Strategy::under(Protocol::DistanceVector)
        .filter(|&strategy| strategy != Strategy::Custom)
        .map(|strategy| strategy.rule());
    let kernel_rule = |rule| match Method::choose(rule, graph, colluders) {
        Method::Kernel(rule) => rule,
        Method::Plans(_) => panic!("{rule:?} was not given to the kernel"),
    };
    rules.filter(|&rule| Method::is_always_kernel(rule)).map(kernel_rule).collect()
}

/// The exit plans of all other strategies.
pub fn planned_rules() -> Vec<PlanRules> {
    let plan = |strategy: &Strategy| match strategy.rule() {
        rule @ Rule::ExitPlan(plan) if !Method::is_always_kernel(rule) => Some(plan),
        _ => None,
    };
    Strategy::ALL.iter().filter_map(plan).collect()
}

pub fn solved<'a>(graph: &'a Graph, attack: &'a Attack<Node>) -> Solution<'a> {
    block_on(solve::solve(graph, attack, &Progress::silent())).0
}

pub fn counted(graph: &Graph, attack: &Attack<Node>) -> Count {
    block_on(solve::count(graph, attack, DEFAULT_BUDGET, &Progress::silent())).report()
}

pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

#[derive(Clone, Debug, Default)]
pub struct Sample {
    pub nodes: usize,
    pub links: Vec<[u32; 2]>,
    /// The cost of each link; empty for unit costs.
    pub costs: Vec<Cost>,
    pub colluders: Vec<Node>,
    pub monitors: Vec<Node>,
}

impl Sample {
    /// A forest with some more links, to which `copies` of the nodes are added as twins and leaves.
    pub fn draw(random: &mut Random, nodes: usize, copies: usize, colluders: usize) -> Self {
        let core = nodes - copies;
        let look_back = 1 + random.below(core);
        let mut links: Vec<[usize; 2]> = Vec::new();
        for node in 1..core {
            if random.below(25) > 0 {
                links.push([node, node - 1 - random.below(node.min(look_back))]);
            }
        }
        for _ in 0..random.below(core) / (1 + random.below(4)) {
            links.push([random.below(core), random.below(core)]);
        }
        for node in core..nodes {
            let model = random.below(node);
            let neighbours = links.iter().filter(|link| link.contains(&model)).map(|&[a, b]| a + b - model);
            let ends: Vec<Node> = if random.below(2) == 0 { neighbours.collect() } else { vec![model] };
            links.extend(ends.into_iter().map(|end| [node, end]));
        }
        let name = random.sample(0..nodes as u32, nodes);
        let links = links.iter().map(|link| link.map(|end| name[end])).collect();
        Self { nodes, links, colluders: random.sample(0..nodes, colluders), ..Self::default() }
    }

    /// Gives each link a cost from 1 to `top`.
    pub fn with_costs(self, random: &mut Random, top: Cost) -> Self {
        Self { costs: self.links.iter().map(|_| 1 + random.below(top as usize) as Cost).collect(), ..self }
    }

    pub fn build(&self) -> (Graph, Colluders) {
        let graph = Graph::with_costs(self.nodes, &self.links, &self.costs);
        let colluders = Colluders::new(&graph, self.colluders.iter().copied());
        (graph, colluders.knowing(&self.monitors))
    }

    /// Makes up to `most` nodes monitors, of which some may collude.
    pub fn with_monitors(self, random: &mut Random, most: usize) -> Self {
        let count = random.below(most + 1);
        Self { monitors: random.sample(0..self.nodes, count), ..self }
    }

    pub fn attack(&self, strategy: Strategy) -> Attack<Node> {
        Attack::new(&self.colluders, strategy, &self.monitors)
    }

    /// Random typed lies of every kind over `rho-star`, some of them dormant. There are no monitors.
    pub fn typed_lies(&self, graph: &Graph, seed: u32) -> Attack<Node> {
        let mut random = Random::new(seed.into());
        let mut lies = Vec::new();
        for &colluder in self.colluders.iter().cycle().take(8) {
            let (target, says) =
                (random.below(graph.node_count().min(3)), Some(Claim(1 + random.below(6) as u32)));
            let mut neighbour =
                || graph.neighbours(colluder).chain([0]).nth(random.below(2 * graph.degree(colluder) + 2));
            lies.push(Lie { colluder, target, says, to: neighbour(), via: neighbour() });
        }
        Attack { base: Some(Strategy::RhoStar), lies, ..Attack::new(&self.colluders, Strategy::Custom, &[]) }
    }

    /// Drops each colluder that has an earlier one beside it.
    pub fn separated(mut self) -> Self {
        let (graph, _) = self.build();
        let all = self.colluders.clone();
        self.colluders.retain(|&node| !all.iter().any(|&other| other < node && graph.has_link(node, other)));
        self
    }
}

/// Graphs that are often disconnected, with colluders that are often adjacent, leaves, twins or hubs.
pub fn unit_samples(
    most_nodes: usize,
    most_colluders: usize,
) -> impl proptest::strategy::Strategy<Value = Sample> {
    (1..=most_nodes, 0..=most_colluders, any::<u64>()).prop_map(|(nodes, colluders, seed)| {
        let mut random = Random::new(seed);
        let copies = random.below(nodes) / (1 + random.below(4));
        Sample::draw(&mut random, nodes, copies, colluders)
    })
}

/// Half of them have costs: small ones that often tie, or large ones that need all 32 bits. Most have monitors.
pub fn samples(
    most_nodes: usize,
    most_colluders: usize,
) -> impl proptest::strategy::Strategy<Value = Sample> {
    const TOP_COSTS: [Cost; 10] = [1, 1, 1, 1, 1, 2, 4, 10, 5000, 2_000_000];
    (unit_samples(most_nodes, most_colluders), 0..TOP_COSTS.len(), any::<u64>()).prop_map(
        |(sample, top, seed)| {
            let mut random = Random::new(seed);
            sample.with_costs(&mut random, TOP_COSTS[top]).with_monitors(&mut random, 2)
        },
    )
}

/// Where messages go once the simulator has played all its rounds.
pub fn literal_state(graph: &Graph, colluders: &Colluders, announcements: Announcements) -> ForwardingState {
    let mut simulator = Simulator::new(graph, Cow::Borrowed(colluders), announcements, RoundRules::PLAIN);
    while let round = simulator.next_round(Watch::Nothing)
        && round.event == Event::Round
    {
        simulator.apply(&round);
    }
    simulator.forwarding()
}

/// [`literal_counts`] for one of the kernel's rules.
pub fn literal_counts_of(graph: &Graph, colluders: &Colluders, rule: KernelRule) -> PairCounts {
    let announcer = Announcer::new(graph, colluders, Method::Kernel(rule));
    literal_counts(graph, colluders, |target| announcer.about(target, 0))
}

/// The counts by the literal protocol, one target at a time.
pub fn literal_counts(
    graph: &Graph,
    colluders: &Colluders,
    announcements: impl Fn(Node) -> Announcements,
) -> PairCounts {
    let mut counts = PairCounts::blank(graph, colluders);
    for target in graph.nodes() {
        let state = literal_state(graph, colluders, announcements(target));
        counts.lost += state.lost(graph).count() as u64;
        for source in graph.nodes().filter(|&source| state.escapes(source)) {
            counts.escaping_from[source] += 1;
            counts.escaping_to[target] += 1;
        }
    }
    counts
}

pub fn distance_strategies() -> Vec<Strategy> {
    Strategy::under(Protocol::DistanceVector).collect()
}
