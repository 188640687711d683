//! A scenario as real routers: BIRD daemons in Linux network namespaces. `docs/lab.md` describes it.

mod bgp;
mod rip;

use std::io::{Cursor, Write};

use serde::Serialize;
use zip::write::{SimpleFileOptions, ZipWriter};

use crate::graph::{Distance, Node};
use crate::interception::Precision;
use crate::scenario::Scenario;
use crate::solve::by_policy;
use crate::work::Progress;
use bgp::BgpLab;
use rip::{MAX_INFINITY, RipLab};

const MAX_ROUTERS: usize = 100;
const MAX_LINKS: usize = 500;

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
    #[error("a lab of BGP routers is for the routes to one target, and none is chosen")]
    NoTarget,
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

/// All files of a lab.
pub struct Lab {
    pub files: Vec<File>,
    pub routers: Vec<Router>,
    /// Whether the plan that the liars follow is proven optimal, where it claims to be.
    pub precision: Precision,
}

/// What a protocol's lab supplies.
struct Texts {
    readme: String,
    /// The functions that `lab.sh` leaves to the protocol: `routes`, `can_forward` and `check_packets`.
    script: &'static str,
    topology: String,
    predicted: String,
    /// By router.
    configurations: Vec<String>,
}

impl Lab {
    pub async fn new(scenario: &Scenario, progress: &Progress) -> Result<Self, LabError> {
        let graph = &scenario.network.graph;
        let (routers, links) = (graph.node_count(), graph.link_count());
        if routers > MAX_ROUTERS || links > MAX_LINKS {
            return Err(LabError::TooLarge { routers, links });
        }
        if links == 0 {
            return Err(LabError::NoLinks);
        }
        Ok(match by_policy(graph, &scenario.setup.attack) {
            Some(attack) => BgpLab::new(scenario, &attack, progress).await?.built(),
            None => RipLab::new(scenario, progress).await?.built(),
        })
    }

    fn of(Scenario { network, setup }: &Scenario, id: &str, texts: Texts, precision: Precision) -> Self {
        let router = |(node, name): (Node, &String)| Router {
            name: name.clone(),
            namespace: namespace(id, node),
            address: address(node),
            colluder: setup.attack.colluders.contains(&node),
        };
        let routers: Vec<Router> = network.names.iter().enumerate().map(router).collect();
        let listed = serde_json::to_string_pretty(&routers).expect("routers hold only text and flags");
        let general = [
            ("README.md", texts.readme),
            ("lab.sh", include_str!("lab.sh").replace("# PROTOCOL", texts.script)),
            ("routers.json", listed + "\n"),
            ("topology.txt", texts.topology),
            ("predicted.txt", texts.predicted),
        ];
        let configurations = texts.configurations.into_iter().enumerate();
        let configurations =
            configurations.map(|(router, text)| (format!("bird/{}.conf", label(router)), text));
        let all = general.into_iter().map(|(path, text)| (path.to_owned(), text)).chain(configurations);
        let files = all.map(|(path, text)| File { is_executable: path == "lab.sh", path, text }).collect();
        Self { files, routers, precision }
    }

    pub fn zipped(&self) -> zip::result::ZipResult<Vec<u8>> {
        let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
        for File { path, text, is_executable } in &self.files {
            let mode = if *is_executable { 0o755 } else { 0o644 };
            archive.start_file(path, SimpleFileOptions::default().unix_permissions(mode))?;
            archive.write_all(text.as_bytes())?;
        }
        Ok(archive.finish()?.into_inner())
    }
}

/// The name that a lab's namespaces begin with. It is a checksum of all that the lab builds and checks, so labs that
/// differ in any of it can run side by side.
fn id_of(texts: impl Iterator<Item = String>) -> String {
    let mut checksum = flate2::Crc::new();
    texts.for_each(|text| checksum.update(text.as_bytes()));
    format!("waylay-{:08x}", checksum.sum())
}

/// The lines of `topology.txt` that say what to build. They hold only numbers and made-up labels, never a router's name.
fn routers_and_links(
    Scenario { network, setup }: &Scenario,
    links: impl Iterator<Item = (Node, Node)>,
) -> String {
    let (graph, mut text) = (&network.graph, String::new());
    for node in graph.nodes() {
        let role = if setup.attack.colluders.contains(&node) { "colluder" } else { "honest" };
        text += &format!(
            "router {} {} {role} {}\n",
            label(node),
            address(node),
            graph.components().part_of(node)
        );
    }
    for (link, (a, b)) in links.enumerate() {
        let [near, far] = [false, true].map(|is_far| link_address(link, is_far));
        text += &format!("link {} {} {near} {far}\n", label(a), label(b));
    }
    text
}

/// A name for a comment or the README, with nothing that a parser or a shell could act on.
fn harmless(name: &str) -> String {
    let letters = name.chars().take(60);
    letters
        .map(|letter| if letter.is_alphanumeric() || " .-".contains(letter) { letter } else { '_' })
        .collect()
}

fn namespace(id: &str, node: Node) -> String {
    format!("{id}-{}", label(node))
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
