//! The edge list, and results by node.

use super::node_data::{NodeData, RESULTS, relationship};
use crate::formats::syntax::{
    COSTED_EDGE_LIST_MARK, EDGE_LIST_MARK, RELATED_EDGE_LIST_MARK, guarded, quoted,
};
use crate::graph::Network;

pub fn edge_list(Network { graph, names, .. }: &Network) -> String {
    let is_plain = |name: &str| {
        name.starts_with(char::is_alphanumeric)
            && name.chars().all(|c| c.is_alphanumeric() || "_.-:/".contains(c))
    };
    let fields: Vec<String> =
        names.iter().map(|name| if is_plain(name) { name.clone() } else { quoted(name) }).collect();
    let links = graph.costed_links().map(|(a, b, cost)| {
        let relationship = relationship(graph, a, b).map(|word| format!("\t{word}")).unwrap_or_default();
        let cost = if graph.has_costs() { format!("\t{cost}") } else { String::new() };
        format!("{}\t{}{relationship}{cost}\n", fields[a], fields[b])
    });
    let mark = match () {
        () if graph.hierarchy().is_some() => RELATED_EDGE_LIST_MARK,
        () if graph.has_costs() => COSTED_EDGE_LIST_MARK,
        () => EDGE_LIST_MARK,
    };
    let lone =
        graph.nodes().filter(|&node| graph.degree(node) == 0).map(|node| format!("{}\n", fields[node]));
    [format!("{mark}\n")].into_iter().chain(links).chain(lone).collect()
}

pub fn results(nodes: &NodeData) -> String {
    let Network { graph, names, .. } = &nodes.scenario.network;
    let mut table = csv::WriterBuilder::new().flexible(true).from_writer(Vec::new());
    let header = ["name"]
        .into_iter()
        .chain(nodes.role_names())
        .chain(["degree", "connected_to"])
        .chain(RESULTS)
        .chain(nodes.precision().map(|_| "precision"))
        .map(str::to_owned)
        .collect();
    let row = |node: usize| -> Vec<String> {
        let roles = nodes.roles(node).map(|(_, holds)| holds.to_string());
        let counts = [graph.degree(node), nodes.reach(node) as usize].map(|count| count.to_string());
        [guarded(&names[node])]
            .into_iter()
            .chain(roles)
            .chain(counts)
            .chain(nodes.results(node).map(|(_, value)| value))
            .chain(nodes.precision())
            .collect()
    };
    [header]
        .into_iter()
        .chain(graph.nodes().map(row))
        .for_each(|row| table.write_record(row).expect("writing to memory succeeds"));
    // The byte-order mark is how Excel recognises UTF-8.
    format!("\u{feff}{}", String::from_utf8_lossy(&table.into_inner().expect("writing to memory succeeds")))
}
