//! GraphML, GML and DOT.

use super::{Facts, RESULTS, real};

pub fn graphml(facts: &Facts) -> String {
    let network = &facts.scenario.network;
    // XML cannot hold most control characters, even as references.
    let text = |text: &str| {
        html_escape::encode_text(
            &text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), " "),
        )
        .into_owned()
    };
    let mut out = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n".to_owned();
    let numbers = ["x", "y"].into_iter().chain(RESULTS).map(|key| (key, "double"));
    for (key, kind) in [("label", "string"), ("colluder", "boolean")].into_iter().chain(numbers) {
        out += &format!("  <key id=\"{key}\" for=\"node\" attr.name=\"{key}\" attr.type=\"{kind}\"/>\n");
    }
    out += "  <graph edgedefault=\"undirected\">\n";
    for node in network.graph.nodes() {
        let place = ["x", "y"].into_iter().zip(network.positions[node].into_iter().flatten().map(real));
        let data = [("label", text(&network.names[node])), ("colluder", facts.colludes[node].to_string())]
            .into_iter()
            .chain(place)
            .chain(facts.results(node));
        out += &format!(
            "    <node id=\"n{node}\">{}</node>\n",
            data.map(|(key, value)| format!("<data key=\"{key}\">{value}</data>")).collect::<String>()
        );
    }
    out.extend(network.graph.links().map(|(a, b)| format!("    <edge source=\"n{a}\" target=\"n{b}\"/>\n")));
    out + "  </graph>\n</graphml>\n"
}

pub fn gml(facts: &Facts) -> String {
    let network = &facts.scenario.network;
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
        out += &format!(
            "  node [\n    id {node}\n    label \"{label}\"\n    colluder {}\n",
            u8::from(facts.colludes[node])
        );
        out.extend(facts.results(node).map(|(key, value)| format!("    {key} {value}\n")));
        out.extend(
            network.positions[node].map(|[x, y]| format!("    graphics [ x {} y {} ]\n", real(x), real(y))),
        );
        out += "  ]\n";
    }
    out.extend(network.graph.links().map(|(a, b)| format!("  edge [ source {a} target {b} ]\n")));
    out + "]\n"
}

pub fn dot(facts: &Facts) -> String {
    let network = &facts.scenario.network;
    let quoted = |text: &str| format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""));
    let ids: Vec<String> = network.names.iter().map(|name| quoted(name)).collect();
    let mut out = "graph {\n".to_owned();
    for (node, name) in network.names.iter().enumerate() {
        let mut attributes = vec![format!("colluder={}", facts.colludes[node])];
        attributes.extend(facts.colludes[node].then(|| "shape=box".to_owned()));
        // Graphviz reads escapes and entities in a label, and only there.
        attributes.extend(
            name.contains(['\\', '&']).then(|| format!("label={}", quoted(&name.replace('&', "&amp;")))),
        );
        attributes.extend(network.positions[node].map(|[x, y]| format!("pos=\"{x},{}\"", 0.0 - y)));
        attributes.extend(facts.results(node).map(|(key, value)| format!("{key}={value}")));
        out += &format!("  {} [{}];\n", ids[node], attributes.join(", "));
    }
    out.extend(network.graph.links().map(|(a, b)| format!("  {} -- {};\n", ids[a], ids[b])));
    out + "}\n"
}
