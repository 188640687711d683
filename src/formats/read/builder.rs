//! The network as a reader builds it, within the limits.

use foldhash::fast::RandomState;
use foldhash::{HashMap, HashMapExt, HashSet};
use indexmap::IndexMap;

use super::attributes::{Attributes, Roles, is_weight};
use super::costs::{LinkAttributes, LinkCosts, PREVIEW_LINKS};
use super::cursor::number;
use super::lookalikes::warn_of_lookalikes;
use super::relationships::{Relationships, names_relationships};
use crate::formats::error::{ReadErrorKind, Result};
use crate::formats::limits::{Limit, MAX_LINKS, MAX_NODES, MAX_TOTAL_COST};
use crate::formats::options::{CostPreview, ReadOptions};
use crate::formats::warning::{Warning, Warnings};
use crate::formats::wording::excerpt;
use crate::graph::{Cost, Graph, Network, Node, Point, layout};
use crate::scenario::{Amount, Scenario, Setup, Traffic};

/// Nodes by the file's own ids, and links as they were listed.
#[derive(Default)]
pub struct NetworkBuilder {
    /// `None` until the node is declared.
    nodes: IndexMap<Box<str>, Option<Box<Attributes>>, RandomState>,
    links: Vec<[u32; 2]>,
    self_loops: usize,
    /// Whether the format lists its nodes, so that a link to an unlisted one deserves a warning.
    pub expects_declarations: bool,
    pub setup: Setup<Node>,
    pub costs: LinkCosts,
    pub relationships: Relationships,
    pub warnings: Warnings,
}

pub struct Built {
    pub scenario: Scenario,
    pub warnings: Vec<Warning>,
    /// If the file has costs that are not in use.
    pub unused_costs: Option<CostPreview>,
}

impl NetworkBuilder {
    pub fn new(options: &ReadOptions) -> Self {
        Self {
            costs: LinkCosts::new(options),
            relationships: Relationships::new(options.policy),
            ..Self::default()
        }
    }

    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    pub fn ids(&self) -> impl Iterator<Item = &str> {
        self.nodes.keys().map(AsRef::as_ref)
    }

    /// How many links were listed so far, self-loops among them, and how many of them are distinct.
    pub fn link_counts(&self) -> [u64; 2] {
        [self.links.len() + self.self_loops, Graph::new(self.nodes.len(), &self.links).link_count()]
            .map(|count| count as u64)
    }

    /// The node with this id, added if it is new.
    pub fn node(&mut self, id: &str, line: usize) -> Result<Node> {
        if let Some(node) = self.find(id) {
            return Ok(node);
        }
        if self.nodes.len() == MAX_NODES {
            return Err(ReadErrorKind::OverLimit(Limit::Nodes).at(line));
        }
        Ok(self.nodes.insert_full(id.into(), None).0)
    }

    pub fn find(&self, id: &str) -> Option<Node> {
        self.nodes.get_index_of(id)
    }

    /// The attributes of a node, which now counts as declared.
    pub fn attributes(&mut self, node: Node) -> &mut Attributes {
        self.nodes[node].get_or_insert_default()
    }

    pub fn declare(&mut self, id: &str, attributes: Attributes, line: usize) -> Result<Node> {
        let node = self.node(id, line)?;
        if self.nodes[node].is_some() {
            self.warnings
                .count("Nodes declared twice, merged", || format!("\"{}\" on line {line}", excerpt(id)));
        } else {
            *self.attributes(node) = attributes;
        }
        Ok(node)
    }

    pub fn link(&mut self, a: Node, b: Node, line: usize) -> Result<()> {
        self.costs.link = (a != b).then_some(self.links.len() as u32);
        if a == b {
            self.self_loops += 1;
            self.warnings.count_line("Self-loops dropped", line);
        } else if self.links.len() == 2 * MAX_LINKS {
            // Files often list both directions, so the limit itself is checked after merging.
            return Err(ReadErrorKind::OverLimit(Limit::Links).at(line));
        } else {
            self.links.push([a as u32, b as u32]);
        }
        Ok(())
    }

    pub fn link_ids(&mut self, a: &str, b: &str, line: usize) -> Result<()> {
        let (a, b) = (self.node(a, line)?, self.node(b, line)?);
        self.link(a, b, line)
    }

    /// An attribute of the link that was added last.
    pub fn link_attribute(&mut self, key: &str, value: &str, line: usize) {
        if is_weight(key) {
            self.ignore_weights();
        }
        if !(names_relationships(key) && self.link_relationship(value, line)) {
            self.costs.attribute(key, value, line);
        }
    }

    /// What the second end of the link that was added last is to its first. Returns false if the text
    /// must be read as a cost too, as the user has asked.
    pub fn link_relationship(&mut self, text: &str, line: usize) -> bool {
        if let Some(link) = self.costs.link {
            self.relationships.read(self.links[link as usize], text, line, &mut self.warnings);
        }
        self.relationships.are_wanted || !self.costs.are_wanted() && self.costs.no_link.is_none()
    }

    /// Gives the link that was added last those of the `defaults` that it has not stated itself.
    pub fn link_defaults(&mut self, defaults: &LinkAttributes, line: usize) {
        self.costs.fill_in(defaults, line);
        if let Some((_, text)) = defaults.iter().find(|(key, _)| names_relationships(key))
            && self.links.last().is_some_and(|&link| !self.relationships.was_just_stated(link))
        {
            self.link_relationship(text, line);
        }
    }

    /// The same where the format leaves no doubt that it is the cost.
    pub fn link_cost(&mut self, value: &str, line: usize) {
        self.link_attribute("cost", value, line);
    }

    /// Declares the nodes 1 to `count`, checking the limit first, since a header can claim any number.
    pub fn declare_numbered(&mut self, count: u64, line: usize) -> Result<usize> {
        if count > MAX_NODES as u64 {
            return Err(ReadErrorKind::OverLimit(Limit::Nodes).at(line));
        }
        (1..=count)
            .try_for_each(|id| self.declare(&id.to_string(), Attributes::default(), line).map(drop))?;
        Ok(count as usize)
    }

    pub fn demand(&mut self, source: &str, target: &str, amount: &str, line: usize) -> Result<()> {
        let amount = Amount::try_from(number(amount).unwrap_or(f64::NAN))
            .map_err(|cause| ReadErrorKind::InvalidAmount(cause).at(line))?;
        let Some((source, target)) = self.find(source).zip(self.find(target)) else {
            self.warnings.count_line("Demands between unknown nodes dropped", line);
            return Ok(());
        };
        if let Traffic::Demands(demands) =
            self.setup.studies.traffic.get_or_insert(Traffic::Demands(Vec::new()))
        {
            demands.push((source, target, amount));
        }
        Ok(())
    }

    pub fn ignore_direction(&mut self) {
        self.warnings.add(Warning::DirectionIgnored);
    }

    pub fn ignore_weights(&mut self) {
        self.warnings.add(Warning::WeightsIgnored);
    }

    /// For a file that shows only after its nodes were read that its y axis points up.
    pub fn flip_y(&mut self) {
        self.nodes.values_mut().flatten().for_each(|attributes| attributes.flip_y());
    }

    pub fn finish(mut self) -> Result<Built> {
        let previewed: Vec<[u32; 2]> = self.links.iter().take(PREVIEW_LINKS).copied().collect();
        let costs = self.costs.settle(&mut self.links, &mut self.warnings)?;
        let graph = Graph::with_costs(self.nodes.len(), &self.links, &costs);
        if graph.link_count() > MAX_LINKS {
            return Err(ReadErrorKind::OverLimit(Limit::Links).into());
        } else if graph.total_cost() > MAX_TOTAL_COST {
            return Err(ReadErrorKind::OverLimit(Limit::TotalCost).into());
        }
        let merged = self.links.len() - graph.link_count();
        if merged > 0 {
            self.warnings.add(Warning::LinksMerged(merged));
        }
        let positions = self.positions();
        let having = |role: fn(Roles) -> bool| -> Vec<Node> {
            let has_role = |&node: &Node| self.nodes[node].as_ref().is_some_and(|known| role(known.roles));
            (0..self.nodes.len()).filter(has_role).collect()
        };
        self.setup.attack.colluders = having(|roles| roles.colludes);
        self.setup.attack.monitors = having(|roles| roles.monitors);
        self.setup.attack.monitors_hidden = !having(|roles| roles.monitors && roles.is_hidden).is_empty();
        if self.relationships.are_wanted {
            self.setup.attack.validators = having(|roles| roles.validates);
        }
        let names = self.names();
        self.warn_of_differing_costs(&graph, &costs, &names);
        let columns = self.costs.offer(previewed.len());
        let unused_costs = (!self.costs.are_wanted() && !columns.is_empty()).then(|| CostPreview {
            links: previewed.iter().map(|link| link.map(|end| excerpt(&names[end as usize]))).collect(),
            columns,
        });
        let mut scenario = Scenario { network: Network { graph, names, positions }, setup: self.setup };
        self.relationships.settle(&mut scenario.network, &mut self.warnings)?;
        if scenario.network.graph.hierarchy().is_some() {
            scenario.turn_to_policy();
        }
        Ok(Built { scenario, warnings: self.warnings.into_vec(), unused_costs })
    }

    fn warn_of_differing_costs(&mut self, graph: &Graph, costs: &[Cost], names: &[String]) {
        let mut seen = HashSet::default();
        for (link, &cost) in self.links.iter().zip(costs) {
            let [a, b] = link.map(|end| end as Node);
            if graph.cost(a, b) != Some(cost) && seen.insert((a.min(b), a.max(b))) {
                self.warnings.count("Links with differing costs, given the least", || {
                    format!("\"{}\" to \"{}\"", excerpt(&names[a]), excerpt(&names[b]))
                });
            }
        }
    }

    /// From longitude and latitude if the file has any, otherwise from x and y.
    fn positions(&self) -> Vec<Option<Point>> {
        let gather = |place: fn(&Attributes) -> Option<Point>| {
            let places: Vec<Option<Point>> =
                self.nodes.values().map(|a| a.as_deref().and_then(place)).collect();
            let first = places.iter().flatten().next();
            // Some programs write 0, 0 for every node.
            let is_informative =
                places.len() == 1 || places.iter().flatten().any(|place| Some(place) != first);
            (is_informative && first.is_some()).then_some(places)
        };
        let geographic = gather(Attributes::geographic).map(|mut places| {
            if self.nodes.values().flatten().all(|attributes| attributes.has_valid_geography()) {
                layout::project(&mut places);
            }
            places
        });
        let mut places =
            geographic.or_else(|| gather(Attributes::planar)).unwrap_or(vec![None; self.nodes.len()]);
        layout::spread_coincident(&mut places);
        places
    }

    /// Labels where there are any, otherwise ids; a repeat gets the first free suffix.
    fn names(&mut self) -> Vec<String> {
        let mut names = Vec::with_capacity(self.nodes.len());
        for (id, attributes) in std::mem::take(&mut self.nodes) {
            if self.expects_declarations && attributes.is_none() {
                self.warnings.count("Undeclared nodes added because links name them", || {
                    format!("\"{}\"", excerpt(&id))
                });
            }
            let name = attributes.and_then(|mut attributes| attributes.take_name()).unwrap_or(id.into());
            names.push(if name.is_empty() { "unnamed".to_owned() } else { name });
        }
        let taken: HashSet<&str> = names.iter().map(String::as_str).collect();
        warn_of_lookalikes(&names, &taken, &mut self.warnings);
        if taken.len() == names.len() {
            return names;
        }
        let mut last_suffix = HashMap::new();
        let mut distinct = |name: &String| {
            let suffix = last_suffix.entry(name.clone()).or_insert(0);
            loop {
                *suffix += 1;
                if *suffix == 1 {
                    return name.clone();
                }
                let renamed = format!("{name} ({suffix})");
                if !taken.contains(renamed.as_str()) {
                    self.warnings
                        .count("Repeated names given a suffix", || format!("\"{}\"", excerpt(&renamed)));
                    return renamed;
                }
            }
        };
        names.iter().map(&mut distinct).collect()
    }
}
