//! The network as a reader builds it, within the limits.

use foldhash::fast::RandomState;
use foldhash::{HashMap, HashMapExt, HashSet};
use indexmap::IndexMap;

use super::attributes::{Attributes, is_weight};
use super::cursor::number;
use super::lookalikes::warn_of_lookalikes;
use crate::formats::error::{ReadErrorKind, Result};
use crate::formats::limits::{Limit, MAX_LINKS, MAX_NODES};
use crate::formats::warning::{Warning, Warnings};
use crate::formats::wording::excerpt;
use crate::graph::{Graph, Network, Node, Point, layout};
use crate::scenario::{Amount, Scenario, Setup, Traffic};

/// Nodes by the file's own ids, and links as they were listed.
#[derive(Default)]
pub struct NetworkBuilder {
    /// `None` until the node is declared.
    nodes: IndexMap<Box<str>, Option<Box<Attributes>>, RandomState>,
    links: Vec<[u32; 2]>,
    /// Whether the format lists its nodes, so that a link to an unlisted one deserves a warning.
    pub expects_declarations: bool,
    pub setup: Setup<Node>,
    pub warnings: Warnings,
}

impl NetworkBuilder {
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
        if a == b {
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

    /// A cell of a matrix: zero is no link.
    pub fn matrix_cell(&mut self, a: Node, b: Node, weight: f64, line: usize) -> Result<()> {
        if weight != 0.0 && weight != 1.0 {
            self.ignore_weights();
        }
        if weight == 0.0 { Ok(()) } else { self.link(a, b, line) }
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
        if let Traffic::Demands(demands) = self.setup.traffic.get_or_insert(Traffic::Demands(Vec::new())) {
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

    pub fn ignore_link_attribute(&mut self, key: &str) {
        if is_weight(key) {
            self.ignore_weights();
        }
    }

    /// For a file that shows only after its nodes were read that its y axis points up.
    pub fn flip_y(&mut self) {
        self.nodes.values_mut().flatten().for_each(|attributes| attributes.flip_y());
    }

    /// The scenario, and the warnings about it.
    pub fn finish(mut self) -> Result<(Scenario, Vec<Warning>)> {
        let graph = Graph::new(self.nodes.len(), &self.links);
        if graph.link_count() > MAX_LINKS {
            return Err(ReadErrorKind::OverLimit(Limit::Links).into());
        }
        let merged = self.links.len() - graph.link_count();
        if merged > 0 {
            self.warnings.add(Warning::LinksMerged(merged));
        }
        let positions = self.positions();
        let marked =
            (0..self.nodes.len()).filter(|&node| self.nodes[node].as_ref().is_some_and(|a| a.colludes));
        self.setup.colluders = marked.collect();
        let names = self.names();
        let scenario = Scenario { network: Network { graph, names, positions }, setup: self.setup };
        Ok((scenario, self.warnings.into_vec()))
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
