//! What given colluders intercept, and how.

use std::fmt;
use std::sync::OnceLock;

use super::{Error, Network};
use crate::graph::{Node, UNREACHABLE};
use crate::interception::{self, Counted, Precision};
use crate::routing::ForwardingState;
use crate::scenario::Setup;
use crate::strategy::Strategy;
use crate::study;
use crate::work::{Progress, block_on};

/// Counts over the ordered pairs of distinct, connected nodes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Count {
    /// All such pairs.
    pub pairs: u64,
    /// Those whose every forwarding path touches a colluder.
    pub intercepted: u64,
    /// Those that no forwarding path delivers. They are among the intercepted.
    pub lost: u64,
    /// For the optimal strategies: the optimum lies between `intercepted` and this.
    pub upper_bound: Option<u64>,
    /// Of `intercepted`. It is exact unless a search for an optimum ran out of budget.
    pub precision: Precision,
}

impl Count {
    pub(crate) fn new(counted: &Counted) -> Self {
        let (counts, precision) = counted.counts();
        let (pairs, intercepted, lost) = (counts.pairs, counts.intercepted(), counts.lost);
        Self { pairs, intercepted, lost, upper_bound: counted.upper_bound(), precision }
    }

    /// The intercepted share of the pairs, or 0 if there are none.
    pub fn fraction(&self) -> f64 {
        interception::fraction(self.intercepted, self.pairs)
    }
}

/// Colluders with a strategy, in a [`Network`].
#[derive(Clone, Debug)]
pub struct Attack<'a> {
    network: &'a Network,
    setup: Setup<Node>,
    counted: OnceLock<Counted>,
}

impl Network {
    /// Lets the named nodes collude. [`Strategy::Custom`] plays the lies of the scenario that was read.
    ///
    /// # Errors
    ///
    /// [`Error::UnknownNode`].
    pub fn attack(
        &self,
        colluders: impl IntoIterator<Item = impl AsRef<str>>,
        strategy: Strategy,
    ) -> Result<Attack<'_>, Error> {
        let colluders =
            colluders.into_iter().map(|name| self.node(name.as_ref())).collect::<Result<_, _>>()?;
        let mut attack = self.saved_attack();
        (attack.setup.colluders, attack.setup.strategy) = (colluders, strategy);
        Ok(attack)
    }

    /// The colluders and the strategy that the file named, if any.
    pub fn saved_attack(&self) -> Attack<'_> {
        Attack { network: self, setup: self.scenario.setup.clone(), counted: OnceLock::new() }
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
    /// [`Error::UnknownNode`].
    pub fn with_monitors(
        self,
        monitors: impl IntoIterator<Item = impl AsRef<str>>,
        are_hidden: bool,
    ) -> Result<Self, Error> {
        let monitors =
            monitors.into_iter().map(|name| self.network.node(name.as_ref())).collect::<Result<_, _>>()?;
        let setup = Setup { monitors, monitors_hidden: are_hidden, ..self.setup };
        Ok(Self { network: self.network, setup, counted: OnceLock::new() })
    }

    /// How many times a monitor believes a target to be nearer than it is.
    pub fn alarms(&self) -> u64 {
        let setup = self.counted_setup();
        block_on(study::Attack::new(self.network.graph(), &setup).total_alarms(&Progress::silent()))
    }

    /// Counts all pairs, on all cores. The result is kept for later calls.
    pub fn count(&self) -> Count {
        Count::new(self.counted())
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
        let setup = self.counted_setup();
        let attack = study::Attack::new(network.graph(), &setup);
        let state = ForwardingState::new(network.graph(), &attack.colluders, &attack.announcements(target));
        Ok(Routes { network, state })
    }

    /// With the effort that finds the plans that were counted.
    fn counted_setup(&self) -> Setup<Node> {
        let is_searched = self.setup.base.into_iter().chain([self.setup.strategy]).any(Strategy::is_optimum);
        Setup { effort: if is_searched { self.counted().effort } else { 0 }, ..self.setup.clone() }
    }

    fn counted(&self) -> &Counted {
        let count =
            || block_on(study::Attack::new(self.network.graph(), &self.setup).count_all(&Progress::silent()));
        self.counted.get_or_init(count)
    }
}

/// How every node forwards toward one target. Each method fails only with [`Error::UnknownNode`].
pub struct Routes<'a> {
    network: &'a Network,
    state: ForwardingState,
}

impl<'a> Routes<'a> {
    /// How far an honest node believes the target to be. `None` for a colluder, and for a node that heard nothing.
    pub fn belief(&self, node: &str) -> Result<Option<u64>, Error> {
        let belief = self.state.belief[self.network.node(node)?];
        Ok((belief != UNREACHABLE).then_some(belief.into()))
    }

    /// The neighbours that a node may forward to: several where announcements tie.
    pub fn next_hops(&self, node: &str) -> Result<Vec<&'a str>, Error> {
        Ok(self.state.next_hops.of(self.network.node(node)?).map(|next| self.network.name(next)).collect())
    }

    /// Whether `source` is connected to the target, and every forwarding path from it touches a colluder.
    pub fn is_intercepted(&self, source: &str) -> Result<bool, Error> {
        let (source, target) = (self.network.node(source)?, self.state.target);
        let components = self.network.graph().components();
        Ok(source != target
            && components.part_of(source) == components.part_of(target)
            && !self.state.escapes(source))
    }
}

impl fmt::Debug for Routes<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Routes")
            .field("target", &self.network.name(self.state.target))
            .finish_non_exhaustive()
    }
}
