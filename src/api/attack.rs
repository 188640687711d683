//! What given colluders intercept, and how.

use std::fmt;
use std::sync::OnceLock;

use super::{Error, Network};
use crate::formats::ReadOptions;
use crate::graph::{Node, UNREACHABLE};
use crate::interception::policy::{Outcome, PolicyRoutes};
use crate::interception::{Count, Counted, DEFAULT_BUDGET};
use crate::measure::count_alarms;
use crate::routing::ForwardingState;
use crate::routing::policy::Check;
use crate::scenario;
use crate::simulate::outcome_by_distance;
use crate::solve::{self, Solution};
use crate::strategy::Strategy;
use crate::sweep::StudyError;
use crate::work::{Progress, block_on};

/// Counts what the `colluders`, a list of names, intercept on a network or scenario `file` in any known format.
///
/// ```
/// let ring = b"a b\nb c\nc d\nd e\ne f\nf a\n";
/// let count = waylay::analyze(ring, "a", waylay::Strategy::Honest)?;
/// assert_eq!((count.intercepted, count.pairs), (12, 30));
/// # Ok::<(), Box<dyn std::error::Error + Send + Sync>>(())
/// ```
///
/// # Errors
///
/// If the file cannot be read, or no node has one of the names.
pub fn analyze(
    file: &[u8],
    colluders: &str,
    strategy: Strategy,
) -> Result<Count, Box<dyn std::error::Error + Send + Sync>> {
    let network = Network::from_file(file, &ReadOptions::default())?;
    let colluders = network.scenario.network.find_listed(colluders)?;
    Ok(network.attack_by(colluders, strategy)?.count())
}

/// Colluders with a strategy, in a [`Network`].
#[derive(Clone, Debug)]
pub struct Attack<'a> {
    pub(super) network: &'a Network,
    attack: scenario::Attack<Node>,
    counted: OnceLock<Counted>,
}

impl Network {
    /// Lets the named nodes collude. [`Strategy::Custom`] plays the lies of the scenario that was read.
    ///
    /// # Errors
    ///
    /// [`Error::UnknownNode`], or [`Error::Study`] for a strategy of the other protocol.
    pub fn attack(
        &self,
        colluders: impl IntoIterator<Item = impl AsRef<str>>,
        strategy: Strategy,
    ) -> Result<Attack<'_>, Error> {
        let colluders =
            colluders.into_iter().map(|name| self.node(name.as_ref())).collect::<Result<_, _>>()?;
        self.attack_by(colluders, strategy)
    }

    fn attack_by(&self, colluders: Vec<Node>, strategy: Strategy) -> Result<Attack<'_>, Error> {
        let attack = scenario::Attack { colluders, strategy, ..self.scenario.setup.attack.clone() };
        StudyError::check_protocol(strategy, attack.protocol)?;
        Ok(Attack { network: self, attack, counted: OnceLock::new() })
    }

    /// The colluders and the strategy that the file named, if any.
    pub fn saved_attack(&self) -> Attack<'_> {
        Attack { network: self, attack: self.scenario.setup.attack.clone(), counted: OnceLock::new() }
    }
}

impl<'a> Attack<'a> {
    /// Makes the named nodes monitors. Unless they `are_hidden`, the colluders keep them quiet.
    ///
    /// ```
    /// use waylay::{Network, Strategy};
    ///
    /// let ring = Network::read(b"a b\nb c\nc d\nd e\ne f\nf g\ng a\n")?;
    /// let attack = ring.attack(["a"], Strategy::RhoStar)?;
    /// assert_eq!(attack.clone().with_monitors(["b"], false)?.alarms(), 0);
    /// assert!(attack.with_monitors(["b"], true)?.alarms() > 0);
    /// # Ok::<(), waylay::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::UnknownNode`], or [`Error::OtherProtocol`] under policy.
    pub fn with_monitors(
        self,
        monitors: impl IntoIterator<Item = impl AsRef<str>>,
        are_hidden: bool,
    ) -> Result<Self, Error> {
        if self.attack.is_by_policy() {
            return Err(Error::OtherProtocol);
        }
        let monitors =
            monitors.into_iter().map(|name| self.network.node(name.as_ref())).collect::<Result<_, _>>()?;
        let attack = scenario::Attack { monitors, monitors_hidden: are_hidden, ..self.attack };
        Ok(Self { network: self.network, attack, counted: OnceLock::new() })
    }

    /// Under policy, lets the named nodes ignore every route that fails the `check`.
    ///
    /// # Errors
    ///
    /// [`Error::UnknownNode`], or [`Error::OtherProtocol`] if the network routes by distance.
    pub fn with_validators(
        self,
        validators: impl IntoIterator<Item = impl AsRef<str>>,
        check: Check,
    ) -> Result<Self, Error> {
        if !self.attack.is_by_policy() {
            return Err(Error::OtherProtocol);
        }
        let validators =
            validators.into_iter().map(|name| self.network.node(name.as_ref())).collect::<Result<_, _>>()?;
        let attack = scenario::Attack { validators, check, ..self.attack };
        Ok(Self { network: self.network, attack, counted: OnceLock::new() })
    }

    /// How many times a monitor believes a target to be nearer than it is. Under policy there are no monitors.
    pub fn alarms(&self) -> u64 {
        if self.attack.is_by_policy() {
            return 0;
        }
        block_on(count_alarms(&self.solution(), &Progress::silent())).total
    }

    /// Counts all pairs, on all cores. The result is kept for later calls.
    pub fn count(&self) -> Count {
        self.counted().report()
    }

    /// The settled beliefs and next hops toward one target.
    ///
    /// Under an optimal strategy this counts first, so that the routes are those of the plan that was counted.
    ///
    /// # Errors
    ///
    /// [`Error::UnknownNode`].
    pub fn routes_to(&self, target: &str) -> Result<Routes<'a>, Error> {
        let (network, target) = (self.network, self.network.node(target)?);
        if let Some(attack) = solve::by_policy(network.graph(), &self.attack) {
            let routes = block_on(PolicyRoutes::new(&attack, target, &Progress::silent()));
            return Ok(Routes { network, target, state: State::ByPolicy(routes) });
        }
        let solution = self.solution();
        Ok(Routes {
            network,
            target,
            state: State::ByDistance(solution.settled(&solution.announcements(target))),
        })
    }

    /// Like [`solve::solve`], but a count that is needed is made only once.
    pub(super) fn solution(&self) -> Solution<'_> {
        let graph = self.network.graph();
        Solution::without_search(graph, &self.attack)
            .unwrap_or_else(|| Solution::repeated(graph, &self.attack, self.counted().effort))
    }

    fn counted(&self) -> &Counted {
        let count = || {
            block_on(solve::count(self.network.graph(), &self.attack, DEFAULT_BUDGET, &Progress::silent()))
        };
        self.counted.get_or_init(count)
    }
}

/// How every node forwards toward one target. Each method fails only with [`Error::UnknownNode`].
pub struct Routes<'a> {
    network: &'a Network,
    target: Node,
    state: State,
}

enum State {
    ByDistance(ForwardingState),
    ByPolicy(PolicyRoutes),
}

impl<'a> Routes<'a> {
    /// How far an honest node believes the target to be. `None` for a colluder, and for a node that heard nothing.
    /// Under policy this is the number of links in its path.
    pub fn belief(&self, node: &str) -> Result<Option<u64>, Error> {
        let node = self.network.node(node)?;
        Ok(match &self.state {
            State::ByDistance(state) => {
                Some(state.belief[node]).filter(|&belief| belief != UNREACHABLE).map(u64::from)
            }
            State::ByPolicy(routes) if routes.roles.colludes(node) && node != self.target => None,
            State::ByPolicy(routes) => routes.path(node).map(|path| path.len() as u64 - 1),
        })
    }

    /// The neighbours that a node may forward to: several where announcements tie. Under policy there is at most one,
    /// and a liar may forward through a tunnel, to the liar that delivers.
    pub fn next_hops(&self, node: &str) -> Result<Vec<&'a str>, Error> {
        let (node, name) = (self.network.node(node)?, |next| self.network.name(next));
        Ok(match &self.state {
            State::ByDistance(state) => state.next_hops.of(node).map(name).collect(),
            State::ByPolicy(routes) => routes.forwards_to(node).map(name).into_iter().collect(),
        })
    }

    /// Under policy, the path that a node forwards by, or that a liar claims. It begins with the node itself. `None`
    /// for a node with no route, and for distance vectors, which carry no paths.
    pub fn path(&self, node: &str) -> Result<Option<Vec<&'a str>>, Error> {
        let (node, State::ByPolicy(routes)) = (self.network.node(node)?, &self.state) else {
            return Ok(None);
        };
        Ok(routes.path(node).map(|path| path.iter().map(|&node| self.network.name(node as Node)).collect()))
    }

    /// What becomes of the messages from `source`. `None` for the target, and for a node with no true route to it.
    pub fn outcome(&self, source: &str) -> Result<Option<Outcome>, Error> {
        let source = self.network.node(source)?;
        Ok(match &self.state {
            State::ByDistance(state) => outcome_by_distance(self.network.graph(), state, source),
            State::ByPolicy(routes) => routes.outcomes[source],
        })
    }

    /// Whether `source` is connected to the target, and every forwarding path from it touches a colluder.
    pub fn is_intercepted(&self, source: &str) -> Result<bool, Error> {
        Ok(matches!(self.outcome(source)?, Some(Outcome::Intercepted | Outcome::Lost)))
    }
}

impl fmt::Debug for Routes<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Routes").field("target", &self.network.name(self.target)).finish_non_exhaustive()
    }
}
