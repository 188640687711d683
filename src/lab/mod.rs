//! A scenario as real RIP routers: BIRD daemons in Linux network namespaces. `docs/lab.md` describes it.

mod bird;
mod readme;

use std::io::{Cursor, Write};

use serde::Serialize;
use zip::write::{SimpleFileOptions, ZipWriter};

use crate::graph::{Distance, Graph, Node, UNREACHABLE};
use crate::interception::Precision;
use crate::routing::{Colluders, ForwardingState};
use crate::scenario::Scenario;
use crate::simulate::Inspection;
use crate::solve::solve;
use crate::work::Progress;

const MAX_ROUTERS: usize = 100;
const MAX_LINKS: usize = 500;

/// BIRD's highest infinity. A RIP metric is a distance plus 1, and must stay below it.
const MAX_INFINITY: Distance = 255;
const STOCK_INFINITY: Distance = 16;

/// Why a scenario cannot run on real routers.
#[derive(Debug, thiserror::Error)]
pub enum LabError {
    #[error("a lab needs at least one link")]
    NoLinks,
    #[error(
        "a lab has at most {MAX_ROUTERS} routers and {MAX_LINKS} links, and this network has {routers} and {links}"
    )]
    TooLarge { routers: usize, links: usize },
    #[error("{what} {distance}, and RIP's metrics end at a distance of {}; use smaller numbers", MAX_INFINITY - 2)]
    BeyondMetrics { what: String, distance: Distance },
}

/// One file of a lab.
pub struct File {
    /// The path within the lab's folder, with `/` between folders.
    pub path: String,
    pub text: String,
    pub is_executable: bool,
}

/// An entry of `routers.json`.
#[derive(Serialize)]
pub struct Router {
    pub name: String,
    pub namespace: String,
    pub address: String,
    colluder: bool,
}

/// What Waylay predicts for a scenario, from which the lab's files follow.
pub struct Lab<'a> {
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
    pub precision: Precision,
}

impl<'a> Lab<'a> {
    pub async fn new(scenario: &'a Scenario, progress: &Progress) -> Result<Self, LabError> {
        let graph = &scenario.network.graph;
        let (routers, links) = (graph.node_count(), graph.link_count());
        if routers > MAX_ROUTERS || links > MAX_LINKS {
            return Err(LabError::TooLarge { routers, links });
        }
        if links == 0 {
            return Err(LabError::NoLinks);
        }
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
        lab.id = format!("waylay-{:08x}", lab.checksum());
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

    /// A checksum of all that the lab builds and checks. Labs that differ in any of it can run side by side.
    fn checksum(&self) -> u32 {
        let mut checksum = flate2::Crc::new();
        let configurations = self.graph().nodes().map(|router| self.configuration(router));
        let others =
            [format!("{:?}", self.scenario.network.names), self.routers_and_links(), self.predicted_routes()];
        configurations.chain(others).for_each(|text| checksum.update(text.as_bytes()));
        checksum.sum()
    }

    pub fn routers(&self) -> Vec<Router> {
        let router = |(node, name): (Node, &String)| Router {
            name: name.clone(),
            namespace: format!("{}-{}", self.id, label(node)),
            address: address(node),
            colluder: self.colluders.has(node),
        };
        self.scenario.network.names.iter().enumerate().map(router).collect()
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
        let (graph, mut text) = (self.graph(), String::new());
        for node in graph.nodes() {
            let role = if self.colluders.has(node) { "colluder" } else { "honest" };
            text += &format!(
                "router {} {} {role} {}\n",
                label(node),
                address(node),
                graph.components().part_of(node)
            );
        }
        for (link, (a, b)) in graph.links().enumerate() {
            let [near, far] = [false, true].map(|is_far| link_address(link, is_far));
            text += &format!("link {} {} {near} {far}\n", label(a), label(b));
        }
        text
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

    pub fn files(&self) -> Vec<File> {
        let routers =
            serde_json::to_string_pretty(&self.routers()).expect("routers hold only text and flags");
        let general = [
            ("README.md", self.readme()),
            ("lab.sh", include_str!("lab.sh").to_owned()),
            ("routers.json", routers + "\n"),
            ("topology.txt", self.topology()),
            ("predicted.txt", self.predicted_routes()),
        ];
        let configurations = self
            .graph()
            .nodes()
            .map(|router| (format!("bird/{}.conf", label(router)), self.configuration(router)));
        let all = general.into_iter().map(|(path, text)| (path.to_owned(), text)).chain(configurations);
        all.map(|(path, text)| File { is_executable: path == "lab.sh", path, text }).collect()
    }

    pub fn zipped(&self) -> zip::result::ZipResult<Vec<u8>> {
        let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
        for File { path, text, is_executable } in self.files() {
            let mode = if is_executable { 0o755 } else { 0o644 };
            archive.start_file(path, SimpleFileOptions::default().unix_permissions(mode))?;
            archive.write_all(text.as_bytes())?;
        }
        Ok(archive.finish()?.into_inner())
    }

    /// A name for a comment or the README, with nothing that a parser or a shell could act on.
    fn harmless_name(&self, node: Node) -> String {
        let letters = self.scenario.network.names[node].chars().take(60);
        letters
            .map(|letter| if letter.is_alphanumeric() || " .-".contains(letter) { letter } else { '_' })
            .collect()
    }
}

/// Stands for a router in files, namespaces and interfaces.
fn label(node: Node) -> String {
    format!("r{}", node + 1)
}

/// 198.18.0.0/15 is set aside for testing network devices (RFC 2544).
fn address(node: Node) -> String {
    format!("198.18.0.{}", node + 1)
}

/// The address of one end of a link. Each link has a /30 of its own.
fn link_address(link: usize, is_far_end: bool) -> String {
    format!("198.19.{}.{}", link / 64, link % 64 * 4 + 1 + usize::from(is_far_end))
}
