//! Costs for all links at once.

use std::num::NonZeroU32;

use serde::Deserialize;
use tsify::Tsify;

use super::{Cost, Graph, Network, Node, Random};

/// The generators draw from stream 0, and costs should not depend on the links that the same seed made.
const COST_STREAM: u64 = 1;

/// How to give each link a cost from 1 to `highest`.
#[derive(Clone, Copy, Debug, Deserialize, Tsify)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub enum CostRule {
    /// Each cost is equally likely.
    Random {
        #[tsify(type = "number")]
        highest: NonZeroU32,
        seed: u64,
    },
    /// In proportion to the link's length as drawn. The longest costs `highest`.
    Length {
        #[tsify(type = "number")]
        highest: NonZeroU32,
    },
}

impl CostRule {
    /// The network's graph with these costs in place of its own.
    pub fn apply(self, Network { graph, positions, .. }: &Network) -> Graph {
        let costs: Vec<Cost> = match self {
            Self::Random { highest, seed } => {
                let mut random = Random::stream(seed, COST_STREAM);
                graph.links().map(|_| 1 + random.below(highest.get() as usize) as Cost).collect()
            }
            Self::Length { highest } => {
                let length = |(a, b): (Node, Node)| {
                    positions[a].zip(positions[b]).map_or(0.0, |(a, b)| (a[0] - b[0]).hypot(a[1] - b[1]))
                };
                let longest = graph.links().map(length).fold(f64::MIN_POSITIVE, f64::max);
                let cost = |link| (length(link) / longest * f64::from(highest.get())).round() as Cost;
                graph.links().map(|link| cost(link).max(1)).collect()
            }
        };
        let links: Vec<[u32; 2]> = graph.links().map(|(a, b)| [a as u32, b as u32]).collect();
        Graph { hierarchy: graph.hierarchy.clone(), ..Graph::with_costs(graph.node_count(), &links, &costs) }
    }
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests {
    use super::*;
    use crate::graph::Recipe;

    const TEN: NonZeroU32 = NonZeroU32::new(10).unwrap();

    fn costs(rule: CostRule, network: &Network) -> Vec<Cost> {
        rule.apply(network).costed_links().map(|(_, _, cost)| cost).collect()
    }

    #[test]
    fn random_costs_fill_their_range_and_follow_the_seed() {
        let ring = Recipe::Ring { nodes: 200 }.generate(1).unwrap();
        let mut drawn = costs(CostRule::Random { highest: TEN, seed: 1 }, &ring);
        assert_ne!(drawn, costs(CostRule::Random { highest: TEN, seed: 2 }, &ring));
        assert_eq!(drawn[..8], [8, 2, 9, 9, 5, 6, 1, 5], "a seed means the same in every release");
        drawn.sort_unstable();
        drawn.dedup();
        assert_eq!(drawn, Vec::from_iter(1..=10));
    }

    #[test]
    fn costs_by_length_are_rounded_and_at_least_one() {
        let mut line = Recipe::Line { nodes: 5 }.generate(1).unwrap();
        line.positions =
            [[0.0, 0.0], [60.0, 80.0], [60.0, 116.0], [61.0, 116.0], [61.0, 116.0]].map(Some).into();
        assert_eq!(costs(CostRule::Length { highest: TEN }, &line), [10, 4, 1, 1]);
        line.positions.fill(Some([5.0, 5.0]));
        assert_eq!(costs(CostRule::Length { highest: TEN }, &line), [1; 4]);
    }
}
