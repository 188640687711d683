//! GEXF, as Gephi writes it.

use foldhash::HashMap;

use super::attributes::Attributes;
use super::builder::NetworkBuilder;
use super::costs::LinkAttributes;
use super::xml::{Tag, root, walk};
use crate::formats::error::Result;
use crate::formats::warning::Warning;
use crate::graph::Node;

pub fn is_gexf(text: &str) -> bool {
    root(text).is_some_and(|name| name == "gexf")
}

pub fn read(text: &str, builder: &mut NetworkBuilder) -> Result<()> {
    builder.expects_declarations = true;
    // By whether the attribute is one of nodes, and by its id.
    let mut titles: HashMap<(bool, String), String> = HashMap::default();
    let mut nodes: Vec<Node> = Vec::new();
    let (mut describes_nodes, mut is_in_edge, mut open_title) = (true, false, String::new());
    let (mut node_defaults, mut link_defaults) = (Attributes::default(), LinkAttributes::default());
    walk(text, |tag| {
        let element = match tag {
            Tag::Open(element) => element,
            Tag::Close(element, content) => {
                match element.name.as_str() {
                    "node" => drop(nodes.pop()),
                    "edge" => {
                        is_in_edge = false;
                        builder.link_defaults(&link_defaults, element.line);
                    }
                    "default" if !describes_nodes => link_defaults.set(&open_title, content),
                    "default" => node_defaults.roles.set(&open_title, content),
                    _ => {}
                }
                return Ok(());
            }
        };
        if element
            .get("defaultedgetype")
            .or(element.get("type"))
            .is_some_and(|kind| kind.eq_ignore_ascii_case("directed"))
        {
            builder.ignore_direction();
        }
        match (element.name.as_str(), nodes.last()) {
            ("graph", _) if element.get("mode") == Some("dynamic") => {
                builder.warnings.add(Warning::TimesIgnored)
            }
            ("attributes", _) => describes_nodes = element.get("class") != Some("edge"),
            ("attribute", _) => {
                let id = element.get("id").unwrap_or("");
                open_title = element.get("title").unwrap_or(id).to_owned();
                titles.insert((describes_nodes, id.to_owned()), open_title.clone());
            }
            ("node", _) => {
                let mut attributes = node_defaults.clone();
                attributes.set("label", element.get("label").unwrap_or(""));
                nodes.push(builder.declare(element.require("id")?, attributes, element.line)?);
            }
            ("edge", _) => {
                is_in_edge = true;
                builder.link_ids(element.require("source")?, element.require("target")?, element.line)?;
                for key in ["weight", "label"] {
                    element.get(key).inspect(|value| builder.link_attribute(key, value, element.line));
                }
            }
            ("position", Some(&node)) => {
                builder.attributes(node).set_upward(element.get("x"), element.get("y"))
            }
            ("attvalue", node) => {
                let id = element.get("for").or(element.get("id")).unwrap_or("");
                let title = titles.get(&(!is_in_edge, id.to_owned())).map_or(id, String::as_str);
                let value = element.get("value").unwrap_or("");
                match node {
                    _ if is_in_edge => builder.link_attribute(title, value, element.line),
                    Some(&node) => builder.attributes(node).set(title, value),
                    None => {}
                }
            }
            _ => {}
        }
        Ok(())
    })
}
