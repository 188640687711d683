//! What the exports say about each node and link.

use crate::graph::{Graph, Node};
use crate::interception::{Counted, fraction};
use crate::scenario::Scenario;

/// The fractions of what a node sends, and of what it receives, that are intercepted.
pub const RESULTS: [&str; 2] = ["intercepted_from", "intercepted_to"];

pub struct NodeData<'a> {
    pub scenario: &'a Scenario,
    /// Each with its flag by node. Those of monitors and validators are there only if the scenario uses them.
    roles: Vec<(&'static str, Vec<bool>)>,
    counted: Option<&'a Counted>,
}

impl<'a> NodeData<'a> {
    pub fn new(scenario: &'a Scenario, counted: Option<&'a Counted>) -> Self {
        let Scenario { network, setup } = scenario;
        let flags = |nodes: &[Node]| {
            let mut flags = vec![false; network.names.len()];
            nodes.iter().for_each(|&node| flags[node] = true);
            flags
        };
        let mut roles = vec![("colluder", flags(&setup.attack.colluders))];
        if setup.attack.is_by_policy() {
            let validators = &setup.attack.validators;
            roles.extend((!validators.is_empty()).then(|| ("validator", flags(validators))));
        } else if !setup.attack.monitors.is_empty() {
            roles.push(("monitor", flags(&setup.attack.monitors)));
            roles.extend(
                setup.attack.monitors_hidden.then(|| ("monitor_hidden", flags(&setup.attack.monitors))),
            );
        }
        Self { scenario, roles, counted }
    }

    pub fn role_names(&self) -> impl Iterator<Item = &'static str> {
        self.roles.iter().map(|&(name, _)| name)
    }

    pub fn roles(&self, node: Node) -> impl Iterator<Item = (&'static str, bool)> {
        self.roles.iter().map(move |(name, flags)| (*name, flags[node]))
    }

    /// Of the results, unless they are exact. It stands at every node, since many tools drop a graph's own attributes.
    pub fn precision(&self) -> Option<String> {
        let (_, precision) = self.counted?.counts();
        (!precision.is_exact()).then(|| precision.of_other_figures().to_string())
    }

    pub fn results(&self, node: Node) -> impl Iterator<Item = (&'static str, String)> {
        let reach = u64::from(self.reach(node));
        let others =
            self.counted.into_iter().flat_map(move |counted| counted.counts().0.not_intercepted(node));
        RESULTS.into_iter().zip(others.map(move |count| real(fraction(reach - u64::from(count), reach))))
    }

    /// How many others `node` has a route to.
    pub fn reach(&self, node: Node) -> u32 {
        let graph = &self.scenario.network.graph;
        self.counted
            .map_or_else(|| graph.peer_count(node) as u32, |counted| counted.counts().0.reach(graph, node))
    }
}

/// Always with a point and never with an exponent, which all of these formats accept.
pub fn real(number: f64) -> String {
    if number.fract() == 0.0 { format!("{number}.0") } else { number.to_string() }
}

/// What `b` is to its neighbour `a`, if the links have relationships.
pub fn relationship(graph: &Graph, a: Node, b: Node) -> Option<&'static str> {
    Some(graph.hierarchy()?.given_relationship(a, b).name())
}
