//! Everything in a scenario but the network.

use serde::{Deserialize, Deserializer, Serialize};
use tsify::Tsify;

use super::{Experiment, Game, Traffic};
use crate::routing::{Change, InfiniteDistance};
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
    /// Honest nodes that know their true distances. One that colludes is no monitor.
    #[serde(default = "Vec::new", skip_serializing_if = "Vec::is_empty", deserialize_with = "or_default")]
    pub monitors: Vec<N>,
    /// Whether the colluders act as if there were none.
    #[serde(default, skip_serializing_if = "is_zero", deserialize_with = "or_default")]
    pub monitors_hidden: bool,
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
    /// These three are for the timeline alone. Counts are of the network as drawn.
    #[serde(default = "Vec::new", skip_serializing_if = "Vec::is_empty", deserialize_with = "or_default")]
    pub changes: Vec<Change<N>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub infinity: Option<InfiniteDistance>,
    #[serde(default, skip_serializing_if = "is_zero", deserialize_with = "or_default")]
    pub poison_reverse: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub traffic: Option<Traffic<N>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub experiment: Option<Experiment>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub game: Option<Game>,
    /// The effort of the count whose plans are to be shown. It is never stored.
    #[serde(default, skip_serializing_if = "is_zero")]
    pub effort: u64,
}

/// The page clears a field by making it `undefined`.
fn or_default<'a, T: Deserialize<'a> + Default, D: Deserializer<'a>>(field: D) -> Result<T, D::Error> {
    Option::deserialize(field).map(Option::unwrap_or_default)
}

fn is_zero<T: Default + PartialEq>(number: &T) -> bool {
    *number == T::default()
}

impl<N> Setup<N> {
    /// The monitors that the colluders keep quiet.
    pub fn known_monitors(&self) -> &[N] {
        if self.monitors_hidden { &[] } else { &self.monitors }
    }

    /// The same set-up, with each reference to a node converted. The change of type makes it list every field.
    pub fn convert<M, E>(self, node: impl Fn(N) -> Result<M, E>) -> Result<Setup<M>, E> {
        let optional = |maybe: Option<N>| maybe.map(&node).transpose();
        let lie = |Lie { colluder, target, says, to, via }| {
            Ok(Lie {
                colluder: node(colluder)?,
                target: node(target)?,
                says,
                to: optional(to)?,
                via: optional(via)?,
            })
        };
        let change = |Change { link: [a, b], cost }| Ok(Change { link: [node(a)?, node(b)?], cost });
        Ok(Setup {
            title: self.title,
            note: self.note,
            credit: self.credit,
            colluders: self.colluders.into_iter().map(&node).collect::<Result<_, E>>()?,
            strategy: self.strategy,
            monitors: self.monitors.into_iter().map(&node).collect::<Result<_, E>>()?,
            monitors_hidden: self.monitors_hidden,
            target: optional(self.target)?,
            source: optional(self.source)?,
            seed: self.seed,
            base: self.base,
            lies: self.lies.into_iter().map(lie).collect::<Result<_, E>>()?,
            changes: self.changes.into_iter().map(change).collect::<Result<_, E>>()?,
            infinity: self.infinity,
            poison_reverse: self.poison_reverse,
            traffic: self.traffic.map(|traffic| traffic.convert(&node)).transpose()?,
            experiment: self.experiment,
            game: self.game,
            effort: 0,
        })
    }
}
