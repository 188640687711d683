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
pub use terrain::{MergedNode, ReducedGraph};

use crate::graph::{Graph, Node};
use crate::routing::{Announcements, Colluders, forward_as_well_as_possible};

impl Quick {
    /// What the colluders do about `target`. O(links · log nodes).
    pub fn announcements(self, graph: &Graph, colluders: &Colluders, target: Node) -> Announcements {
        if colluders.has(target) {
            return alone::announcements(graph, colluders, target, |distance| distance);
        }
        match self {
            Self::Honest => alone::announcements(graph, colluders, target, |distance| distance),
            Self::Independent => alone::announcements(graph, colluders, target, alone::two_less),
            Self::LoopFree => together::announcements(graph, colluders, target, 0),
            Self::RhoStar => together::announcements(graph, colluders, target, 1),
            Self::BlackHole => {
                let mut announcements = alone::announcements(graph, colluders, target, |_| 1);
                announcements.next_hop.fill(None);
                forward_as_well_as_possible(graph, colluders, &mut announcements);
                announcements
            }
        }
    }
}
