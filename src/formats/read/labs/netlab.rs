//! netlab's topology file. A link is `a-b`, a list of nodes, a map with a key for each node, or a group of links.

use std::rc::Rc;

use super::wiring::{Port, Wiring};
use crate::formats::error::{ReadErrorKind, Result};
use crate::formats::read::attributes::Attributes;
use crate::formats::read::builder::NetworkBuilder;
use crate::formats::read::unsupported::{EXPORT, OTHER_YAML, refusal};
use crate::formats::read::yaml::{self, Content, Entries, Value};

/// Each kind of cost, and where a link or an interface states it.
const COSTS: [(&str, [&str; 2]); 3] =
    [("ospf.cost", ["ospf", "cost"]), ("isis.metric", ["isis", "metric"]), ("isis.cost", ["isis", "cost"])];
/// Attributes of a link that may well be left empty, unlike a misspelt node.
const FLAGS: [&str; 8] = ["ospf", "isis", "bgp", "prefix", "lag", "vlan", "gateway", "mpls"];
/// Keys at the top that mark a file as netlab's.
const SETTINGS: [&str; 7] = ["defaults", "module", "provider", "plugin", "groups", "vlans", "vrfs"];
/// Dots beyond these stay in the key, which bounds the depth of the tree.
const MAX_KEY_PARTS: usize = 6;

pub fn is_netlab(text: &str) -> bool {
    let lines = yaml::first_lines(text);
    let mut pairs = lines.clone().zip(lines.clone().skip(1).chain([""]));
    let opens_collection =
        |key: &str, (line, next): (&str, &str)| match line.strip_prefix(key).map(str::trim_start) {
            Some("") => next.starts_with("- ") || next.starts_with(' ') && next.contains([':', '-', '[']),
            Some(rest) => rest.starts_with(['[', '{', '&']),
            None => false,
        };
    let has_setting =
        || lines.clone().any(|line| SETTINGS.iter().any(|key| line.starts_with(key) && line.contains(':')));
    pairs.clone().any(|pair| opens_collection("nodes:", pair))
        || pairs.any(|pair| opens_collection("links:", pair) || pair.0.starts_with("fabric")) && has_setting()
}

pub fn read(text: &str, builder: &mut NetworkBuilder) -> Result<()> {
    let root = undotted(&yaml::parse(text)?);
    let nodes = root.get(&["nodes"]);
    let is_generated = |node: &Value| node.get(&["clone"]).or(node.get(&["include"])).is_some();
    if root.get(&["fabric"]).is_some() || named(nodes).any(|(_, node)| is_generated(node)) {
        let advice = "run \"netlab create -p clab\" and open its clab.yml";
        return Err(refusal("a netlab topology whose nodes come from a plugin or from components", advice));
    }
    // Other programs list nodes and links too.
    let names_ends =
        |link: &Value| ["source", "from", "endpoints"].iter().any(|key| link.text_at(&[key]).is_some());
    let has_own_links = root.get(&["links"]).is_some_and(|links| !links.items().iter().any(names_ends));
    if !has_own_links && SETTINGS.iter().all(|key| root.get(&[key]).is_none())
        || named(nodes).any(|(name, _)| name.is_none())
    {
        return Err(refusal(OTHER_YAML, EXPORT));
    }
    builder.setup.view.title = root.text_at(&["name"]).unwrap_or_default().to_owned();
    let mut wiring = Wiring::default();
    for (name, node) in named(nodes).filter_map(|(name, node)| Some((name?, node))) {
        wiring.device(name, Attributes::default(), node.text_at(&["role"]) == Some("bridge"), node.line)?;
    }
    add_group_members(&root, &mut wiring)?;
    let owners = ["vlans", "vrfs"].into_iter().filter_map(|key| root.get(&[key])).flat_map(Value::entries);
    for owner in [&root].into_iter().chain(owners.map(|(_, owner)| owner)) {
        owner.get(&["links"]).map_or(Ok(()), |links| add_links(links, &mut wiring))?;
    }
    wiring.finish(builder)
}

/// The tree with `ospf.cost: 4` written out as `ospf: { cost: 4 }`.
fn undotted(value: &Value) -> Value {
    fn insert(entries: &mut Entries, path: &[&str], value: Value) {
        let slot =
            entries.entry(path[0].into()).or_insert(Value { line: value.line, content: Content::Null });
        if path.len() == 1 && (value.map().is_none() || slot.map().is_none()) {
            if slot.map().is_none() {
                *slot = value;
            }
            return;
        } else if slot.map().is_none() {
            slot.content = Content::Map(Rc::default());
        }
        let Content::Map(inner) = &mut slot.content else { return };
        match path {
            [_] => {
                value.entries().for_each(|(key, value)| insert(Rc::make_mut(inner), &[key], value.clone()))
            }
            _ => insert(Rc::make_mut(inner), &path[1..], value),
        }
    }
    let content = match &value.content {
        Content::List(items) => Content::List(items.iter().map(undotted).collect()),
        Content::Map(dotted) => {
            let mut entries = Entries::default();
            for (key, value) in dotted.iter() {
                insert(&mut entries, &key.splitn(MAX_KEY_PARTS, '.').collect::<Vec<_>>(), undotted(value));
            }
            Content::Map(entries.into())
        }
        plain => plain.clone(),
    };
    Value { line: value.line, content }
}

/// The nodes of a map, or of a list of names of maps with a name, or of maps with one key.
fn named(nodes: Option<&Value>) -> impl Iterator<Item = (Option<&str>, &Value)> {
    let listed = nodes.filter(|nodes| nodes.map().is_none()).into_iter().flat_map(Value::items);
    let keyed = nodes.into_iter().flat_map(Value::entries).map(|(name, node)| (Some(name), node));
    keyed.chain(listed.map(|node| {
        match node.entries().next().filter(|(_, own)| own.text().is_none() && node.entries().count() == 1) {
            Some((name, own)) => (Some(name), own),
            None => (node.text().or(node.text_at(&["name"])), node),
        }
    }))
}

/// With `_auto_create`, a group's members need no entry under `nodes`.
fn add_group_members<'a>(root: &'a Value, wiring: &mut Wiring<'a>) -> Result<()> {
    let owners = || [root.get(&["groups"]), root.get(&["defaults", "groups"])].into_iter().flatten();
    let creates_all = owners().any(|groups| groups.is_true("_auto_create"));
    for (_, group) in owners().flat_map(Value::entries).filter(|(name, _)| !name.starts_with('_')) {
        if (creates_all || group.is_true("_auto_create"))
            && group.text_at(&["type"]).is_none_or(|kind| kind == "node")
        {
            let members = group.get(&["members"]).unwrap_or(group).items().iter().filter_map(Value::text);
            for name in members.filter(|name| owners().all(|groups| groups.get(&[name]).is_none())) {
                wiring.device(
                    name,
                    Attributes::default(),
                    group.text_at(&["role"]) == Some("bridge"),
                    group.line,
                )?;
            }
        }
    }
    Ok(())
}

/// A list of links, or a map of such lists.
fn add_links<'a>(links: &'a Value, wiring: &mut Wiring<'a>) -> Result<()> {
    match links.map() {
        Some(sections) => sections.values().try_for_each(|links| add_links(links, wiring)),
        None => links.items().iter().try_for_each(|link| add_link(link, None, wiring)),
    }
}

/// A link has the attributes of its `group`, unless it has its own.
fn add_link<'a>(link: &'a Value, group: Option<&'a Value>, wiring: &mut Wiring<'a>) -> Result<()> {
    if link.is_true("disable") {
        return Ok(());
    }
    if let Some(members) = link.get(&["members"]).or(link.get(&["lag", "members"])) {
        return members.items().iter().try_for_each(|member| add_link(member, Some(link), wiring));
    }
    let port = |device: &'a str, interface: Option<&'a Value>| {
        let cost =
            |path: &[&str]| [interface, Some(link), group].into_iter().find_map(|owner| owner?.text_at(path));
        Port { device, costs: COSTS.iter().filter_map(|(name, path)| Some((*name, cost(path)?))).collect() }
    };
    let listed = |interface: &'a Value| {
        let name = interface.text().or(interface.text_at(&["node"]));
        Ok(port(
            name.ok_or_else(|| ReadErrorKind::missing("this interface", "\"node\"").at(interface.line))?,
            Some(interface),
        ))
    };
    let ports: Vec<Port> = match (&link.content, link.get(&["interfaces"])) {
        (Content::Text(names), _) => names.split('-').map(|name| port(name.trim(), None)).collect(),
        (Content::Map(_), None) => {
            let is_node = |&(key, value): &(&str, &Value)| {
                wiring.has(key) || matches!(value.content, Content::Null) && !FLAGS.contains(&key)
            };
            link.entries().filter(is_node).map(|(name, interface)| port(name, Some(interface))).collect()
        }
        (_, interfaces) => interfaces.unwrap_or(link).items().iter().map(listed).collect::<Result<_>>()?,
    };
    if let Some((key, _)) = link.entries().next().filter(|_| ports.is_empty()) {
        return Err(ReadErrorKind::unexpected("a node of this netlab link", key).at(link.line));
    }
    wiring.segment(ports, link.line)
}
