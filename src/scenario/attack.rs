//! The part of a scenario that decides what is announced: who colludes, how they lie, and who watches them.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};
use tsify::Tsify;

use super::fields::{converted, is_default, or_default};
use crate::graph::{Graph, Node};
use crate::routing::policy::Check;
use crate::routing::{Colluders, Protocol};
use crate::strategy::{Lie, Strategy};

/// Every count depends on the network and on this, and on nothing else. `N` refers to a node.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, Tsify)]
pub struct Attack<N> {
    /// The fields that belong to the other protocol are kept, but have no effect.
    #[serde(default, skip_serializing_if = "is_default", deserialize_with = "or_default")]
    pub protocol: Protocol,
    #[serde(default = "Vec::new")]
    pub colluders: Vec<N>,
    #[serde(default)]
    pub strategy: Strategy,
    /// Honest nodes that know their true distances. A monitor that colludes is no monitor.
    #[serde(default = "Vec::new", skip_serializing_if = "Vec::is_empty", deserialize_with = "or_default")]
    pub monitors: Vec<N>,
    /// Whether the colluders act as if there were no monitors.
    #[serde(default, skip_serializing_if = "is_default", deserialize_with = "or_default")]
    pub monitors_hidden: bool,
    /// Under the custom strategy, what colluders do where `lies` says nothing. By default they are honest.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub base: Option<Strategy>,
    /// The lies that the user typed. They are kept under every strategy, and told only under the custom one.
    #[serde(default = "Vec::new", skip_serializing_if = "Vec::is_empty")]
    pub lies: Vec<Lie<N>>,
    /// Under policy, honest nodes that ignore the routes which fail the `check`. A validator that colludes is none.
    #[serde(default = "Vec::new", skip_serializing_if = "Vec::is_empty", deserialize_with = "or_default")]
    pub validators: Vec<N>,
    #[serde(default, skip_serializing_if = "is_default", deserialize_with = "or_default")]
    pub check: Check,
}

impl<N> Attack<N> {
    pub fn is_by_policy(&self) -> bool {
        self.protocol == Protocol::Policy
    }

    /// The monitors that the colluders know of, and keep from raising an alarm.
    pub fn known_monitors(&self) -> &[N] {
        if self.monitors_hidden { &[] } else { &self.monitors }
    }

    /// The strategy that the colluders follow wherever the user has typed no lie.
    pub fn base_strategy(&self) -> Strategy {
        match self.strategy {
            Strategy::Custom => self.base.unwrap_or(Strategy::Honest),
            other => other,
        }
    }

    /// The typed lies that are in force.
    pub fn told_lies(&self) -> &[Lie<N>] {
        if self.strategy == Strategy::Custom { &self.lies } else { &[] }
    }

    pub(super) fn convert<M, E>(self, node: impl Fn(N) -> Result<M, E>) -> Result<Attack<M>, E> {
        let lie = |Lie { colluder, target, says, to, via }| {
            let (to, via) = (Option::map(to, &node).transpose()?, Option::map(via, &node).transpose()?);
            Ok(Lie { colluder: node(colluder)?, target: node(target)?, says, to, via })
        };
        Ok(Attack {
            protocol: self.protocol,
            validators: converted(self.validators, &node)?,
            check: self.check,
            colluders: converted(self.colluders, &node)?,
            strategy: self.strategy,
            monitors: converted(self.monitors, &node)?,
            monitors_hidden: self.monitors_hidden,
            base: self.base,
            lies: converted(self.lies, lie)?,
        })
    }
}

impl Attack<Node> {
    /// Colluders who follow `strategy`, and know of the `monitors`.
    pub fn new(colluders: &[Node], strategy: Strategy, monitors: &[Node]) -> Self {
        Self { colluders: colluders.to_vec(), strategy, monitors: monitors.to_vec(), ..Self::default() }
    }

    /// The attack that other colluders make against the same defences: the known monitors, or the validators.
    pub fn by_others(&self, colluders: &[Node], strategy: Strategy) -> Self {
        let (protocol, validators, check) = (self.protocol, self.validators.clone(), self.check);
        Self { protocol, validators, check, ..Self::new(colluders, strategy, self.known_monitors()) }
    }

    /// The same attack against other `guards`: validators under policy, and otherwise monitors that the colluders know.
    pub fn against(&self, guards: &[Node]) -> Self {
        match self.protocol {
            Protocol::Policy => Self { validators: guards.to_vec(), ..self.clone() },
            Protocol::DistanceVector => {
                Self { monitors: guards.to_vec(), monitors_hidden: false, ..self.clone() }
            }
        }
    }

    /// The colluders with their groups and the monitors that they know.
    pub fn colluders_in(&self, graph: &Graph) -> Colluders {
        Colluders::new(graph, self.colluders.iter().copied()).knowing(self.known_monitors())
    }

    /// The targets of the typed lies that are in force.
    pub fn lied_about(&self) -> BTreeSet<Node> {
        self.told_lies().iter().map(|lie| lie.target).collect()
    }
}
