//! What the exports say about each node.

use crate::graph::Node;
use crate::interception::{Counted, fraction};
use crate::scenario::Scenario;

/// The fractions of what a node sends, and of what it receives, that are intercepted.
pub const RESULTS: [&str; 2] = ["intercepted_from", "intercepted_to"];

pub struct NodeData<'a> {
    pub scenario: &'a Scenario,
    /// Each with its flag by node. Those of monitors are there only if the scenario uses them.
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
        if !setup.attack.monitors.is_empty() {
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
        let reach = self.scenario.network.graph.peer_count(node) as u64;
        let escaping = self
            .counted
            .map(|counted| counted.counts().0)
            .into_iter()
            .flat_map(move |counts| [counts.escaping_from[node], counts.escaping_to[node]]);
        RESULTS.into_iter().zip(escaping.map(move |count| real(fraction(reach - u64::from(count), reach))))
    }
}

/// Always with a point and never with an exponent, which all of these formats accept.
pub fn real(number: f64) -> String {
    if number.fract() == 0.0 { format!("{number}.0") } else { number.to_string() }
}
