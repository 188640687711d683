//! Waylay's own JSON. `docs/sharing.md` describes it.

use foldhash::{HashMap, HashSet, HashSetExt};
use serde::Deserialize;
use serde_json::value::RawValue;

use super::cursor::LineFinder;
use super::json_text::{Object, each_item, field_names, object, prepare, scalar};
use super::relationships::Relationships;
use super::scenario_events;
use crate::formats::error::{ReadError, ReadErrorKind, Result, json_error};
use crate::formats::limits::{Limit, MAX_LINKS, MAX_NODES, MAX_TOTAL_COST};
use crate::formats::syntax::SCENARIO_VERSION;
use crate::formats::warning::{Warning, Warnings};
use crate::formats::wording::excerpt;
use crate::graph::{Cost, Graph, Network, Node, Point, Relationship};
use crate::routing::MessageRules;
use crate::scenario::{Attack, Scenario, Script, Setup, Studies, Timeline, View};

/// The fields of the file that are not those of `Setup`.
const NETWORK_FIELDS: [&str; 4] = ["waylay", "nodes", "links", "customers"];

/// The fields of `Script`. Its events have a reader of their own, which can name the one at fault.
#[derive(Deserialize)]
struct ScriptFields {
    rules: Option<MessageRules>,
    #[serde(default, rename = "events")]
    _events: serde::de::IgnoredAny,
}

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
    // This test, and the others for `lean` below, let the compiler leave out what the page's first download never reads.
    if cfg!(lean) && ["events", "rules", "customers"].iter().any(|&field| top.contains_key(field)) {
        return Err(ReadErrorKind::Malformed("it is beyond the lean engine").into());
    }
    let mut warnings = Warnings::default();
    let known = [
        &NETWORK_FIELDS[..],
        field_names::<View<&RawValue>>(),
        field_names::<Attack<&RawValue>>(),
        field_names::<Timeline<&RawValue>>(),
        field_names::<ScriptFields>(),
        field_names::<Studies<&RawValue>>(),
    ];
    let is_known = |key: &str| known.iter().any(|fields| fields.contains(&key));
    for key in top.keys().filter(|key| !is_known(key)) {
        warnings.count("Unknown fields ignored", || format!("\"{}\"", excerpt(key)));
    }
    let (names, positions) = reader.nodes()?;
    let index: HashMap<&str, Node> = names.iter().map(String::as_str).zip(0..).collect();
    let (links, costs) = reader.links(|name| find_node(&index, text, name))?;
    let graph = Graph::with_costs(names.len(), &links, &costs);
    if graph.total_cost() > MAX_TOTAL_COST {
        return Err(ReadErrorKind::OverLimit(Limit::TotalCost).into());
    }
    if graph.link_count() < links.len() {
        warnings.add(Warning::LinksDropped(links.len() - graph.link_count()));
    }
    let mut setup = read_setup(&reader.without_network()?, &index)?;
    let events = top.get("events").filter(|events| events.get() != "null");
    if !cfg!(lean) && (events.is_some() || setup.script.rules.is_some()) {
        if setup.timeline != Timeline::default() {
            let cause = "\"changes\", \"infinity\" and \"poison_reverse\" belong to rounds, and cannot stand beside \"events\" or \"rules\"";
            return Err(ReadErrorKind::Malformed(cause).into());
        }
        let find = |name: &RawValue| index.get(scalar(name)?.as_ref()).copied();
        let events = events.map(|_| scenario_events::read(text, reader.list("events")?, &graph, find));
        setup.script.events = Some(events.transpose()?.unwrap_or_default());
    }
    for nodes in [&mut setup.attack.colluders, &mut setup.attack.monitors, &mut setup.attack.validators] {
        let mut is_listed = vec![false; names.len()];
        nodes.retain(|&node| !std::mem::replace(&mut is_listed[node], true));
    }
    let relationships =
        if cfg!(lean) { None } else { reader.customers(&graph, |name| find_node(&index, text, name))? };
    let mut scenario = Scenario { network: Network { graph, names, positions }, setup };
    if let Some(relationships) = relationships {
        relationships.relate(&mut scenario.network, &mut warnings)?;
    }
    let Attack { strategy, protocol, .. } = scenario.setup.attack;
    if let Some(stated) = top.get("strategy").filter(|_| !strategy.runs_under(protocol)) {
        return Err(reader.fault(stated, ReadErrorKind::OtherProtocol(strategy.refusal())));
    } else if let Some(stated) =
        top.get("base").filter(|_| scenario.setup.attack.base.is_some_and(|base| base.path_rule().is_some()))
    {
        return Err(
            reader.fault(stated, ReadErrorKind::Malformed("\"base\" must be a strategy of distance vectors"))
        );
    } else if !cfg!(lean) && scenario.setup.attack.is_by_policy() {
        turn_to_policy(&mut scenario)?;
    }
    Ok((scenario, warnings.into_vec()))
}

/// Refuses a scenario whose whole point would be lost under policy. Other parts that belong to distance vectors are kept.
pub fn turn_to_policy(scenario: &mut Scenario) -> Result<()> {
    if scenario.setup.script.is_in_use() || scenario.setup.studies.game.is_some() {
        let cause =
            "\"events\", \"rules\" and \"game\" belong to distance vectors, and have no meaning under policy";
        return Err(ReadErrorKind::Malformed(cause).into());
    }
    scenario.turn_to_policy();
    Ok(())
}

/// The node that `name`, a part of `text`, refers to.
fn find_node(index: &HashMap<&str, Node>, text: &str, name: &RawValue) -> Result<Node> {
    let found = scalar(name).and_then(|name| index.get(name.as_ref()).copied());
    found.ok_or_else(|| fault(text, name, ReadErrorKind::UnlistedNode(excerpt(name.get()))))
}

/// Reads the parts one by one. To read them together serde would copy their values, and the names' lines would be lost.
fn read_setup(text: &str, index: &HashMap<&str, Node>) -> Result<Setup<Node>> {
    fn part<'a, Part: Deserialize<'a>>(text: &'a str) -> Result<Part> {
        serde_json::from_str(text).map_err(json_error)
    }
    let rules = if cfg!(lean) { None } else { part::<ScriptFields>(text)?.rules };
    let script = Script { rules, events: None };
    let named: Setup<&RawValue> =
        Setup { view: part(text)?, attack: part(text)?, timeline: part(text)?, script, studies: part(text)? };
    let mut changed_links = named.timeline.changes.iter().map(|change| change.link);
    if let Some([end, _]) = changed_links.find(|[a, b]| scalar(a) == scalar(b)) {
        return Err(fault(
            text,
            end,
            ReadErrorKind::Malformed("a change's link must join two different nodes"),
        ));
    }
    named.convert(|name| find_node(index, text, name))
}

/// An error on the line of `value`, which is a part of `text`.
fn fault(text: &str, value: &RawValue, kind: ReadErrorKind) -> ReadError {
    kind.at(LineFinder::new(text).of(value.get()))
}

struct Reader<'a> {
    text: &'a str,
    top: &'a Object<'a>,
}

impl Reader<'_> {
    fn fault(&self, value: &RawValue, kind: ReadErrorKind) -> ReadError {
        fault(self.text, value, kind)
    }

    /// The text with its long lists emptied, so that it is quick to read again. Everything else keeps its line.
    fn without_network(&self) -> Result<String> {
        let mut lists = vec![self.list("nodes")?.get(), self.list("links")?.get()];
        lists.extend(self.list("customers").map(RawValue::get));
        lists.sort_by_key(|list| list.as_ptr());
        let (mut kept, mut end) = (String::new(), 0);
        for list in lists {
            let start = list.as_ptr().addr() - self.text.as_ptr().addr();
            kept += &self.text[end..start];
            kept += &format!("[{}]", "\n".repeat(list.matches('\n').count()));
            end = start + list.len();
        }
        Ok(kept + &self.text[end..])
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

    /// `None` if the scenario names no customers.
    fn customers(
        &self,
        graph: &Graph,
        node: impl Fn(&RawValue) -> Result<Node>,
    ) -> Result<Option<Relationships>> {
        if self.top.get("customers").is_none_or(|list| list.get() == "null") {
            return Ok(None);
        }
        let (mut relationships, mut lines) = (None, LineFinder::new(self.text));
        each_item(self.list("customers")?, |item| {
            let malformed = |rule| self.fault(item, ReadErrorKind::Malformed(rule));
            let [provider, customer]: [&RawValue; 2] = serde_json::from_str(item.get()).map_err(|_| {
                malformed("\"customers\" must list pairs of names, each a provider and its customer")
            })?;
            let (provider, customer) = (node(provider)?, node(customer)?);
            if !graph.has_link(provider, customer) {
                return Err(malformed("a provider and its customer must be joined in \"links\""));
            }
            let stated: &mut Relationships = relationships.get_or_insert_default();
            stated.state([provider as u32, customer as u32], Relationship::Customer, lines.of(item.get()));
            Ok(())
        })?;
        Ok(relationships)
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
