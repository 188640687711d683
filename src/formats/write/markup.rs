//! GraphML, GML and DOT.

use super::node_data::{NodeData, RESULTS, real, relationship};
use crate::graph::{Cost, Graph, Node};

/// Each link, with its cost and its relationship if the network has those.
fn links(graph: &Graph) -> impl Iterator<Item = (Node, Node, Option<Cost>, Option<&'static str>)> {
    graph
        .costed_links()
        .map(|(a, b, cost)| (a, b, graph.has_costs().then_some(cost), relationship(graph, a, b)))
}

pub fn graphml(nodes: &NodeData) -> String {
    let network = &nodes.scenario.network;
    // XML cannot hold most control characters, even as references.
    let text = |text: &str| {
        html_escape::encode_text(
            &text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), " "),
        )
        .into_owned()
    };
    let mut out = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n".to_owned();
    // Also tells this file from those of Waylay 0.1, whose y grows downward.
    out += "  <!-- y grows upward, as in Gephi. -->\n";
    let numbers = ["x", "y"].into_iter().chain(RESULTS).map(|key| (key, "double"));
    for (key, kind) in [("label", "string")]
        .into_iter()
        .chain(nodes.role_names().map(|role| (role, "boolean")))
        .chain(numbers)
        .chain(nodes.precision().map(|_| ("precision", "string")))
    {
        out += &format!("  <key id=\"{key}\" for=\"node\" attr.name=\"{key}\" attr.type=\"{kind}\"/>\n");
    }
    if network.graph.hierarchy().is_some() {
        out += "  <key id=\"relationship\" for=\"edge\" attr.name=\"relationship\" attr.type=\"string\"/>\n";
    }
    if network.graph.has_costs() {
        out += "  <key id=\"cost\" for=\"edge\" attr.name=\"cost\" attr.type=\"int\"/>\n";
    }
    out += "  <graph edgedefault=\"undirected\">\n";
    for node in network.graph.nodes() {
        let upward = network.positions[node].map(|[x, y]| [x, 0.0 - y]);
        let place = ["x", "y"].into_iter().zip(upward.into_iter().flatten().map(real));
        let data = [("label", text(&network.names[node]))]
            .into_iter()
            .chain(nodes.roles(node).map(|(role, holds)| (role, holds.to_string())))
            .chain(place)
            .chain(nodes.results(node))
            .chain(nodes.precision().map(|word| ("precision", word)));
        out += &format!(
            "    <node id=\"n{node}\">{}</node>\n",
            data.map(|(key, value)| format!("<data key=\"{key}\">{value}</data>")).collect::<String>()
        );
    }
    out.extend(links(&network.graph).map(|(a, b, cost, relationship)| {
        let data =
            [("cost", cost.map(|cost| cost.to_string())), ("relationship", relationship.map(str::to_owned))];
        let data = data
            .into_iter()
            .filter_map(|(key, value)| Some(format!("<data key=\"{key}\">{}</data>", value?)));
        match data.collect::<String>() {
            data if data.is_empty() => format!("    <edge source=\"n{a}\" target=\"n{b}\"/>\n"),
            data => format!("    <edge source=\"n{a}\" target=\"n{b}\">{data}</edge>\n"),
        }
    }));
    out + "  </graph>\n</graphml>\n"
}

pub fn gml(nodes: &NodeData) -> String {
    let network = &nodes.scenario.network;
    // GML is ASCII, and has references where other formats have escapes.
    let letter = |c: char| {
        if matches!(c, ' '..='~') && !"&\"\\".contains(c) {
            c.to_string()
        } else {
            format!("&#{};", u32::from(c))
        }
    };
    let mut out = "graph [\n  directed 0\n".to_owned();
    for node in network.graph.nodes() {
        let label: String = network.names[node].chars().map(letter).collect();
        out += &format!("  node [\n    id {node}\n    label \"{label}\"\n");
        out.extend(nodes.roles(node).map(|(role, holds)| format!("    {role} {}\n", u8::from(holds))));
        out.extend(nodes.results(node).map(|(key, value)| format!("    {key} {value}\n")));
        out.extend(nodes.precision().map(|word| format!("    precision \"{word}\"\n")));
        out.extend(
            network.positions[node].map(|[x, y]| format!("    graphics [ x {} y {} ]\n", real(x), real(y))),
        );
        out += "  ]\n";
    }
    out.extend(links(&network.graph).map(|(a, b, cost, relationship)| {
        let cost = cost.map(|cost| format!(" cost {cost}")).unwrap_or_default();
        let relationship = relationship.map(|word| format!(" relationship \"{word}\"")).unwrap_or_default();
        format!("  edge [ source {a} target {b}{cost}{relationship} ]\n")
    }));
    out + "]\n"
}

pub fn dot(nodes: &NodeData) -> String {
    let network = &nodes.scenario.network;
    let quoted = |text: &str| format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""));
    let ids: Vec<String> = network.names.iter().map(|name| quoted(name)).collect();
    let mut out = "graph {\n".to_owned();
    for (node, name) in network.names.iter().enumerate() {
        let mut attributes =
            nodes.roles(node).map(|(role, holds)| format!("{role}={holds}")).collect::<Vec<_>>();
        let shape = nodes.roles(node).zip(["box", "invhouse"]).find(|&((_, holds), _)| holds);
        attributes.extend(shape.map(|(_, shape)| format!("shape={shape}")));
        // Graphviz reads escapes and entities in a label, and only there.
        attributes.extend(
            name.contains(['\\', '&']).then(|| format!("label={}", quoted(&name.replace('&', "&amp;")))),
        );
        attributes.extend(network.positions[node].map(|[x, y]| format!("pos=\"{x},{}\"", 0.0 - y)));
        attributes.extend(nodes.results(node).map(|(key, value)| format!("{key}={value}")));
        attributes.extend(nodes.precision().map(|word| format!("precision={}", quoted(&word))));
        out += &format!("  {} [{}];\n", ids[node], attributes.join(", "));
    }
    out.extend(links(&network.graph).map(|(a, b, cost, relationship)| {
        // An arrow points from a customer to its provider, as the money flows.
        let drawn = |word| match word {
            "customer" => "dir=back",
            "provider" => "dir=forward",
            _ => "style=dashed",
        };
        let cost = cost.map(|cost| format!("cost={cost}, label={cost}"));
        let relationship = relationship.map(|word| format!("relationship={word}, {}", drawn(word)));
        match Vec::from_iter(cost.into_iter().chain(relationship)).join(", ") {
            attributes if attributes.is_empty() => format!("  {} -- {};\n", ids[a], ids[b]),
            attributes => format!("  {} -- {} [{attributes}];\n", ids[a], ids[b]),
        }
    }));
    out + "}\n"
}
