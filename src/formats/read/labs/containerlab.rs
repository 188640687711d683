//! containerlab's topology file, in the brief and the extended form of its links.

use super::wiring::{Port, Wiring};
use crate::formats::error::{ReadErrorKind, Result};
use crate::formats::read::attributes::Attributes;
use crate::formats::read::builder::NetworkBuilder;
use crate::formats::read::unsupported::refusal;
use crate::formats::read::yaml::{self, Value};

/// What an endpoint may name besides the lab's nodes.
const OUTSIDE: [&str; 5] = ["host", "mgmt-net", "macvlan", "vxlan", "dummy"];
/// The labels in which containerlab's editors keep a node's place.
const PLACES: [(&str, &str); 4] = [
    ("graph-posX", "x"),
    ("graph-posY", "y"),
    ("graph-geoCoordinateLng", "longitude"),
    ("graph-geoCoordinateLat", "latitude"),
];

pub fn is_containerlab(text: &str) -> bool {
    let mut below = yaml::first_lines(text).skip_while(|line| !line.starts_with("topology:"));
    below.clone().next().is_some_and(|line| line.contains("nodes:"))
        || below.any(|line| {
            ["nodes:", "kinds:", "- endpoints:"].iter().any(|key| line.trim_start().starts_with(key))
        })
}

pub fn read(text: &str, builder: &mut NetworkBuilder) -> Result<()> {
    if text.lines().any(|line| line.trim_start().starts_with("{{") && line.contains("range")) {
        return Err(refusal("a template for containerlab", "open the topology that it generates"));
    }
    let root = yaml::parse(text)?;
    let part = |key: &str| root.get(&["topology", key]);
    builder.setup.view.title = root.text_at(&["name"]).unwrap_or_default().to_owned();
    let mut wiring = Wiring::default();
    for (name, node) in part("nodes").into_iter().flat_map(Value::entries) {
        let group = node.text_at(&["group"]).and_then(|group| part("groups")?.get(&[group]));
        let kind =
            [Some(node), group, part("defaults")].into_iter().find_map(|owner| owner?.text_at(&["kind"]));
        let mut attributes = Attributes::default();
        for (label, key) in PLACES {
            node.text_at(&["labels", label]).inspect(|value| attributes.set(key, value));
        }
        wiring.device(name, attributes, matches!(kind, Some("bridge" | "ovs-bridge")), node.line)?;
    }
    for link in part("links").into_iter().flat_map(Value::items) {
        let ends = link.get(&["endpoints"]).or(link.get(&["endpoint"]));
        let ends = ends.ok_or_else(|| ReadErrorKind::missing("this link", "\"endpoints\"").at(link.line))?;
        let mut ports = Vec::new();
        for end in ends.items() {
            let name = end.text_at(&["node"]).or_else(|| end.text()?.split(':').next());
            let name = name.ok_or_else(|| ReadErrorKind::missing("this endpoint", "node").at(end.line))?;
            ports.extend((wiring.has(name) || !OUTSIDE.contains(&name)).then(|| Port::new(name)));
        }
        if ports.len() < 2 {
            builder.warnings.count_line("Links that lead out of the lab dropped", link.line);
        }
        wiring.segment(ports, link.line)?;
    }
    wiring.finish(builder)
}
