//! Lies that the user typed, laid over another strategy.

use serde::{Deserialize, Serialize};
use tsify::Tsify;

use crate::graph::{Distance, Graph, Node, UNREACHABLE};
use crate::routing::{Announcements, Colluders, forward_as_well_as_possible};

/// An announcement that a colluder is allowed to make.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(try_from = "i64", into = "i64")]
pub struct Claim(pub Distance);

impl TryFrom<i64> for Claim {
    type Error = String;

    fn try_from(hops: i64) -> Result<Self, String> {
        match hops {
            1..=1_000_000_000 => Ok(Self(hops as Distance)),
            _ => Err(format!("a colluder announces from 1 to 1,000,000,000, not {hops}")),
        }
    }
}

impl From<Claim> for i64 {
    fn from(claim: Claim) -> Self {
        claim.0.into()
    }
}

/// One instruction to a colluder about one target. `N` refers to a node.
///
/// A lie has no effect while its node is honest or its link is missing. It is kept, so that such edits lose nothing.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Tsify)]
pub struct Lie<N> {
    pub colluder: N,
    pub target: N,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub says: Option<Claim>,
    /// The one neighbour that hears `says`; otherwise all do.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub to: Option<N>,
    /// Where the colluder forwards.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub via: Option<N>,
}

/// Overrides `announcements` with the lies about its target. Colluders with no named next hop then
/// forward as well as possible.
pub fn apply(
    graph: &Graph,
    colluders: &Colluders,
    lies: &[Lie<Node>],
    mut announcements: Announcements,
) -> Announcements {
    let target = announcements.target;
    let is_active = |lie: &&Lie<Node>| {
        let is_heard = lie.to.is_none_or(|listener| graph.has_link(lie.colluder, listener));
        lie.target == target
            && colluders.has(lie.colluder)
            && announcements.says[lie.colluder] != UNREACHABLE
            && is_heard
    };
    let mut active: Vec<&Lie<Node>> = lies.iter().filter(is_active).collect();
    if active.is_empty() || colluders.has(target) {
        return announcements;
    }
    // The later lie wins, so lies to one neighbour are applied after lies to all.
    active.sort_by_key(|lie| lie.to.is_some());
    announcements.next_hop.fill(None);
    announcements.exits.clear();
    for &Lie { colluder, says, to, via, .. } in active {
        match (says, to) {
            (Some(Claim(hops)), Some(listener)) => {
                announcements.says_to.insert((colluder, listener), hops);
            }
            (Some(Claim(hops)), None) => {
                announcements.says[colluder] = hops;
                announcements.says_to.retain(|&(speaker, _), _| speaker != colluder);
            }
            (None, _) => {}
        }
        announcements.next_hop[colluder] =
            via.filter(|&next| graph.has_link(colluder, next)).or(announcements.next_hop[colluder]);
    }
    forward_as_well_as_possible(graph, colluders, &mut announcements);
    announcements
}
