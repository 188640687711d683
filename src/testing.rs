//! Seeded random cases and slow oracles for the property tests.

use proptest::prelude::{ProptestConfig, Strategy as _, any};
use proptest::test_runner::RngSeed;

use crate::graph::{Cost, Graph, Node, Random};
use crate::interception::PairCounts;
use crate::routing::{Announcements, Colluders, ForwardingState};
use crate::scenario::Setup;
use crate::strategy::{DirectRule, Method, PlanRules, Strategy};

/// Each direct rule in the table of strategies.
pub fn direct_rules() -> Vec<DirectRule> {
    Strategy::ALL
        .iter()
        .filter(|&&strategy| strategy != Strategy::Custom)
        .filter_map(|strategy| strategy.direct_rule())
        .collect()
}

/// Each kind of exit plan in the table of strategies.
pub fn planned_rules() -> Vec<PlanRules> {
    let rules = |strategy: &Strategy| match strategy.definition().method {
        Method::Direct(_) => None,
        Method::Planned(rules) => Some(rules),
    };
    Strategy::ALL.iter().filter_map(rules).collect()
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
    /// Of each link; empty for unit costs.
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

    pub fn setup(&self, strategy: Strategy) -> Setup<Node> {
        Setup {
            colluders: self.colluders.clone(),
            monitors: self.monitors.clone(),
            strategy,
            ..Setup::default()
        }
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

/// The counts by the literal protocol, one target at a time.
pub fn literal_counts(
    graph: &Graph,
    colluders: &Colluders,
    announcements: impl Fn(Node) -> Announcements,
) -> PairCounts {
    let mut counts = PairCounts::blank(graph, colluders);
    for target in graph.nodes() {
        let state = ForwardingState::new(graph, colluders, &announcements(target));
        counts.lost += state.lost(graph).count() as u64;
        for source in graph.nodes().filter(|&source| state.escapes(source)) {
            counts.escaping_from[source] += 1;
            counts.escaping_to[target] += 1;
        }
    }
    counts
}
