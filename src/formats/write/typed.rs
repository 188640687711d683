//! The list of links in the page's text pane.

use std::borrow::Cow;

use crate::formats::syntax::{ends_in_number, on_one_line, quoted};
use crate::graph::Network;

/// One `a - b` on each line, or `a b 4` if there are costs, then the nodes without links.
pub fn write(network: &Network) -> String {
    let Network { graph, names, .. } = network;
    let name = |node: usize, spaces: &str| -> Cow<str> {
        let is_plain =
            |word: &str| !word.is_empty() && word.chars().all(|c| c.is_alphanumeric() || "_.".contains(c));
        let name = &names[node];
        if name.split(|c| spaces.contains(c)).all(is_plain) && !ends_in_number(name) {
            name.into()
        } else {
            quoted(&on_one_line(name)).into()
        }
    };
    let links = graph.costed_links().map(|(a, b, cost)| match graph.has_costs() {
        true => format!("{} {} {cost}\n", name(a, ""), name(b, "")),
        false => format!("{} - {}\n", name(a, " "), name(b, " ")),
    });
    let lone =
        graph.nodes().filter(|&node| graph.degree(node) == 0).map(|node| format!("{}\n", name(node, "")));
    links.chain(lone).collect()
}
