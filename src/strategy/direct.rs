//! The strategies that follow a rule, with no search among plans.

use super::{alone, together};
use crate::graph::{Graph, Node};
use crate::routing::{Announcements, Colluders, forward_as_well_as_possible};

/// A rule that the kernel can apply to many targets at once.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DirectRule {
    Honest,
    LoopFree,
    Independent,
    RhoStar,
    BlackHole,
}

impl DirectRule {
    /// What the colluders announce about `target`. O(links · log nodes).
    pub fn announcements(self, graph: &Graph, colluders: &Colluders, target: Node) -> Announcements {
        // About a target that colludes, everyone tells the truth.
        match if colluders.has(target) { Self::Honest } else { self } {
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
