//! GraphML, with yEd's labels and geometry. Nested graphs are flattened.
//!
//! The y of a `<data>` element grows upward, as in Gephi and networkx. That of yEd's `<Geometry>` grows downward.

use foldhash::HashMap;

use super::attributes::{Attributes, YAxis};
use super::builder::NetworkBuilder;
use super::costs::LinkAttributes;
use super::xml::{Tag, root, walk};
use crate::formats::error::Result;
use crate::graph::Node;

/// How the exports of Waylay 0.1 begin. Their y grows downward.
const DOWNWARD_EXPORT: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
  <key id="label" for="node" attr.name="label" attr.type="string"/>
  <key id="colluder" for="node" attr.name="colluder" attr.type="boolean"/>
  <key id="x" for="node" attr.name="x" attr.type="double"/>
  <key id="y" for="node" attr.name="y" attr.type="double"/>
  <key id="intercepted_from" for="node" attr.name="intercepted_from" attr.type="double"/>
"#;

/// Graph Online keeps these in a node's own tag. Its older files call a link's ends vertex1 and vertex2.
const GRAPH_ONLINE: [(&str, &str); 3] = [("maintext", "label"), ("positionx", "x"), ("positiony", "y")];

pub fn is_graphml(text: &str) -> bool {
    root(text).is_some_and(|name| name == "graphml")
}

pub fn read(text: &str, builder: &mut NetworkBuilder) -> Result<()> {
    builder.expects_declarations = true;
    let y_axis = if text.trim_start().starts_with(DOWNWARD_EXPORT) { YAxis::Down } else { YAxis::Up };
    let mut key_names: HashMap<String, String> = HashMap::default();
    let mut nodes: Vec<Node> = Vec::new();
    let (mut is_in_edge, mut graphs) = (false, 0);
    // The name and the domain of the <key> that is open.
    let mut open_key: Option<(String, String)> = None;
    let (mut node_defaults, mut link_defaults) = (Attributes::default(), LinkAttributes::default());
    walk(text, |tag| {
        match tag {
            Tag::Open(element) => match (element.name.as_str(), nodes.last()) {
                ("key", _) => {
                    let id = element.get("id").unwrap_or("");
                    let name = element.get("attr.name").unwrap_or(id);
                    key_names.insert(id.to_owned(), name.to_owned());
                    open_key =
                        Some((name.to_owned(), element.get("for").unwrap_or("all").to_ascii_lowercase()));
                }
                ("graph", _) => {
                    graphs += 1;
                    if graphs > 1 {
                        builder.warnings.count_line("Nested or further graphs merged in", element.line);
                    }
                    if element.get("edgedefault").is_some_and(|kind| kind.eq_ignore_ascii_case("directed")) {
                        builder.ignore_direction();
                    }
                }
                ("node", _) => {
                    let mut attributes = node_defaults.clone();
                    for (name, key) in GRAPH_ONLINE {
                        element.get(name).inspect(|value| attributes.set(key, value));
                    }
                    nodes.push(builder.declare(element.require("id")?, attributes, element.line)?);
                }
                ("edge", _) => {
                    is_in_edge = true;
                    if element.get("directed") == Some("true") {
                        builder.ignore_direction();
                    }
                    let end =
                        |name, old_name| element.get(old_name).map_or_else(|| element.require(name), Ok);
                    builder.link_ids(end("source", "vertex1")?, end("target", "vertex2")?, element.line)?;
                    for key in ["cost", "weight", "label"] {
                        element.get(key).inspect(|value| builder.link_attribute(key, value, element.line));
                    }
                }
                ("hyperedge", _) => builder.warnings.count_line("Hyperedges ignored", element.line),
                ("geometry", Some(&node)) => ["x", "y"]
                    .iter()
                    .for_each(|axis| builder.attributes(node).set(axis, element.get(axis).unwrap_or(""))),
                _ => {}
            },
            Tag::Close(element, content) => {
                let key = element.get("key").map(|id| key_names.get(id).map_or(id, String::as_str));
                match (element.name.as_str(), key, nodes.last()) {
                    ("node", ..) => drop(nodes.pop()),
                    ("edge", ..) => {
                        is_in_edge = false;
                        builder.link_defaults(&link_defaults, element.line);
                    }
                    ("default", ..) => {
                        let (name, domain) = open_key.take().unwrap_or_default();
                        if domain == "edge" || domain == "all" {
                            link_defaults.set(&name, content);
                        }
                        if domain == "node" || domain == "all" {
                            node_defaults.roles.set(&name, content);
                        }
                    }
                    ("data", Some(key), _) if is_in_edge => {
                        builder.link_attribute(key, content, element.line)
                    }
                    ("edgelabel", ..) if is_in_edge => builder.link_attribute("label", content, element.line),
                    // Spaces around a value are kept, unless they are the indentation of its own line.
                    ("data", Some(key), Some(&node)) => builder.attributes(node).set_with(
                        y_axis,
                        key,
                        if content.contains('\n') { content.trim() } else { content },
                    ),
                    ("data", Some("label" | "name"), None) => {
                        builder.setup.view.title = content.trim().to_owned()
                    }
                    ("nodelabel", _, Some(&node)) => builder.attributes(node).set("label", content.trim()),
                    _ => {}
                }
            }
        }
        Ok(())
    })
}
