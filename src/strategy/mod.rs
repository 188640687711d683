//! What colluders announce, and where they forward.

mod alone;
mod chain;
pub mod custom;
mod exits;
mod name;
mod terrain;
mod together;

pub use chain::{forwarding_number, next_colluders};
pub use custom::{Claim, Lie};
pub use exits::{Field, Goal, Planner};
pub use name::{Method, Quick, Strategy};
pub use terrain::{Spot, Terrain};

use crate::graph::{Graph, Node};
use crate::routing::{Colluders, Conduct, forward_as_well_as_possible};

impl Quick {
    /// What the colluders do about `target`. O(links · log nodes).
    pub fn conduct(self, graph: &Graph, colluders: &Colluders, target: Node) -> Conduct {
        if colluders.has(target) {
            return alone::conduct(graph, colluders, target, |distance| distance);
        }
        match self {
            Self::Honest => alone::conduct(graph, colluders, target, |distance| distance),
            Self::Independent => alone::conduct(graph, colluders, target, alone::two_less),
            Self::LoopFree => together::conduct(graph, colluders, target, 0),
            Self::RhoStar => together::conduct(graph, colluders, target, 1),
            Self::BlackHole => {
                let mut conduct = alone::conduct(graph, colluders, target, |_| 1);
                conduct.next_hop.fill(None);
                forward_as_well_as_possible(graph, colluders, &mut conduct);
                conduct
            }
        }
    }
}
