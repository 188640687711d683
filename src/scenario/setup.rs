//! Everything in a scenario but the network.

use std::convert::Infallible;

use serde::{Deserialize, Serialize};
use tsify::Tsify;

use super::{Experiment, Traffic, try_filter_map};
use crate::strategy::{Lie, Strategy};

/// `N` is how nodes are referred to: by name in a file, by index in memory.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, Tsify)]
pub struct Setup<N> {
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub title: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub note: String,
    /// Who made the network's data.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub credit: String,
    #[serde(default = "Vec::new")]
    pub colluders: Vec<N>,
    #[serde(default)]
    pub strategy: Strategy,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub target: Option<N>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub source: Option<N>,
    /// Breaks ties in a message's trip.
    #[serde(default, skip_serializing_if = "is_zero")]
    pub seed: u32,
    /// Under the custom strategy: what colluders do where `lies` is silent. Without it they are honest.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub base: Option<Strategy>,
    #[serde(default = "Vec::new", skip_serializing_if = "Vec::is_empty")]
    pub lies: Vec<Lie<N>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub traffic: Option<Traffic<N>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub experiment: Option<Experiment>,
    /// The effort of the count whose plans are to be shown. It is never stored.
    #[serde(default, skip_serializing_if = "is_zero")]
    pub effort: u64,
}

fn is_zero<T: Default + PartialEq>(number: &T) -> bool {
    *number == T::default()
}

impl<N> Setup<N> {
    /// The same set-up, with each reference to a node converted.
    pub fn convert<M, E>(self, node: impl Fn(N) -> Result<M, E>) -> Result<Setup<M>, E> {
        self.filter_map_nodes(|old| node(old).map(Some))
    }

    /// The set-up for a renumbered network, without what refers to nodes that are gone.
    pub fn renumbered<M>(self, node: impl Fn(N) -> Option<M>) -> Setup<M> {
        let Ok(setup) = self.filter_map_nodes(|old| Ok::<_, Infallible>(node(old)));
        setup
    }

    /// The one place that knows which fields refer to nodes. The change of type makes it list them all.
    fn filter_map_nodes<M, E>(self, node: impl Fn(N) -> Result<Option<M>, E>) -> Result<Setup<M>, E> {
        let optional = |maybe: Option<N>| maybe.map_or(Ok(None), &node);
        let lie = |Lie { colluder, target, says, to, via }: Lie<N>| {
            let has_listener = to.is_some();
            let (ends, to, via) = (node(colluder)?.zip(node(target)?), optional(to)?, optional(via)?);
            // A lie to a deleted neighbour must not become a lie to all.
            let ends = ends.filter(|_| to.is_some() == has_listener);
            Ok(ends.map(|(colluder, target)| Lie { colluder, target, says, to, via }))
        };
        Ok(Setup {
            title: self.title,
            note: self.note,
            credit: self.credit,
            colluders: try_filter_map(self.colluders, &node)?,
            strategy: self.strategy,
            target: optional(self.target)?,
            source: optional(self.source)?,
            seed: self.seed,
            base: self.base,
            lies: try_filter_map(self.lies, lie)?,
            traffic: self.traffic.map(|traffic| traffic.filter_map_nodes(&node)).transpose()?,
            experiment: self.experiment,
            effort: 0,
        })
    }
}
