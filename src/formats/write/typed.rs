//! The list of links in the page's text pane.

use std::borrow::Cow;

use crate::formats::syntax::{ends_in_number, on_one_line, quoted};
use crate::graph::{Network, Relationship};

/// One `a - b` on each line, or `a b 4` if there are costs, then the nodes without links. With
/// relationships, `a > b` says that a is the provider of b, and a cost follows a colon.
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
    let links = graph.costed_links().map(|(a, b, cost)| match (graph.hierarchy(), graph.has_costs()) {
        (None, true) => format!("{} {} {cost}\n", name(a, ""), name(b, "")),
        (None, false) => format!("{} - {}\n", name(a, " "), name(b, " ")),
        (Some(hierarchy), has_costs) => {
            let (a, sign, b) = match hierarchy.given_relationship(a, b) {
                Relationship::Customer => (a, '>', b),
                Relationship::Peer => (a, '-', b),
                Relationship::Provider => (b, '>', a),
            };
            let cost = if has_costs { format!(": {cost}") } else { String::new() };
            format!("{} {sign} {}{cost}\n", name(a, " "), name(b, " "))
        }
    });
    let lone =
        graph.nodes().filter(|&node| graph.degree(node) == 0).map(|node| format!("{}\n", name(node, "")));
    links.chain(lone).collect()
}
