//! Keeps what Waylay makes within the limits of what it reads.

use std::convert::Infallible;

use super::limits::MAX_BYTES;
use super::wording::grouped;
use crate::graph::{MAX_LINKS, MAX_NODES, MAX_TOTAL_COST};
use crate::scenario::Scenario;

/// The bytes that a scenario file takes in addition to the names: punctuation, and two coordinates for each node.
const BYTES_PER_NODE: u64 = 72;
const BYTES_PER_LINK: u64 = 7;
const BYTES_PER_COST: u64 = 6;

/// A network that Waylay could not open if it were saved.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum SizeError {
    /// It has this many nodes.
    #[error("that makes {} nodes, and the limit is {}", grouped(*.0 as u64), grouped(MAX_NODES as u64))]
    Nodes(usize),
    /// It has this many links.
    #[error("that makes {} links, and the limit is {}", grouped(*.0 as u64), grouped(MAX_LINKS as u64))]
    Links(usize),
    /// Its links' costs add up to this much.
    #[error("the links' costs add up to {}, and the limit is {}", grouped(*.0), grouped(MAX_TOTAL_COST))]
    TotalCost(u64),
    /// Its scenario file would be too large.
    #[error("its scenario file would be larger than {} MB, the limit for opening one", MAX_BYTES >> 20)]
    Bytes,
    /// A merged node's traffic weight would be too large.
    #[error("the merged traffic weight would be above the limit of 1e100")]
    Weight,
}

pub fn check_counts(nodes: usize, links: usize) -> Result<(), SizeError> {
    if nodes > MAX_NODES {
        Err(SizeError::Nodes(nodes))
    } else if links > MAX_LINKS {
        Err(SizeError::Links(links))
    } else {
        Ok(())
    }
}

pub fn check_total_cost(total: u64) -> Result<(), SizeError> {
    if total > MAX_TOTAL_COST { Err(SizeError::TotalCost(total)) } else { Ok(()) }
}

pub fn check_bytes(bytes: u64) -> Result<(), SizeError> {
    if bytes > MAX_BYTES as u64 { Err(SizeError::Bytes) } else { Ok(()) }
}

/// Whether the scenario will open again once it is laid out and saved.
pub fn check_size(scenario: &Scenario) -> Result<(), SizeError> {
    check_counts(scenario.network.graph.node_count(), scenario.network.graph.link_count())?;
    check_total_cost(scenario.network.graph.total_cost())?;
    check_bytes(file_bytes(scenario))
}

/// A little more than the length of the scenario file, which may be too long to build.
fn file_bytes(Scenario { network, setup }: &Scenario) -> u64 {
    let graph = &network.graph;
    let nodes = graph
        .nodes()
        .map(|node| BYTES_PER_NODE + json_bytes(&network.names[node]) * (1 + graph.degree(node) as u64));
    let Ok(named) = setup.clone().convert(|node| Ok::<_, Infallible>(&network.names[node]));
    let per_link = BYTES_PER_LINK + if graph.has_costs() { BYTES_PER_COST } else { 0 };
    nodes.sum::<u64>() + per_link * graph.link_count() as u64 + json_bytes(&named)
}

fn json_bytes(value: &impl serde::Serialize) -> u64 {
    struct Counter(u64);
    impl std::io::Write for Counter {
        fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
            self.0 += bytes.len() as u64;
            Ok(bytes.len())
        }

        fn flush(&mut self) -> std::io::Result<()> {
            Ok(())
        }
    }
    let mut counter = Counter(0);
    serde_json::to_writer(&mut counter, value).expect("a scenario holds only what JSON can");
    counter.0
}
