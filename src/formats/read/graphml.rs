//! GraphML, with yEd's labels and geometry. Nested graphs are flattened.

use foldhash::HashMap;

use super::attributes::YAxis;
use super::draft::Draft;
use super::xml::{Piece, walk};
use crate::formats::problem::Result;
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

pub fn read(text: &str, draft: &mut Draft) -> Result<()> {
    draft.expects_declarations = true;
    let y_axis = if text.trim_start().starts_with(DOWNWARD_EXPORT) { YAxis::Down } else { YAxis::Up };
    let mut key_names: HashMap<String, String> = HashMap::default();
    let mut nodes: Vec<Node> = Vec::new();
    let (mut is_in_edge, mut graphs) = (false, 0);
    walk(text, |piece| {
        match piece {
            Piece::Open(element) => match (element.name.as_str(), nodes.last()) {
                ("key", _) => key_names.extend(
                    element
                        .get("id")
                        .zip(element.get("attr.name"))
                        .map(|(id, name)| (id.to_owned(), name.to_owned())),
                ),
                ("graph", _) => {
                    graphs += 1;
                    if graphs > 1 {
                        draft.warnings.count_line("Nested or further graphs merged in", element.line);
                    }
                    if element.get("edgedefault").is_some_and(|kind| kind.eq_ignore_ascii_case("directed")) {
                        draft.ignore_direction();
                    }
                }
                ("node", _) => {
                    nodes.push(draft.declare(element.require("id")?, Default::default(), element.line)?)
                }
                ("edge", _) => {
                    is_in_edge = true;
                    if element.get("directed") == Some("true") {
                        draft.ignore_direction();
                    }
                    draft.link_ids(element.require("source")?, element.require("target")?, element.line)?;
                }
                ("hyperedge", _) => draft.warnings.count_line("Hyperedges ignored", element.line),
                ("geometry", Some(&node)) => ["x", "y"]
                    .iter()
                    .for_each(|axis| draft.attributes(node).set(axis, element.get(axis).unwrap_or(""))),
                _ => {}
            },
            Piece::Close(element, content) => {
                let key = element.get("key").map(|id| key_names.get(id).map_or(id, String::as_str));
                match (element.name.as_str(), key, nodes.last()) {
                    ("node", ..) => drop(nodes.pop()),
                    ("edge", ..) => is_in_edge = false,
                    ("data", Some(key), _) if is_in_edge => draft.ignore_link_attribute(key),
                    // Text that is set on lines of its own is indented, not padded.
                    ("data", Some(key), Some(&node)) => draft.attributes(node).set_with(
                        y_axis,
                        key,
                        if content.contains('\n') { content.trim() } else { content },
                    ),
                    ("data", Some("label" | "name"), None) => draft.setup.title = content.trim().to_owned(),
                    ("nodelabel", _, Some(&node)) => draft.attributes(node).set("label", content.trim()),
                    _ => {}
                }
            }
        }
        Ok(())
    })
}
