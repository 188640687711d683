//! For each source, the way that its message takes to one target: with no lies, and with them.

use crate::graph::{Graph, Node, UNREACHABLE};
use crate::interception::Precision;
use crate::interception::policy::{Outcome, PolicyRoutes};
use crate::routing::ForwardingState;
use crate::scenario::Attack;
use crate::solve::{Solution, by_policy, solve};
use crate::strategy::Strategy;
use crate::work::Progress;

/// The ways of one source that has a true route.
pub struct Ways {
    pub source: Node,
    pub outcome: Outcome,
    pub before: Vec<Node>,
    /// This one ends at the first colluder.
    pub after: Vec<Node>,
}

/// The ways to `target` under either protocol, in node order, and the precision of the plan that they follow.
pub async fn ways(
    graph: &Graph,
    attack: &Attack<Node>,
    target: Node,
    progress: &Progress,
) -> (Vec<Ways>, Precision) {
    if let Some(attack) = by_policy(graph, attack) {
        let routes = PolicyRoutes::new(&attack, target, progress).await;
        let ways = |source: Node| {
            let outcome = routes.outcomes[source]?;
            Some(Ways { source, outcome, before: routes.way_before(source), after: routes.way_after(source) })
        };
        return (graph.nodes().filter_map(ways).collect(), Precision::Exact);
    }
    let (solution, precision) = solve(graph, attack, progress).await;
    let honestly = Attack { strategy: Strategy::Honest, ..attack.clone() };
    let settled = |solution: &Solution| solution.settled(&solution.announcements(target));
    let (truth, state) = (settled(&solution.for_variant(&honestly)), settled(&solution));
    let ways = |source: Node| {
        let outcome = outcome_by_distance(graph, &state, source)?;
        let before = way(&truth, source, |_| false);
        Some(Ways {
            source,
            outcome,
            before,
            after: way(&state, source, |node| solution.colluders.has(node)),
        })
    };
    (graph.nodes().filter_map(ways).collect(), precision)
}

/// `None` for the target itself, and for a node that is not connected to it.
pub fn outcome_by_distance(graph: &Graph, state: &ForwardingState, source: Node) -> Option<Outcome> {
    let components = graph.components();
    match () {
        () if source == state.target || components.part_of(source) != components.part_of(state.target) => {
            None
        }
        () if state.escapes(source) => Some(Outcome::Escapes),
        () if state.delivery[source] == UNREACHABLE => Some(Outcome::Lost),
        () => Some(Outcome::Intercepted),
    }
}

/// Follows next hops up to the target, or to a node at which the way `ends`. A pair escapes if any of its ways does,
/// so of tied next hops this takes the first from which the message can still escape.
fn way(state: &ForwardingState, source: Node, ends: impl Fn(Node) -> bool) -> Vec<Node> {
    let next = |&node: &Node| {
        let hops = state.next_hops.of(node).filter(|_| node != state.target && !ends(node));
        hops.min_by_key(|&next| next != state.target && !state.escapes(next))
    };
    std::iter::successors(Some(source), next).collect()
}
