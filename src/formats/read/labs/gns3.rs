//! A GNS3 project, of version 1 or later.

use std::borrow::Cow;

use serde_json::value::RawValue;

use super::wiring::{Port, Wiring};
use crate::formats::error::{ReadErrorKind, Result};
use crate::formats::read::attributes::Attributes;
use crate::formats::read::builder::NetworkBuilder;
use crate::formats::read::cursor::LineFinder;
use crate::formats::read::json::field;
use crate::formats::read::json_text::{Object, each_item, object, scalar};
use crate::formats::wording::letters_and_digits;

fn text_of<'a>(fields: &Object<'a>, keys: &[&str]) -> Option<Cow<'a, str>> {
    field(fields, keys).and_then(scalar)
}

pub fn is_project(top: &Object) -> bool {
    top.contains_key("topology")
        && (text_of(top, &["type"]).is_some_and(|kind| kind == "topology") || top.contains_key("project_id"))
}

pub fn read(text: &str, top: &Object, builder: &mut NetworkBuilder) -> Result<()> {
    builder.setup.view.title = text_of(top, &["name"]).unwrap_or_default().into_owned();
    let topology = field(top, &["topology"]).map(object).transpose()?.unwrap_or_default();
    let mut lines = LineFinder::new(text);
    let (mut devices, mut cables) = (Vec::new(), Vec::new());
    each_in(&topology, "nodes", |node| {
        let (fields, line) = (object(node)?, lines.of(node.get()));
        let id = text_of(&fields, &["node_id", "id"])
            .ok_or_else(|| ReadErrorKind::missing("this node", "\"node_id\"").at(line))?;
        let mut attributes = Attributes::default();
        // Version 1 keeps the name among the properties.
        let properties = field(&fields, &["properties"]).map(object).transpose()?.unwrap_or_default();
        attributes.set(
            "label",
            &text_of(&fields, &["name"]).or(text_of(&properties, &["name"])).unwrap_or_default(),
        );
        ["x", "y"]
            .iter()
            .for_each(|axis| attributes.set(axis, &text_of(&fields, &[axis]).unwrap_or_default()));
        let kind = letters_and_digits(&text_of(&fields, &["node_type", "type"]).unwrap_or_default());
        devices.push((id, attributes, kind == "ethernetswitch" || kind == "ethernethub", line));
        Ok(())
    })?;
    each_in(&topology, "links", |link| {
        let fields = object(link)?;
        let mut ends: Vec<Cow<str>> = ["source_node_id", "destination_node_id"]
            .iter()
            .filter_map(|key| text_of(&fields, &[key]))
            .collect();
        each_in(&fields, "nodes", |end| {
            ends.extend(text_of(&object(end)?, &["node_id"]));
            Ok(())
        })?;
        cables.push((ends, lines.of(link.get())));
        Ok(())
    })?;
    let mut wiring = Wiring::default();
    for (id, attributes, is_switch, line) in &devices {
        wiring.device(id, attributes.clone(), *is_switch, *line)?;
    }
    for (ends, line) in &cables {
        if ends.len() < 2 {
            builder.warnings.count_line("Links with a loose end dropped", *line);
        }
        wiring.segment(ends.iter().map(|end| Port::new(end)).collect(), *line)?;
    }
    wiring.finish(builder)
}

fn each_in<'a>(fields: &Object<'a>, key: &str, visit: impl FnMut(&'a RawValue) -> Result<()>) -> Result<()> {
    field(fields, &[key]).map_or(Ok(()), |list| each_item(list, visit))
}
