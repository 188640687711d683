//! Everything about one target, from the literal protocol.

use serde::Serialize;
use tsify::Tsify;

use super::Case;
use crate::graph::{FAR, Hops, Node, distances};
use crate::routing::{Conduct, Outcome};
use crate::strategy::{Strategy, forwarding_number, next_colluders};

/// What becomes of a node's messages to the target.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "kebab-case")]
pub enum Fate {
    Target,
    Escapes,
    /// Intercepted with no lies too. A colluder's own messages are.
    Anyway,
    /// Intercepted only because of the lies.
    Won,
    Lost,
    /// In another component.
    Apart,
}

impl Fate {
    /// In the order of their discriminants.
    pub const ALL: [Self; 6] =
        [Self::Target, Self::Escapes, Self::Anyway, Self::Won, Self::Lost, Self::Apart];
}

/// What one colluder of the target's component does.
#[derive(Debug, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct ColluderView {
    pub node: Node,
    pub says: Hops,
    /// The neighbours that are told something else, and what.
    pub says_to: Vec<(Node, Hops)>,
    pub next_hop: Option<Node>,
    /// The next link of its chain of colluders toward the target.
    pub next_colluder: Option<Node>,
    /// Only for separated colluders under ρ*.
    pub forwarding_number: Option<usize>,
}

/// The settled network for one target, beside the truth.
pub struct Inspection {
    pub conduct: Conduct,
    pub outcome: Outcome,
    pub distance: Vec<Hops>,
    pub fates: Vec<Fate>,
    /// Whether fewer sources escape than would with no lies.
    pub is_beneficial: bool,
}

impl Inspection {
    pub fn new(case: &Case, conduct: Conduct) -> Self {
        let Case { graph, colluders, .. } = case;
        let target = conduct.target;
        let outcome = Outcome::new(graph, colluders, &conduct);
        let distance = graph.distances(target);
        let honest_target = (!colluders.has(target)).then_some(target);
        let apart = distances(graph.adjacency(), honest_target, |node| !colluders.has(node));
        let fate = |node: Node| match () {
            () if node == target => Fate::Target,
            () if distance[node] == FAR => Fate::Apart,
            () if outcome.escapes(node) => Fate::Escapes,
            () if outcome.delivery[node] == FAR => Fate::Lost,
            () if apart[node] == distance[node] => Fate::Won,
            () => Fate::Anyway,
        };
        let fates = graph.nodes().map(fate).collect();
        let escaping = graph.nodes().filter(|&node| outcome.escapes(node)).count();
        let escaping_honesty = graph
            .nodes()
            .filter(|&node| node != target && apart[node] != FAR && apart[node] == distance[node]);
        let is_beneficial = escaping < escaping_honesty.count();
        Self { conduct, outcome, distance, fates, is_beneficial }
    }

    pub fn colluders(&self, case: &Case) -> Vec<ColluderView> {
        let Self { conduct, outcome, distance, .. } = self;
        let colluders = &case.colluders;
        let next_colluder = next_colluders(colluders, outcome, distance);
        let has_paper_terms = case.setup.strategy == Strategy::RhoStar
            && colluders.are_separated()
            && !colluders.has(conduct.target);
        let view = |&node: &Node| ColluderView {
            node,
            says: conduct.says[node],
            says_to: conduct
                .says_to
                .range((node, 0)..(node + 1, 0))
                .map(|(&(_, to), &says)| (to, says))
                .collect(),
            next_hop: conduct.next_hop[node],
            next_colluder: next_colluder[node],
            forwarding_number: has_paper_terms
                .then(|| forwarding_number(conduct, &next_colluder, distance, node))
                .flatten(),
        };
        colluders.nodes().iter().filter(|&&node| distance[node] != FAR).map(view).collect()
    }
}
