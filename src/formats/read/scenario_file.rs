//! Waylay's own JSON. `docs/formats.md` describes it.

use foldhash::{HashMap, HashSet, HashSetExt};
use serde::Deserialize;
use serde_json::value::RawValue;

use super::cursor::Lines;
use super::json_text::{Object, each_item, object, prepare, scalar};
use super::warnings::Warnings;
use crate::formats::problem::{MAX_LINKS, MAX_NODES, Problem, Result, excerpt, grouped};
use crate::formats::syntax::SCENARIO_VERSION;
use crate::graph::{Graph, Network, Node, Point};
use crate::scenario::{Scenario, Setup};

const FIELDS: &[&str] = &[
    "waylay",
    "nodes",
    "links",
    "title",
    "note",
    "credit",
    "colluders",
    "strategy",
    "target",
    "source",
    "seed",
    "base",
    "lies",
    "traffic",
    "experiment",
];

pub fn is_scenario(top: &Object) -> bool {
    top.contains_key("waylay")
}

/// For text that can only be a scenario.
pub fn parse(text: &str) -> Result<Scenario> {
    let text = prepare(text)?;
    let top = object(serde_json::from_str(&text)?)?;
    if is_scenario(&top) { Ok(read(&text, &top)?.0) } else { Err(Problem::new("it holds no scenario")) }
}

/// Unlike other formats this one is read strictly, since a slip in it would change the user's meaning.
pub fn read(text: &str, top: &Object) -> Result<(Scenario, Vec<String>)> {
    let reader = Reader { text, top };
    reader.check_version()?;
    let mut warnings = Warnings::default();
    for key in top.keys().filter(|key| !FIELDS.contains(&key.as_ref())) {
        warnings.count("Unknown fields ignored", || format!("\"{}\"", excerpt(key)));
    }
    let (names, positions) = reader.nodes()?;
    let index: HashMap<&str, Node> = names.iter().map(String::as_str).zip(0..).collect();
    let node = |name: &RawValue| {
        let found = scalar(name).and_then(|name| index.get(name.as_ref()).copied());
        found.ok_or_else(|| reader.fault(name, format!("{} is not the name of a node", excerpt(name.get()))))
    };
    let links = reader.links(node)?;
    let graph = Graph::new(names.len(), &links);
    if graph.link_count() < links.len() {
        let dropped = grouped((links.len() - graph.link_count()) as u64);
        warnings.say(&format!("Repeated links and self-loops dropped: {dropped}."));
    }
    let mut setup = serde_json::from_str::<Setup<&RawValue>>(text)?.convert(node)?;
    let mut is_listed = vec![false; names.len()];
    setup.colluders.retain(|&node| !std::mem::replace(&mut is_listed[node], true));
    Ok((Scenario { network: Network { graph, names, positions }, setup }, warnings.into_sentences()))
}

struct Reader<'a> {
    text: &'a str,
    top: &'a Object<'a>,
}

impl Reader<'_> {
    fn fault(&self, value: &RawValue, cause: impl Into<String>) -> Problem {
        Problem::at(Lines::new(self.text).of(value.get()), cause)
    }

    fn list(&self, key: &str) -> Result<&RawValue> {
        let list = self.top.get(key).ok_or_else(|| Problem::new(format!("the scenario has no \"{key}\"")))?;
        if list.get().starts_with('[') {
            Ok(list)
        } else {
            Err(self.fault(list, format!("\"{key}\" must be a list")))
        }
    }

    fn check_version(&self) -> Result<()> {
        let version = self.top["waylay"];
        match version.get().parse::<u32>() {
            Ok(1..=SCENARIO_VERSION) => Ok(()),
            Ok(newer) if newer > SCENARIO_VERSION => Err(Problem::new(format!(
                "the scenario is of version {newer}, from a newer Waylay; this one reads up to version {SCENARIO_VERSION}"
            ))),
            _ => {
                Err(self.fault(version, format!("\"waylay\" must be the version number, {SCENARIO_VERSION}")))
            }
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
                return Err(Problem::too_many("nodes", MAX_NODES));
            }
            let malformed = || {
                self.fault(
                    item,
                    "a node needs a \"name\" that is not empty, and numbers for any \"x\" and \"y\"",
                )
            };
            let entry = match scalar(item) {
                Some(_) => Entry { name: item, x: None, y: None },
                None => serde_json::from_str(item.get()).map_err(|_| malformed())?,
            };
            let name = scalar(entry.name).filter(|name| !name.is_empty()).ok_or_else(malformed)?;
            if !seen.insert(name.clone()) {
                return Err(self.fault(item, format!("two nodes are named \"{}\"", excerpt(&name))));
            }
            let position = entry.x.zip(entry.y).map(|(x, y)| [x, y]);
            if position.is_some_and(|point| point.iter().any(|along| along.abs() > 1e15)) {
                return Err(self.fault(item, "this node lies too far out to be drawn"));
            }
            names.push(name.into_owned());
            positions.push(position);
            Ok(())
        })?;
        Ok((names, positions))
    }

    fn links(&self, node: impl Fn(&RawValue) -> Result<Node>) -> Result<Vec<[u32; 2]>> {
        let mut links = Vec::new();
        each_item(self.list("links")?, |item| {
            if links.len() == MAX_LINKS {
                return Err(Problem::too_many("links", MAX_LINKS));
            }
            let [a, b]: [&RawValue; 2] = serde_json::from_str(item.get())
                .map_err(|_| self.fault(item, "a link must be a pair of names, such as [\"a\", \"b\"]"))?;
            links.push([node(a)? as u32, node(b)? as u32]);
            Ok(())
        })?;
        Ok(links)
    }
}
