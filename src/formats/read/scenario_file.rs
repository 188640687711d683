//! Waylay's own JSON. `docs/formats.md` describes it.

use foldhash::{HashMap, HashSet, HashSetExt};
use serde::Deserialize;
use serde_json::value::RawValue;

use super::cursor::LineFinder;
use super::json_text::{Object, each_item, field_names, object, prepare, scalar};
use crate::formats::error::{ReadError, ReadErrorKind, Result, json_error};
use crate::formats::limits::{Limit, MAX_LINKS, MAX_NODES, MAX_TOTAL_COST};
use crate::formats::syntax::SCENARIO_VERSION;
use crate::formats::warning::{Warning, Warnings};
use crate::formats::wording::excerpt;
use crate::graph::{Cost, Graph, Network, Node, Point};
use crate::scenario::{Scenario, Setup};

/// The fields of the file that are not those of `Setup`.
const NETWORK_FIELDS: [&str; 3] = ["waylay", "nodes", "links"];

pub fn is_scenario(top: &Object) -> bool {
    top.contains_key("waylay")
}

/// For text that can only be a scenario.
pub fn parse(text: &str) -> Result<Scenario> {
    let text = prepare(text)?;
    let top = object(serde_json::from_str(&text).map_err(json_error)?)?;
    if is_scenario(&top) {
        Ok(read(&text, &top)?.0)
    } else {
        Err(ReadErrorKind::Malformed("it holds no scenario").into())
    }
}

/// Unlike other formats this one is read strictly, since a slip in it would change the user's meaning.
pub fn read(text: &str, top: &Object) -> Result<(Scenario, Vec<Warning>)> {
    let reader = Reader { text, top };
    reader.check_version()?;
    let mut warnings = Warnings::default();
    let setup_fields = field_names::<Setup<&RawValue>>();
    let is_known = |key: &str| NETWORK_FIELDS.contains(&key) || setup_fields.contains(&key);
    for key in top.keys().filter(|key| !is_known(key)) {
        warnings.count("Unknown fields ignored", || format!("\"{}\"", excerpt(key)));
    }
    let (names, positions) = reader.nodes()?;
    let index: HashMap<&str, Node> = names.iter().map(String::as_str).zip(0..).collect();
    let node = |name: &RawValue| {
        let found = scalar(name).and_then(|name| index.get(name.as_ref()).copied());
        found.ok_or_else(|| reader.fault(name, ReadErrorKind::UnlistedNode(excerpt(name.get()))))
    };
    let (links, costs) = reader.links(node)?;
    let graph = Graph::with_costs(names.len(), &links, &costs);
    if graph.total_cost() > MAX_TOTAL_COST {
        return Err(ReadErrorKind::OverLimit(Limit::TotalCost).into());
    }
    if graph.link_count() < links.len() {
        warnings.add(Warning::LinksDropped(links.len() - graph.link_count()));
    }
    let named = serde_json::from_str::<Setup<&RawValue>>(text).map_err(json_error)?;
    if let Some([end, _]) =
        named.changes.iter().map(|change| change.link).find(|[a, b]| scalar(a) == scalar(b))
    {
        return Err(
            reader.fault(end, ReadErrorKind::Malformed("a change's link must join two different nodes"))
        );
    }
    let mut setup = named.convert(node)?;
    for nodes in [&mut setup.colluders, &mut setup.monitors] {
        let mut is_listed = vec![false; names.len()];
        nodes.retain(|&node| !std::mem::replace(&mut is_listed[node], true));
    }
    Ok((Scenario { network: Network { graph, names, positions }, setup }, warnings.into_vec()))
}

struct Reader<'a> {
    text: &'a str,
    top: &'a Object<'a>,
}

impl Reader<'_> {
    fn fault(&self, value: &RawValue, kind: ReadErrorKind) -> ReadError {
        kind.at(LineFinder::new(self.text).of(value.get()))
    }

    fn list(&self, key: &'static str) -> Result<&RawValue> {
        let list =
            self.top.get(key).ok_or_else(|| ReadErrorKind::missing("the scenario", format!("\"{key}\"")))?;
        if list.get().starts_with('[') {
            Ok(list)
        } else {
            Err(self.fault(list, ReadErrorKind::WrongType { field: key, expected: "a list".to_owned() }))
        }
    }

    fn check_version(&self) -> Result<()> {
        let version = self.top["waylay"];
        match version.get().parse::<u32>() {
            Ok(1..=SCENARIO_VERSION) => Ok(()),
            Ok(newer) if newer > SCENARIO_VERSION => Err(ReadErrorKind::NewerVersion {
                what: "scenario",
                version: newer,
                newest: SCENARIO_VERSION,
            }
            .into()),
            _ => Err(self.fault(
                version,
                ReadErrorKind::WrongType {
                    field: "waylay",
                    expected: format!("the version number, from 1 to {SCENARIO_VERSION}"),
                },
            )),
        }
    }

    fn nodes(&self) -> Result<(Vec<String>, Vec<Option<Point>>)> {
        #[derive(Deserialize)]
        struct Entry<'a> {
            #[serde(borrow)]
            name: &'a RawValue,
            x: Option<f64>,
            y: Option<f64>,
        }
        let (mut names, mut positions, mut seen) = (Vec::new(), Vec::new(), HashSet::new());
        each_item(self.list("nodes")?, |item| {
            if names.len() == MAX_NODES {
                return Err(ReadErrorKind::OverLimit(Limit::Nodes).into());
            }
            let malformed = || {
                self.fault(
                    item,
                    ReadErrorKind::Malformed(
                        "a node needs a \"name\" that is not empty, and numbers for any \"x\" and \"y\"",
                    ),
                )
            };
            let entry = match scalar(item) {
                Some(_) => Entry { name: item, x: None, y: None },
                None => serde_json::from_str(item.get()).map_err(|_| malformed())?,
            };
            let name = scalar(entry.name).filter(|name| !name.is_empty()).ok_or_else(malformed)?;
            if !seen.insert(name.clone()) {
                return Err(self.fault(item, ReadErrorKind::DuplicateName(excerpt(&name))));
            }
            let position = entry.x.zip(entry.y).map(|(x, y)| [x, y]);
            if position.is_some_and(|point| point.iter().any(|along| along.abs() > 1e15)) {
                return Err(
                    self.fault(item, ReadErrorKind::Malformed("this node lies too far out to be drawn"))
                );
            }
            names.push(name.into_owned());
            positions.push(position);
            Ok(())
        })?;
        Ok((names, positions))
    }

    fn links(&self, node: impl Fn(&RawValue) -> Result<Node>) -> Result<(Vec<[u32; 2]>, Vec<Cost>)> {
        #[derive(Deserialize)]
        struct Entry<'a>(
            #[serde(borrow)] &'a RawValue,
            #[serde(borrow)] &'a RawValue,
            #[serde(default)] Option<f64>,
        );
        let (mut links, mut costs) = (Vec::new(), Vec::new());
        each_item(self.list("links")?, |item| {
            if links.len() == MAX_LINKS {
                return Err(ReadErrorKind::OverLimit(Limit::Links).into());
            }
            let Entry(a, b, cost) = serde_json::from_str(item.get()).map_err(|_| {
                self.fault(
                    item,
                    ReadErrorKind::Malformed("a link must be a pair of names, such as [\"a\", \"b\"], with or without a cost after them"),
                )
            })?;
            let cost = cost.unwrap_or(1.0);
            if cost < 1.0 || cost.fract() != 0.0 {
                return Err(self.fault(
                    item,
                    ReadErrorKind::Malformed("a link's cost must be a whole number, 1 or more"),
                ));
            }
            costs.push(cost as Cost);
            links.push([node(a)? as u32, node(b)? as u32]);
            Ok(())
        })?;
        Ok((links, costs))
    }
}
