//! Links that fail or change their cost once the network has settled.

use foldhash::HashMap;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

use crate::graph::{Cost, Distance, Graph, MAX_TOTAL_COST, Node};

/// A link, old or new, and what becomes of it. `N` refers to a node.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct Change<N> {
    pub link: [N; 2],
    /// The link's new cost. Without one, the link fails.
    #[serde(default)]
    pub cost: Option<NewCost>,
}

/// A cost that a link may change to.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(try_from = "f64", into = "u32")]
pub struct NewCost(pub Cost);

impl TryFrom<f64> for NewCost {
    type Error = String;

    fn try_from(cost: f64) -> Result<Self, String> {
        whole_number(cost, MAX_TOTAL_COST as Cost, "a change's cost (or null, for a failure)").map(Self)
    }
}

impl From<NewCost> for u32 {
    fn from(cost: NewCost) -> Self {
        cost.0
    }
}

/// The least offer that counts as no route.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(try_from = "f64", into = "u32")]
pub struct InfiniteDistance(pub Distance);

impl TryFrom<f64> for InfiniteDistance {
    type Error = String;

    fn try_from(distance: f64) -> Result<Self, String> {
        whole_number(distance, Distance::MAX, "infinity").map(Self)
    }
}

impl From<InfiniteDistance> for u32 {
    fn from(distance: InfiniteDistance) -> Self {
        distance.0
    }
}

pub(super) fn whole_number(number: f64, most: u32, what: &str) -> Result<u32, String> {
    if (1..=most).contains(&(number as u32)) && f64::from(number as u32) == number {
        Ok(number as u32)
    } else {
        Err(format!("{what} must be a whole number from 1 to {most}"))
    }
}

/// The sum of all links' costs after each of the `changes` in turn.
pub fn total_costs<'a>(graph: &'a Graph, changes: &'a [Change<Node>]) -> impl Iterator<Item = u64> + 'a {
    let (mut total, mut changed) = (None, HashMap::default());
    changes.iter().map(move |&Change { link: [a, b], cost }| {
        let new = cost.map_or(0, |NewCost(cost)| cost);
        let old = changed.insert((a.min(b), a.max(b)), new).or_else(|| graph.cost(a, b)).unwrap_or(0);
        let total = total.get_or_insert_with(|| graph.total_cost());
        *total = *total - u64::from(old) + u64::from(new);
        *total
    })
}

impl Change<Node> {
    /// The graph after the change.
    pub fn applied_to(&self, graph: &Graph) -> Graph {
        let [a, b] = self.link;
        let others = graph.costed_links().filter(|&(low, high, _)| (low, high) != (a.min(b), a.max(b)));
        let (links, costs): (Vec<[u32; 2]>, Vec<Cost>) = others
            .chain(self.cost.map(|NewCost(cost)| (a, b, cost)))
            .map(|(a, b, cost)| ([a as u32, b as u32], cost))
            .unzip();
        Graph::with_costs(graph.node_count(), &links, &costs)
    }
}
