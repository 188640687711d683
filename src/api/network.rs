//! Networks, read or built.

use foldhash::{HashMap, HashSet};
use indexmap::IndexSet;

use super::Error;
use crate::formats::size::{check_counts, check_total_cost};
use crate::formats::{self, ReadError, ReadOptions};
use crate::graph::{self, Graph, Node, Relationship};
use crate::scenario::{Scenario, Setup};

/// Named nodes and the undirected links between them.
#[derive(Clone, Debug)]
pub struct Network {
    pub(super) scenario: Scenario,
    index: HashMap<String, Node>,
    warnings: Vec<String>,
}

impl Network {
    fn new(scenario: Scenario, warnings: Vec<String>) -> Self {
        Self { index: scenario.network.names.iter().cloned().zip(0..).collect(), scenario, warnings }
    }

    /// Reads a network or a scenario. The format and any compression are recognised from the bytes.
    ///
    /// # Errors
    ///
    /// [`Error::Read`], with the line and the cause.
    pub fn read(file: &[u8]) -> Result<Self, Error> {
        Self::read_with(file, &ReadOptions::default())
    }

    /// Like [`Self::read`], which gives every link of a network file the cost 1.
    ///
    /// ```
    /// use waylay::{Network, ReadOptions};
    ///
    /// let network = Network::read_with(b"x y 4\ny z 1\n", &ReadOptions::default().costs())?;
    /// assert_eq!(network.cost("x", "y"), Some(4));
    /// # Ok::<(), waylay::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Read`], with the line and the cause.
    pub fn read_with(file: &[u8], options: &ReadOptions) -> Result<Self, Error> {
        Ok(Self::from_file(file, options)?)
    }

    pub(super) fn from_file(file: &[u8], options: &ReadOptions) -> Result<Self, ReadError> {
        let (scenario, report) = formats::read(file, options)?;
        Ok(Self::new(scenario, report.warnings.iter().map(ToString::to_string).collect()))
    }

    /// Starts an empty network.
    pub fn builder() -> NetworkBuilder {
        NetworkBuilder::default()
    }

    /// The names, in the order in which the nodes were first mentioned.
    pub fn nodes(&self) -> impl ExactSizeIterator<Item = &str> {
        self.scenario.network.names.iter().map(String::as_str)
    }

    /// Each link once.
    pub fn links(&self) -> impl Iterator<Item = (&str, &str)> {
        self.graph().links().map(|(a, b)| (self.name(a), self.name(b)))
    }

    /// The cost of the link between two nodes; `None` if there is no such link or node.
    pub fn cost(&self, a: &str, b: &str) -> Option<u32> {
        self.graph().cost(self.node(a).ok()?, self.node(b).ok()?)
    }

    /// Whether routers choose by business policy, as in BGP, and not by distance.
    pub fn routes_by_policy(&self) -> bool {
        self.scenario.setup.attack.is_by_policy()
    }

    /// What `neighbour` is to `node` under policy. `None` if they are not linked, or the network has no relationships.
    pub fn relationship(&self, node: &str, neighbour: &str) -> Option<Relationship> {
        self.graph().hierarchy()?.relationship(self.node(node).ok()?, self.node(neighbour).ok()?)
    }

    /// What the reader dropped or had to assume, as sentences.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    pub(super) fn graph(&self) -> &Graph {
        &self.scenario.network.graph
    }

    pub(super) fn name(&self, node: Node) -> &str {
        &self.scenario.network.names[node]
    }

    pub(super) fn node(&self, name: &str) -> Result<Node, Error> {
        self.index.get(name).copied().ok_or_else(|| Error::UnknownNode(name.to_owned()))
    }
}

/// A [`Network`] under construction.
#[derive(Clone, Debug, Default)]
pub struct NetworkBuilder {
    names: IndexSet<String>,
    links: Vec<[u32; 2]>,
    costs: Vec<u32>,
    /// `[provider, customer]`. `None` until a link is given a relationship.
    customers: Option<Vec<[u32; 2]>>,
}

impl NetworkBuilder {
    /// Adds a node, unless it is there already.
    pub fn node(&mut self, name: impl Into<String>) -> &mut Self {
        self.names.insert(name.into());
        self
    }

    /// Adds a link, and those of its ends that are not there yet. Self-loops and repeats are dropped.
    pub fn link(&mut self, a: impl Into<String>, b: impl Into<String>) -> &mut Self {
        self.link_with_cost(a, b, 1)
    }

    /// Like [`Self::link`], with a cost of 1 or more. Of repeated links the cheapest counts.
    pub fn link_with_cost(&mut self, a: impl Into<String>, b: impl Into<String>, cost: u32) -> &mut Self {
        self.costs.push(cost);
        self.links.push([a.into(), b.into()].map(|name| self.names.insert_full(name).0 as u32));
        self
    }

    /// Adds a link on which `customer` pays `provider`. The network then routes by policy, and a link that has no
    /// relationship joins peers.
    ///
    /// ```
    /// use waylay::{Check, Network, Outcome, Strategy};
    ///
    /// let mut network = Network::builder();
    /// network.peers("east", "west").customer("east", "shop").customer("west", "home").customer("west", "liar");
    /// let network = network.build()?;
    ///
    /// // west prefers its customer's lie to its peer's truth.
    /// let hijack = network.attack(["liar"], Strategy::Hijack)?;
    /// assert_eq!(hijack.routes_to("shop")?.path("home")?, Some(vec!["home", "west", "liar"]));
    /// assert_eq!(hijack.routes_to("shop")?.outcome("home")?, Some(Outcome::Lost));
    ///
    /// let checked = hijack.with_validators(["west"], Check::Origin)?;
    /// assert_eq!(checked.routes_to("shop")?.outcome("home")?, Some(Outcome::Escapes));
    /// assert_eq!(checked.count().cut_off, Some(0));
    /// # Ok::<(), waylay::Error>(())
    /// ```
    pub fn customer(&mut self, provider: impl Into<String>, customer: impl Into<String>) -> &mut Self {
        let link = self.link(provider, customer).links.last().copied();
        self.customers.get_or_insert_default().extend(link);
        self
    }

    /// Adds a link between two peers. The network then routes by policy.
    pub fn peers(&mut self, a: impl Into<String>, b: impl Into<String>) -> &mut Self {
        self.link(a, b).customers.get_or_insert_default();
        self
    }

    /// The network so far.
    ///
    /// # Errors
    ///
    /// [`Error::EmptyName`], [`Error::ZeroCost`], [`Error::MutualProviders`] or [`Error::Size`].
    pub fn build(&self) -> Result<Network, Error> {
        if self.names.contains("") {
            return Err(Error::EmptyName);
        }
        if self.costs.contains(&0) {
            return Err(Error::ZeroCost);
        }
        let graph = Graph::with_costs(self.names.len(), &self.links, &self.costs);
        check_total_cost(graph.total_cost())?;
        check_counts(graph.node_count(), graph.link_count())?;
        let names = self.names.iter().cloned().collect();
        let network = graph::Network { graph, names, positions: vec![None; self.names.len()] };
        let (mut scenario, mut warnings) = (Scenario { network, setup: Setup::default() }, Vec::new());
        if let Some(customers) = &self.customers {
            let given: HashSet<&[u32; 2]> = customers.iter().collect();
            if let Some(ends) = customers.iter().find(|&&[a, b]| a != b && given.contains(&[b, a])) {
                let [a, b] = ends.map(|end| self.names[end as usize].clone());
                return Err(Error::MutualProviders(a, b));
            }
            scenario.network.graph.relate(customers, &scenario.network.names);
            scenario.turn_to_policy();
            warnings.extend(formats::cycle_warning(&scenario.network).map(|warning| warning.to_string()));
        }
        Ok(Network::new(scenario, warnings))
    }
}
