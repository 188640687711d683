//! GEXF, as Gephi writes it.

use foldhash::HashMap;

use super::attributes::Attributes;
use super::builder::NetworkBuilder;
use super::xml::{Tag, root, walk};
use crate::formats::error::Result;
use crate::formats::warning::Warning;
use crate::graph::Node;

pub fn is_gexf(text: &str) -> bool {
    root(text).is_some_and(|name| name == "gexf")
}

pub fn read(text: &str, builder: &mut NetworkBuilder) -> Result<()> {
    builder.expects_declarations = true;
    let mut titles: HashMap<String, String> = HashMap::default();
    let mut nodes: Vec<Node> = Vec::new();
    let mut describes_nodes = true;
    walk(text, |tag| {
        let element = match tag {
            Tag::Open(element) => element,
            Tag::Close(element, _) => {
                nodes.pop_if(|_| element.name == "node");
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
            ("attribute", _) if describes_nodes => titles.extend(
                element
                    .get("id")
                    .zip(element.get("title"))
                    .map(|(id, title)| (id.to_owned(), title.to_owned())),
            ),
            ("node", _) => {
                let mut attributes = Attributes::default();
                attributes.set("label", element.get("label").unwrap_or(""));
                nodes.push(builder.declare(element.require("id")?, attributes, element.line)?);
            }
            ("edge", _) => {
                if element.get("weight").is_some() {
                    builder.ignore_weights();
                }
                builder.link_ids(element.require("source")?, element.require("target")?, element.line)?;
            }
            ("position", Some(&node)) => {
                builder.attributes(node).set_upward(element.get("x"), element.get("y"))
            }
            ("attvalue", Some(&node)) => {
                let id = element.get("for").or(element.get("id")).unwrap_or("");
                builder
                    .attributes(node)
                    .set(titles.get(id).map_or(id, String::as_str), element.get("value").unwrap_or(""));
            }
            _ => {}
        }
        Ok(())
    })
}
