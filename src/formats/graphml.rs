//! GraphML, with yEd's labels and geometry. Nested graphs are flattened.

use foldhash::HashMap;

use super::draft::Draft;
use super::problem::Result;
use super::xml::{Piece, walk};
use crate::graph::Node;

pub fn read(text: &str, draft: &mut Draft) -> Result<()> {
    draft.expects_declarations = true;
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
                    ("data", Some(key), Some(&node)) => draft
                        .attributes(node)
                        .set(key, if content.contains('\n') { content.trim() } else { content }),
                    ("data", Some("label" | "name"), None) => draft.setup.title = content.trim().to_owned(),
                    ("nodelabel", _, Some(&node)) => draft.attributes(node).set("label", content.trim()),
                    _ => {}
                }
            }
        }
        Ok(())
    })
}
