//! What a scenario makes happen.

use foldhash::HashSet;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

use crate::graph::{Graph, Node};
use crate::routing::{Change, NewCost};

/// One entry of a scenario's `events`. Its first field says which kind it is. `N` refers to a node.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(untagged)]
pub enum ScriptedEvent<N> {
    /// One router sends its vector to each neighbour.
    Send {
        send: N,
        /// The neighbours at which it does not arrive.
        #[serde(default = "Vec::new", skip_serializing_if = "Vec::is_empty")]
        lost: Vec<N>,
    },
    /// Every route ages by one round, every router sends, and routes that are too old are withdrawn.
    Round {
        #[tsify(type = "true")]
        round: bool,
        /// Whether the routers send one after another, in a random order. Otherwise they send at once.
        #[serde(default, skip_serializing_if = "std::ops::Not::not")]
        shuffled: bool,
        /// The sender and the receiver of each vector that does not arrive.
        #[serde(default = "Vec::new", skip_serializing_if = "Vec::is_empty")]
        lost: Vec<[N; 2]>,
    },
    /// Rounds pass, with nothing lost, until nothing more would change.
    Settle {
        #[tsify(type = "true")]
        settle: bool,
    },
    /// A link comes up, gets a new cost, or fails.
    Link {
        link: [N; 2],
        /// Without a cost, the link fails.
        #[serde(default)]
        cost: Option<NewCost>,
        /// Whether the link's ends do not notice that it fails.
        #[serde(default, skip_serializing_if = "std::ops::Not::not")]
        silent: bool,
    },
    /// A router loses its table, and neither sends nor hears. Nobody is told.
    Crash { crash: N },
    /// A router is up, and knows only itself.
    Restart { restart: N },
}

impl<N> ScriptedEvent<N> {
    /// The same event, with each reference to a node converted.
    pub fn convert<M, E>(self, node: impl Fn(N) -> Result<M, E>) -> Result<ScriptedEvent<M>, E> {
        let pair = |[a, b]: [N; 2]| Ok([node(a)?, node(b)?]);
        Ok(match self {
            Self::Send { send, lost } => ScriptedEvent::Send {
                send: node(send)?,
                lost: lost.into_iter().map(&node).collect::<Result<_, E>>()?,
            },
            Self::Round { round, shuffled, lost } => ScriptedEvent::Round {
                round,
                shuffled,
                lost: lost.into_iter().map(pair).collect::<Result<_, E>>()?,
            },
            Self::Settle { settle } => ScriptedEvent::Settle { settle },
            Self::Link { link, cost, silent } => ScriptedEvent::Link { link: pair(link)?, cost, silent },
            Self::Crash { crash } => ScriptedEvent::Crash { crash: node(crash)? },
            Self::Restart { restart } => ScriptedEvent::Restart { restart: node(restart)? },
        })
    }
}

impl ScriptedEvent<Node> {
    /// What the event does to a link, if it is about one.
    pub fn change(&self) -> Option<Change<Node>> {
        match *self {
            Self::Link { link, cost, .. } => Some(Change { link, cost }),
            _ => None,
        }
    }
}

/// The index of the first event that fails a link which is not in `graph`, and which no earlier event brought up.
pub fn first_failure_of_no_link(graph: &Graph, events: &[ScriptedEvent<Node>]) -> Option<usize> {
    let mut added = HashSet::default();
    events.iter().position(|event| {
        let Some(Change { link: [a, b], cost }) = event.change() else { return false };
        added.extend(cost.map(|_| (a.min(b), a.max(b))));
        !graph.has_link(a, b) && !added.contains(&(a.min(b), a.max(b)))
    })
}
