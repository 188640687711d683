//! Other tools' JSON: node-link, NetJSON, meshviewer and Cytoscape.

use std::borrow::Cow;

use foldhash::HashMap;
use serde_json::value::RawValue;

use super::attributes::Attributes;
use super::builder::NetworkBuilder;
use super::cursor::LineFinder;
use super::json_neighbours;
use super::json_text::{Object, each_item, object, scalar, walk};
use super::labs::gns3;
use super::table::is_bracketed_matrix;
use super::unsupported::{EXPORT, refusal};
use crate::formats::error::{ReadErrorKind, Result};
use crate::formats::warning::Warning;
use crate::formats::wording::excerpt;
use crate::graph::Node;

const ENDS: [[&str; 2]; 11] = [
    ["source", "target"],
    ["from", "to"],
    ["src", "dst"],
    ["src", "dest"],
    ["source_id", "target_id"],
    ["source", "destination"],
    ["node1", "node2"],
    ["router1", "router2"],
    ["a", "b"],
    ["u", "v"],
    ["v", "w"],
];
/// Under these keys a link lists both its ends.
const END_LISTS: [&str; 3] = ["nodes", "endpoints", "ends"];
const LINK_LISTS: [&str; 4] = ["links", "edges", "arcs", "connections"];

/// The value of the first of `keys` that is there, in any letter case.
pub fn field<'a>(fields: &Object<'a>, keys: &[&str]) -> Option<&'a RawValue> {
    let named = |key: &&str| {
        fields.get(*key).or_else(|| {
            fields.iter().find(|(name, _)| name.eq_ignore_ascii_case(key)).map(|(_, value)| value)
        })
    };
    keys.iter().find_map(named).copied()
}

pub fn is_list(value: &RawValue) -> bool {
    value.get().starts_with('[')
}

pub fn first_items(list: &RawValue) -> [Option<&RawValue>; 2] {
    let (mut items, mut count) = ([None; 2], 0);
    // The error only stops the walk.
    let _ = each_item(list, |item| {
        *items.get_mut(count).ok_or(ReadErrorKind::Malformed("the list has further items"))? = Some(item);
        count += 1;
        Ok(())
    });
    items
}

/// An id as text. networkx also allows tuples, and d3 puts whole nodes at the ends of its links.
pub fn id_of(value: &RawValue) -> Option<Cow<'_, str>> {
    match value.get().as_bytes().first()? {
        b'[' => Some(value.get().split_whitespace().collect::<String>().into()),
        b'{' => field(&object(value).ok()?, &["id", "name", "index"]).and_then(id_of),
        _ => scalar(value),
    }
}

/// An element's fields, with Cytoscape's `data` unwrapped.
fn fields_of(element: &RawValue) -> Result<Object<'_>> {
    let mut fields = object(element)?;
    if let Some(data) = field(&fields, &["data"]) {
        let outer = std::mem::replace(&mut fields, object(data)?);
        fields.extend(outer);
    }
    Ok(fields)
}

fn end_keys(fields: &Object) -> Option<[&'static str; 2]> {
    ENDS.into_iter().find(|keys| keys.iter().all(|key| field(fields, &[key]).is_some()))
}

fn ends_of<'a>(link: &'a RawValue, fields: &Object<'a>) -> Option<[Cow<'a, str>; 2]> {
    let [a, b] = match end_keys(fields) {
        Some(keys) => keys.map(|key| field(fields, &[key])),
        None => first_items(Some(link).filter(|link| is_list(link)).or(field(fields, &END_LISTS))?),
    };
    Some([id_of(a?)?, id_of(b?)?])
}

/// Hands on the fields of the link that was added last, except those that name its `ends`.
pub fn link_attributes(
    fields: &Object,
    ends: &[&str],
    line: usize,
    builder: &mut NetworkBuilder,
) -> Result<()> {
    let nested = field(fields, &["attributes", "properties", "metadata"]).map(object).transpose()?;
    for (key, value) in nested.iter().flatten().chain(fields) {
        if !ends.iter().any(|end| key.eq_ignore_ascii_case(end)) {
            builder.link_attribute(key, &scalar(value).unwrap_or_default(), line);
        }
    }
    Ok(())
}

/// The same for what follows the ends in a list such as `["a", "b", 4]`.
fn further_items(link: &RawValue, line: usize, builder: &mut NetworkBuilder) -> Result<()> {
    let mut column = 0;
    each_item(link, |item| {
        column += 1;
        match scalar(item) {
            _ if column < 3 => {}
            Some(text) => builder.costs.field(column, None, &text, line),
            None => link_attributes(&object(item)?, &[], line, builder)?,
        }
        Ok(())
    })
}

struct Reader<'a, 'd> {
    lines: LineFinder<'a>,
    builder: &'d mut NetworkBuilder,
    /// The nodes in the order of their list, and by any name that they have.
    listed: Vec<Node>,
    by_name: HashMap<Cow<'a, str>, Node>,
    /// TopoHub's `pos` is longitude and latitude.
    is_topohub: bool,
}

/// Returns the name of the dialect.
pub fn read(text: &str, root: &RawValue, builder: &mut NetworkBuilder) -> Result<&'static str> {
    let top = object(root)?;
    if gns3::is_project(&top) {
        return gns3::read(text, &top, builder).map(|()| "GNS3 project");
    }
    let kind = field(&top, &["type"]).and_then(scalar).unwrap_or_default();
    let mut fields = top.clone();
    // The network may lie in a list of networks, and then under a wrapping key.
    for wrappers in
        [&["collection", "graphs"][..], &["elements", "batadv", "graph", "network", "topology", "data"]]
    {
        let is_network = field(&fields, &["nodes"]).or(field(&fields, &LINK_LISTS)).is_some();
        let Some(inner) = field(&fields, wrappers).filter(|_| !is_network) else { continue };
        let [first, second] = first_items(inner);
        if wrappers.len() == 2 && second.is_some() {
            builder.warnings.add(Warning::FurtherNetworksIgnored);
        }
        fields = match first.filter(|_| wrappers.len() == 2) {
            Some(first) => object(first)?,
            None if is_list(inner) => Object::from([("elements".into(), inner)]),
            None => object(inner)?,
        };
    }
    let about = field(&top, &["graph"]).map(object).transpose()?.unwrap_or_default();
    builder.setup.view.title = field(&top, &["label", "title"])
        .or(field(&about, &["name"]))
        .and_then(scalar)
        .unwrap_or_default()
        .into_owned();
    if field(&fields, &["directed"]).is_some_and(|flag| flag.get() == "true") {
        builder.ignore_direction();
    }

    // Cytoscape, and a bare list, hold nodes and links in one list.
    let mixed = Some(root).filter(|root| is_list(root)).or(field(&fields, &["elements"]));
    let (nodes, links, adjacency) =
        (field(&fields, &["nodes", "vertices"]), field(&fields, &LINK_LISTS), field(&fields, &["adjacency"]));
    let sample =
        mixed.or(nodes).and_then(|list| first_items(list)[0]).map(object).transpose()?.unwrap_or_default();
    let has_links = |list: &RawValue| {
        let [first, _] = first_items(list);
        first.is_some_and(|first| {
            sample.contains_key("data") || ends_of(first, &sample).is_some() && !is_matrix_row(first)
        })
    };
    let has_no_links = links.or(adjacency).or(mixed.filter(|list| has_links(list))).is_none()
        && !(nodes.is_some() && sample.contains_key("data"));
    let is_otherwise =
        |lists: &RawValue| json_neighbours::holds_neighbours(lists) || is_bracketed_matrix(lists.get());
    if (has_no_links || links.or(adjacency).or(mixed).is_some_and(is_otherwise))
        && let Some(format) = json_neighbours::read(text, root, builder)?
    {
        return Ok(format);
    }
    if has_no_links {
        let is_network = |value: &RawValue| {
            object(value).is_ok_and(|inner| field(&inner, &LINK_LISTS).is_some_and(is_list))
        };
        let mut networks = Vec::new();
        walk(root, |key, value| {
            networks
                .extend(is_network(value).then(|| {
                    (key.unwrap_or_else(|| format!("number {}", networks.len() + 1).into()), value)
                }));
            Ok(())
        })?;
        match &networks[..] {
            [] => {}
            [(_, only)] => return read(text, only, builder),
            several => {
                let names = several.iter().take(2).map(|(name, _)| excerpt(name)).collect();
                return Err(ReadErrorKind::SeveralNetworks(names).into());
            }
        }
        return Err(match kind.as_ref() {
            "FeatureCollection" | "Feature" | "Topology" => refusal("GeoJSON map data", EXPORT),
            _ if top.contains_key("nbformat") => refusal("a Jupyter notebook", ""),
            _ => refusal("JSON without a list of \"links\" or \"edges\", or of each node's neighbours", ""),
        });
    }

    let mut reader = Reader {
        lines: LineFinder::new(text),
        builder,
        listed: Vec::new(),
        by_name: HashMap::default(),
        is_topohub: about.contains_key("stats"),
    };
    if let Some(list) = nodes.or(mixed) {
        walk(list, |key, item| reader.node(key, item, nodes.is_none()))?;
    }
    // The P4 tutorials list their nodes by kind.
    for list in
        ["hosts", "switches"].iter().filter_map(|key| field(&fields, &[key])).filter(|_| nodes.is_none())
    {
        walk(list, |key, item| reader.node(key, item, false))?;
    }
    reader.builder.expects_declarations = !reader.listed.is_empty();
    match (links.or(mixed), adjacency) {
        (Some(list), _) => reader.links(list, links.is_none())?,
        (None, Some(lists)) => reader.adjacency(lists)?,
        (None, None) => {}
    }
    if let Some(demands) = about.get("demands") {
        reader.demands(demands)?;
    }
    Ok(match () {
        () if kind.starts_with("Network") => "NetJSON",
        () if sample.contains_key("node_id") => "meshviewer JSON",
        () if sample.contains_key("data") => "Cytoscape JSON",
        () => "node-link JSON",
    })
}

/// The `s1` of `s1-p2` or `s1:eth2`.
fn without_port(end: &str) -> &str {
    let numbered = end.rsplit_once("-p").filter(|(_, port)| port.parse::<u32>().is_ok());
    numbered.or(end.split_once(':')).map_or(end, |(node, _)| node)
}

fn is_matrix_row(item: &RawValue) -> bool {
    is_list(item)
        && item.get().matches(',').count() > 1
        && item.get().bytes().all(|byte| b"01[], \n\t.".contains(&byte))
}

impl<'a> Reader<'a, '_> {
    fn node(&mut self, key: Option<Cow<'a, str>>, item: &'a RawValue, may_be_link: bool) -> Result<()> {
        let fields = fields_of(item)?;
        if may_be_link && ends_of(item, &fields).is_some() {
            return Ok(());
        }
        let mut attributes = Attributes::default();
        let nested = ["position", "location", "properties", "attributes", "metadata", "value"]
            .iter()
            .filter_map(|key| fields.get(*key));
        for fields in [Ok(fields.clone())].into_iter().chain(nested.map(|inner| object(inner))) {
            fields?.iter().for_each(|(key, value)| {
                attributes.set(
                    key,
                    &scalar(value).unwrap_or(if value.get() == "true" { "true" } else { "" }.into()),
                )
            });
        }
        if let Some([x, y]) =
            fields.get("pos").map(|pos| first_items(pos).map(|along| along.map(RawValue::get)))
        {
            match self.is_topohub {
                true => [("longitude", x), ("latitude", y)]
                    .iter()
                    .for_each(|(key, along)| attributes.set(key, along.unwrap_or(""))),
                false => attributes.set_upward(x, y),
            }
        }
        // graphology's format, which Gephi and sigma.js write with y growing upward.
        if fields.contains_key("key") && fields.contains_key("attributes") && !fields.contains_key("pos") {
            attributes.flip_y();
        }
        let name = field(&fields, &["name", "label"]).and_then(scalar);
        let own_id = if item.get().starts_with('{') {
            field(&fields, &["id", "node_id", "key"]).and_then(id_of)
        } else {
            id_of(item)
        };
        // With no id, two nodes of one name are still two nodes.
        let fallback_id = || {
            name.clone()
                .filter(|name| self.builder.find(name).is_none())
                .unwrap_or_else(|| format!("{}", self.listed.len()).into())
        };
        let id = own_id.or(key).unwrap_or_else(fallback_id);
        let node = self.builder.declare(&id, attributes, self.lines.of(item.get()))?;
        self.listed.push(node);
        self.by_name.extend(name.map(|name| (name, node)));
        Ok(())
    }

    /// Ends are ids if they all can be; otherwise positions in the list of nodes if they all can be.
    fn links(&mut self, list: &'a RawValue, may_be_nodes: bool) -> Result<()> {
        let Self { builder, listed, by_name, lines, .. } = self;
        let position = |end: &str| end.parse().ok().and_then(|index: usize| listed.get(index).copied());
        let (mut are_ids, mut are_positions) = (true, true);
        each_item(list, |link| {
            for end in ends_of(link, &fields_of(link)?).iter().flatten() {
                are_ids &= builder.find(end).is_some();
                are_positions &= position(end).is_some();
            }
            Ok(())
        })?;
        each_item(list, |link| {
            let (fields, line) = (fields_of(link)?, lines.of(link.get()));
            let Some(ends) = ends_of(link, &fields) else {
                return if may_be_nodes && fields.contains_key("id") {
                    Ok(())
                } else {
                    Err(ReadErrorKind::Malformed("this link lacks its \"source\" or its \"target\"").at(line))
                };
            };
            let mut node = |end: &str| {
                let found = if are_positions && !are_ids {
                    position(end)
                } else {
                    builder
                        .find(end)
                        .or(by_name.get(end).copied())
                        .or_else(|| builder.find(without_port(end)).filter(|&node| node < listed.len()))
                };
                found.map_or_else(|| builder.node(end, line), Ok)
            };
            let (a, b) = (node(&ends[0])?, node(&ends[1])?);
            builder.link(a, b, line)?;
            match end_keys(&fields) {
                Some(ends) => link_attributes(&fields, &ends, line, builder),
                None if is_list(link) => further_items(link, line, builder),
                None => link_attributes(&fields, &END_LISTS, line, builder),
            }
        })
    }

    /// networkx's other form: a list of neighbours for each node.
    fn adjacency(&mut self, lists: &'a RawValue) -> Result<()> {
        let mut nodes = self.listed.iter();
        each_item(lists, |neighbours| {
            let line = self.lines.of(neighbours.get());
            let &node = nodes.next().ok_or_else(|| {
                ReadErrorKind::Malformed("there are more lists of neighbours than nodes").at(line)
            })?;
            each_item(neighbours, |neighbour| {
                let id = id_of(neighbour)
                    .ok_or_else(|| ReadErrorKind::missing("a neighbour", "\"id\"").at(line))?;
                let other = self.builder.node(&id, line)?;
                self.builder.link(node, other, line)?;
                link_attributes(&object(neighbour)?, &["id"], line, self.builder)
            })
        })
    }

    /// TopoHub's table of amounts, by source and then target.
    fn demands(&mut self, table: &'a RawValue) -> Result<()> {
        walk(table, |source, row| {
            walk(row, |target, amount| match (&source, target, scalar(amount)) {
                (Some(source), Some(target), Some(value)) => {
                    self.builder.demand(source, &target, &value, self.lines.of(amount.get()))
                }
                _ => Ok(()),
            })
        })
    }
}
