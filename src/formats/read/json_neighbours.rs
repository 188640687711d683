//! JSON that gives each router's neighbours, or a matrix, perhaps inside a wrapper.

use std::borrow::Cow;

use foldhash::HashSet;
use serde_json::value::RawValue;

use super::builder::NetworkBuilder;
use super::cost_values::{cost_number, is_infinity};
use super::cursor::LineFinder;
use super::json::{field, first_items, id_of, is_list, link_attributes};
use super::json_text::{Object, each_item, object, scalar, walk};
use super::matrix_cells::MatrixCells;
use super::table;
use crate::formats::error::Result;
use crate::formats::warning::Warning;

const MAX_WRAPPERS: usize = 3;
/// Under these keys a router's record lists its neighbours, or a wrapper holds the network.
const NEIGHBOURS: [&str; 9] =
    ["neighbors", "neighbours", "adjacency", "adjacent", "adj", "links", "edges", "connections", "peers"];
const NETWORKS: [&str; 4] = ["topology", "graph", "network", "routers"];
const IDS: [&str; 10] =
    ["to", "target", "neighbor", "neighbour", "dest", "destination", "id", "node", "router", "name"];

/// A neighbour, and what is said of the link to it.
type Neighbour<'a> = (Cow<'a, str>, Option<&'a RawValue>);

struct Router<'a> {
    name: Cow<'a, str>,
    place: &'a RawValue,
    neighbours: Vec<Neighbour<'a>>,
}

/// Reads the first network of these kinds, and returns the name of its format.
pub fn read(text: &str, root: &RawValue, builder: &mut NetworkBuilder) -> Result<Option<&'static str>> {
    let mut level = vec![(root, Cow::Borrowed(""), None)];
    for _ in 0..=MAX_WRAPPERS {
        let is_telling =
            |key: &str| NEIGHBOURS.iter().chain(&NETWORKS).any(|known| key.eq_ignore_ascii_case(known));
        level.sort_by_key(|(_, key, _)| !is_telling(key));
        for (index, (value, key, wrapper)) in level.iter().enumerate() {
            let listed = || wrapper.map_or(Ok(Vec::new()), listed_names);
            if is_list(value) && table::is_bracketed_matrix(value.get()) {
                table::read_bracketed_matrix(
                    value.get(),
                    LineFinder::new(text).of(value.get()),
                    &listed()?,
                    builder,
                )?;
                return Ok(Some("adjacency matrix"));
            }
            let is_network = |routers: &[Router]| {
                name_each_other(routers) || is_telling(key) && is_list_of_neighbours(routers)
            };
            let Some(routers) = routers_of(value).filter(|routers| is_network(routers)) else { continue };
            if level[index + 1..]
                .iter()
                .any(|(other, ..)| routers_of(other).is_some_and(|other| name_each_other(&other)))
            {
                builder.warnings.add(Warning::FurtherNetworksIgnored);
            }
            listed()?.iter().try_for_each(|name| builder.node(name, 1).map(drop))?;
            add(&routers, &mut LineFinder::new(text), builder)?;
            return Ok(Some("JSON of neighbours"));
        }
        let mut below = Vec::new();
        for (wrapper, ..) in level {
            let inner = object(wrapper)?.into_iter().filter(|(_, value)| value.get().starts_with(['{', '[']));
            below.extend(inner.map(|(key, value)| (value, key, Some(wrapper))));
        }
        level = below;
    }
    Ok(None)
}

/// Whether this is a dictionary of neighbours, although its key promises links.
pub fn holds_neighbours(value: &RawValue) -> bool {
    // In a dictionary of numbered links, the numbers of some are also those of their ends.
    let is_own_end =
        |router: &Router| router.neighbours.iter().any(|(name, link)| *name == router.name && link.is_none());
    !is_list(value)
        && routers_of(value)
            .is_some_and(|routers| name_each_other(&routers) && !routers.iter().any(is_own_end))
}

/// The names that a wrapper lists beside the network.
fn listed_names(wrapper: &RawValue) -> Result<Vec<String>> {
    let mut names = Vec::new();
    let list = field(&object(wrapper)?, &["nodes", "routers", "names", "labels", "vertices"]);
    if let Some(list) = list.filter(|list| is_list(list)) {
        each_item(list, |item| {
            names.extend(scalar(item).map(Cow::into_owned));
            Ok(())
        })?;
    }
    Ok(names)
}

/// What `parse` makes of every item of a list or an object; `None` if it rejects one.
fn all_items<'a, T>(
    value: &'a RawValue,
    parse: impl Fn(Option<Cow<'a, str>>, &'a RawValue) -> Option<T>,
) -> Option<Vec<T>> {
    let mut items = value.get().starts_with(['{', '[']).then(Vec::new);
    let walked = walk(value, |key, item| {
        items = items.take().and_then(|mut items| {
            items.push(parse(key, item)?);
            Some(items)
        });
        Ok(())
    });
    walked.ok().and(items)
}

fn routers_of(value: &RawValue) -> Option<Vec<Router<'_>>> {
    all_items(value, |key, place| {
        let fields = object(place).ok()?;
        let list = field(&fields, &NEIGHBOURS).filter(|list| list.get().starts_with(['{', '[']));
        let name = key.or_else(|| list.and(field(&fields, &IDS)).and_then(scalar))?;
        let neighbours =
            if place.get() == "null" { Vec::new() } else { all_items(list.unwrap_or(place), neighbour)? };
        Some(Router { name, place, neighbours })
    })
}

/// `"B": 4`, `"B": {"cost": 4}`, `"B"`, `["B", 4]`, `{"id": "B", "cost": 4}` or `{"B": 4}`.
fn neighbour<'a>(key: Option<Cow<'a, str>>, item: &'a RawValue) -> Option<Neighbour<'a>> {
    let is_link = |value: &RawValue| match scalar(value) {
        Some(text) => cost_number(&text).is_some() || is_infinity(&text),
        None => !is_list(value),
    };
    if let Some(name) = key {
        return is_link(item).then_some((name, Some(item)));
    }
    if is_list(item) {
        let [name, link] = first_items(item);
        return link.is_none_or(is_link).then_some((id_of(name?)?, link));
    }
    if let Some(name) = scalar(item) {
        return Some((name, None));
    }
    let mut fields: Object = object(item).ok()?;
    match field(&fields, &IDS) {
        Some(name) => Some((id_of(name)?, Some(item))),
        None => fields
            .pop_first()
            .filter(|_| fields.is_empty())
            .and_then(|(name, link)| neighbour(Some(name), link)),
    }
}

/// This tells a network from any other dictionary of dictionaries.
fn name_each_other(routers: &[Router]) -> bool {
    let names: HashSet<&str> = routers.iter().map(|router| router.name.as_ref()).collect();
    routers.iter().any(|router| {
        router.neighbours.iter().any(|(name, _)| *name != router.name && names.contains(name.as_ref()))
    })
}

/// False for a further wrapper, whose "neighbours" would be routers with dictionaries of their own.
fn is_list_of_neighbours(routers: &[Router]) -> bool {
    let mut links = routers.iter().flat_map(|router| &router.neighbours).peekable();
    links.peek().is_some()
        && routers.iter().all(|router| !["nodes", "vertices"].contains(&router.name.as_ref()))
        && links.all(|(name, link)| name != "x" && link.is_none_or(|link| scalar(link).is_some()))
}

fn add(routers: &[Router], lines: &mut LineFinder, builder: &mut NetworkBuilder) -> Result<()> {
    // With an entry for every pair it is a matrix, and has a matrix's ways to say "no link".
    let is_full = |router: &Router| {
        router.neighbours.len() == routers.len()
            && router.neighbours.iter().any(|(name, _)| *name == router.name)
            && router.neighbours.iter().all(|(_, link)| link.is_some_and(|link| !link.get().starts_with('{')))
    };
    let mut matrix = routers.iter().all(is_full).then(MatrixCells::default);
    routers.iter().try_for_each(|router| builder.node(&router.name, 1).map(drop))?;
    for router in routers {
        let top = lines.of(router.place.get());
        let node = builder.node(&router.name, top)?;
        for (name, link) in &router.neighbours {
            let line = link.map_or(top, |link| lines.of(link.get()));
            let other = builder.node(name, line)?;
            let text = link.map(|link| scalar(link).unwrap_or(link.get().into())).unwrap_or_default();
            if let Some(matrix) = &mut matrix {
                matrix.add([node, other], &text, line, builder)?;
            } else if !(text == "null" || text == "false" || is_infinity(&text)) {
                builder.link(node, other, line)?;
                match link.filter(|link| link.get().starts_with('{')) {
                    Some(link) => link_attributes(&object(link)?, &IDS, line, builder)?,
                    None if cost_number(&text).is_some() => builder.link_cost(&text, line),
                    None => {}
                }
            }
        }
    }
    matrix.map_or(Ok(()), |matrix| matrix.finish(builder))
}
