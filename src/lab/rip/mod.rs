//! A lab of RIP routers, for all targets at once.

mod bird;
mod readme;

use super::{Lab, LabError, Texts, harmless, id_of, label, routers_and_links};
use crate::graph::{Distance, Graph, Node, UNREACHABLE};
use crate::interception::Precision;
use crate::routing::{Colluders, ForwardingState};
use crate::scenario::Scenario;
use crate::simulate::Inspection;
use crate::solve::solve;
use crate::work::Progress;

/// BIRD's highest infinity. A RIP metric is a distance plus 1, and must stay below it.
pub const MAX_INFINITY: Distance = 255;
const STOCK_INFINITY: Distance = 16;

/// What Waylay predicts for a scenario, from which the lab's files follow.
pub struct RipLab<'a> {
    scenario: &'a Scenario,
    colluders: Colluders,
    /// The settled routes to each target.
    predictions: Vec<Inspection>,
    /// For each router, whether its announcements are fixed in its configuration instead of being worked out by RIP.
    lies: Vec<bool>,
    infinity: Distance,
    /// The name that the lab's namespaces begin with.
    id: String,
    /// Whether the plan that the liars follow is proven optimal, where it claims to be.
    precision: Precision,
}

impl<'a> RipLab<'a> {
    pub async fn new(scenario: &'a Scenario, progress: &Progress) -> Result<Self, LabError> {
        let graph = &scenario.network.graph;
        let (solution, precision) = solve(graph, &scenario.setup.attack, progress).await;
        let (announcements, mut predictions) = (solution.announcer(), Vec::new());
        for target in graph.nodes() {
            predictions.push(Inspection::new(&solution, announcements(target)));
            progress.pause().await;
        }
        let is_truthful = graph.nodes().all(|target| solution.tells_truth_about(target));
        let mut lab = Self {
            scenario,
            lies: graph.nodes().map(|node| solution.colluders.has(node) && !is_truthful).collect(),
            colluders: solution.colluders.clone(),
            predictions,
            infinity: MAX_INFINITY,
            id: String::new(),
            precision,
        };
        lab.infinity = (lab.greatest_distance()? + 2).next_power_of_two().clamp(STOCK_INFINITY, MAX_INFINITY);
        lab.id = lab.identify();
        Ok(lab)
    }

    fn graph(&self) -> &'a Graph {
        &self.scenario.network.graph
    }

    /// What an honest router believes about `target`, and what a colluder tells `listener`.
    fn announcement(&self, speaker: Node, listener: Node, target: Node) -> Distance {
        let Inspection { announcements, state, .. } = &self.predictions[target];
        announcements.said(&self.colluders, &state.belief, speaker, listener)
    }

    /// The greatest of the costs, the beliefs and the announcements. Each of them must be a metric below RIP's
    /// infinity.
    fn greatest_distance(&self) -> Result<Distance, LabError> {
        let (graph, names) = (self.graph(), &self.scenario.network.names);
        let check = |distance: Distance, what: &dyn Fn() -> String| match distance {
            UNREACHABLE => Ok(0),
            _ if distance + 1 < MAX_INFINITY => Ok(distance),
            _ => Err(LabError::BeyondMetrics { what: what(), distance }),
        };
        let mut greatest = 0;
        for (a, b, cost) in graph.costed_links() {
            greatest = greatest.max(check(cost, &|| format!("the link {} – {} costs", names[a], names[b]))?);
        }
        for (speaker, listener) in graph.links().flat_map(|(a, b)| [(a, b), (b, a)]) {
            for target in graph.nodes() {
                let what = || format!("about {}, {} would announce", names[target], names[speaker]);
                greatest = greatest.max(check(self.announcement(speaker, listener, target), &what)?);
            }
        }
        Ok(greatest)
    }

    fn identify(&self) -> String {
        let configurations = self.graph().nodes().map(|router| self.configuration(router));
        let others =
            [format!("{:?}", self.scenario.network.names), self.routers_and_links(), self.predicted_routes()];
        id_of(configurations.chain(others))
    }

    fn states(&self) -> impl Iterator<Item = &ForwardingState> {
        self.predictions.iter().map(|prediction| &prediction.state)
    }

    /// The pairs that are intercepted whatever the ties, and those that can loop.
    fn predicted_pairs(&self) -> (u64, u64) {
        let nodes = self.graph().nodes();
        let escaping = self.states().map(|state| nodes.clone().filter(|&node| state.escapes(node)).count());
        let looping = self.states().map(|state| state.may_loop().into_iter().filter(|&loops| loops).count());
        (self.graph().pairs() - escaping.sum::<usize>() as u64, looping.sum::<usize>() as u64)
    }

    /// The file that tells `lab.sh` what to build. It holds only numbers and made-up labels, never a router's name.
    fn topology(&self) -> String {
        let (intercepted, looping) = self.predicted_pairs();
        format!("lab {} {intercepted} {looping}\n{}", self.id, self.routers_and_links())
    }

    fn routers_and_links(&self) -> String {
        routers_and_links(self.scenario, self.graph().links())
    }

    /// A line for each honest router and target, as `lab.sh` writes them for the real ones.
    fn predicted_routes(&self) -> String {
        let mut text = String::new();
        for router in self.graph().nodes().filter(|&node| !self.colluders.has(node)) {
            for state in self.states().filter(|state| !state.next_hops[router].is_empty()) {
                let hops: Vec<String> = state.next_hops.of(router).map(label).collect();
                let (from, to, metric) = (label(router), label(state.target), state.belief[router] + 1);
                text += &format!("{from} to {to}: metric {metric} via {}\n", hops.join(" "));
            }
        }
        text
    }

    pub fn built(&self) -> Lab {
        let configurations = self.graph().nodes().map(|router| self.configuration(router)).collect();
        let (readme, topology, predicted) = (self.readme(), self.topology(), self.predicted_routes());
        let texts = Texts { readme, script: include_str!("rip.sh"), topology, predicted, configurations };
        Lab::of(self.scenario, &self.id, texts, self.precision)
    }

    fn harmless_name(&self, node: Node) -> String {
        harmless(&self.scenario.network.names[node])
    }
}
