//! Everything about one target, once the network as drawn has settled.

use foldhash::HashMap;
use serde::Serialize;
use tsify::Tsify;

use crate::graph::{Distance, Node, UNREACHABLE, distances};
use crate::interception::policy::{Outcome, PolicyRoutes};
use crate::routing::{Announcements, ForwardingState};
use crate::scenario::Attack;
use crate::solve::Solution;
use crate::strategy::{MonitorFloors, Strategy, forwarding_number, next_colluders};

/// What becomes of a node's messages to the target.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "kebab-case")]
pub enum Fate {
    Target,
    Escapes,
    /// A colluder whose own messages arrive.
    Colluder,
    /// An honest node that is intercepted with no lies too.
    Anyway,
    /// An honest node that is intercepted only because of the lies.
    Won,
    Lost,
    /// A node that is not connected to the target.
    Disconnected,
    /// Under policy, an honest node that the lies and the validators leave with no route.
    CutOff,
}

impl Fate {
    /// All fates, in the order of their discriminants.
    pub const ALL: [Self; 8] = [
        Self::Target,
        Self::Escapes,
        Self::Colluder,
        Self::Anyway,
        Self::Won,
        Self::Lost,
        Self::Disconnected,
        Self::CutOff,
    ];

    pub fn by_policy(routes: &PolicyRoutes, node: Node) -> Self {
        match routes.outcomes[node] {
            _ if node == routes.target => Self::Target,
            None => Self::Disconnected,
            Some(Outcome::Escapes) => Self::Escapes,
            Some(Outcome::CutOff) => Self::CutOff,
            Some(Outcome::Lost) => Self::Lost,
            Some(Outcome::Intercepted) if routes.roles.colludes(node) => Self::Colluder,
            Some(Outcome::Intercepted) if routes.is_seen_anyway[node] => Self::Anyway,
            Some(Outcome::Intercepted) => Self::Won,
        }
    }
}

/// What one colluder of the target's component does.
#[derive(Debug, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct ColluderView {
    pub node: Node,
    pub says: Distance,
    /// The neighbours that are told something else, and what.
    pub says_to: Vec<(Node, Distance)>,
    pub next_hop: Option<Node>,
    /// The next link of its chain of colluders toward the target.
    pub next_colluder: Option<Node>,
    /// The paper's forwarding number. It is defined only for separated colluders under ρ*, with unit costs and no known
    /// monitors.
    pub forwarding_number: Option<usize>,
    /// The monitor that keeps it from a bolder lie.
    pub held_back_by: Option<Node>,
}

/// The settled network for one target, beside the truth.
pub struct Inspection {
    pub announcements: Announcements,
    pub state: ForwardingState,
    pub distance: Vec<Distance>,
    pub fates: Vec<Fate>,
    /// Whether fewer sources escape than would with no lies.
    pub is_beneficial: bool,
}

impl Inspection {
    pub fn new(solution: &Solution, announcements: Announcements) -> Self {
        let Solution { graph, colluders, .. } = solution;
        let target = announcements.target;
        let state = solution.settled(&announcements);
        let distance = graph.distances(target);
        let honest_target = (!colluders.has(target)).then_some(target);
        let apart = distances(graph.adjacency(), honest_target, |node| !colluders.has(node));
        let fate = |node: Node| match () {
            () if node == target => Fate::Target,
            () if distance[node] == UNREACHABLE => Fate::Disconnected,
            () if state.escapes(node) => Fate::Escapes,
            () if state.delivery[node] == UNREACHABLE => Fate::Lost,
            () if colluders.has(node) => Fate::Colluder,
            () if apart[node] == distance[node] => Fate::Won,
            () => Fate::Anyway,
        };
        let fates = graph.nodes().map(fate).collect();
        let escaping = graph.nodes().filter(|&node| state.escapes(node)).count();
        let escaping_honesty = graph
            .nodes()
            .filter(|&node| node != target && apart[node] != UNREACHABLE && apart[node] == distance[node]);
        let is_beneficial = escaping < escaping_honesty.count();
        Self { announcements, state, distance, fates, is_beneficial }
    }

    pub fn colluders(&self, solution: &Solution) -> Vec<ColluderView> {
        let Self { announcements, state, distance, .. } = self;
        let colluders = &solution.colluders;
        let next_colluder = next_colluders(colluders, state, distance);
        let has_paper_terms = solution.attack.strategy == Strategy::RhoStar
            && colluders.are_separated()
            && !solution.graph.has_costs()
            && colluders.known_monitors().is_empty()
            && !colluders.has(announcements.target);
        let held_back_by = held_back_by(solution, announcements);
        let view = |&node: &Node| ColluderView {
            node,
            says: announcements.says[node],
            says_to: announcements
                .says_to
                .range((node, 0)..(node + 1, 0))
                .map(|(&(_, to), &says)| (to, says))
                .collect(),
            next_hop: announcements.next_hop[node],
            next_colluder: next_colluder[node],
            forwarding_number: has_paper_terms
                .then(|| forwarding_number(announcements, &next_colluder, distance, node))
                .flatten(),
            held_back_by: held_back_by.get(&node).copied(),
        };
        colluders.nodes().iter().filter(|&&node| distance[node] != UNREACHABLE).map(view).collect()
    }
}

/// The colluders that announce more than they would with no monitors, each with the monitor that requires it. A
/// colluder is not listed if it announces more only because it builds on the lie of such a colluder.
fn held_back_by(solution: &Solution, announcements: &Announcements) -> HashMap<Node, Node> {
    let Solution { graph, colluders, attack, .. } = solution;
    if colluders.known_monitors().is_empty() {
        return HashMap::default();
    }
    let unwatched = Attack { monitors: Vec::new(), ..(*attack).clone() };
    let bold = solution.for_variant(&unwatched).announcements(announcements.target);
    let floors = MonitorFloors::new(graph, colluders, announcements.target);

    let cause = |&node: &Node| {
        let listeners = graph.neighbours(node).filter(|&next| !colluders.has(next));
        let raised =
            listeners.map(|next| (announcements.announcement(node, next), bold.announcement(node, next)));
        let says = raised.filter(|(says, boldly)| says > boldly).map(|(says, _)| says).max()?;
        // A group that announces one number is bound by any of its members.
        let mut members = [node].into_iter().chain(colluders.fellows(node));
        Some((node, floors.binding_monitor(members.find(|&member| floors.least(member) >= says)?)?))
    };
    colluders.nodes().iter().filter_map(cause).collect()
}
