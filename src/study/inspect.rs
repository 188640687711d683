//! Everything about one target, from the literal protocol.

use foldhash::HashMap;
use serde::Serialize;
use tsify::Tsify;

use super::Attack;
use crate::graph::{Distance, Node, UNREACHABLE, distances};
use crate::routing::{Announcements, ForwardingState};
use crate::scenario::Setup;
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
    /// Intercepted only because of the lies.
    Won,
    Lost,
    /// In another component.
    Disconnected,
}

impl Fate {
    /// In the order of their discriminants.
    pub const ALL: [Self; 7] = [
        Self::Target,
        Self::Escapes,
        Self::Colluder,
        Self::Anyway,
        Self::Won,
        Self::Lost,
        Self::Disconnected,
    ];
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
    /// Only for separated colluders under ρ*, with unit costs and no known monitors.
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
    pub fn new(attack: &Attack, announcements: Announcements) -> Self {
        let Attack { graph, colluders, .. } = attack;
        let target = announcements.target;
        let state = ForwardingState::new(graph, colluders, &announcements);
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

    pub fn colluders(&self, attack: &Attack) -> Vec<ColluderView> {
        let Self { announcements, state, distance, .. } = self;
        let colluders = &attack.colluders;
        let next_colluder = next_colluders(colluders, state, distance);
        let has_paper_terms = attack.setup.strategy == Strategy::RhoStar
            && colluders.are_separated()
            && !attack.graph.has_costs()
            && colluders.known_monitors().is_empty()
            && !colluders.has(announcements.target);
        let held_back_by = held_back_by(attack, announcements);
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

/// The colluders that announce more than they would with no monitors, each with the monitor that requires it.
/// One that is higher only because it builds on such a lie has none.
fn held_back_by(attack: &Attack, announcements: &Announcements) -> HashMap<Node, Node> {
    let Attack { graph, colluders, setup } = attack;
    if colluders.known_monitors().is_empty() {
        return HashMap::default();
    }
    let unwatched = Setup { monitors: Vec::new(), ..(*setup).clone() };
    let bold = Attack::new(graph, &unwatched).announcements(announcements.target);
    let floors = MonitorFloors::new(graph, colluders, announcements.target);
    let groups = colluders.groups();
    let cause = |&node: &Node| {
        let listeners = graph.neighbours(node).filter(|&next| !colluders.has(next));
        let raised =
            listeners.map(|next| (announcements.announcement(node, next), bold.announcement(node, next)));
        let says = raised.filter(|(says, boldly)| says > boldly).map(|(says, _)| says).max()?;
        // A group that announces one number is bound by any of its members.
        let mut members = [node].into_iter().chain(groups.members.of(groups.part_of(node)));
        Some((node, floors.binding_monitor(members.find(|&member| floors.least(member) >= says)?)?))
    };
    colluders.nodes().iter().filter_map(cause).collect()
}
