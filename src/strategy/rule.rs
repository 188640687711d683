//! What a strategy means, with no word on how it is computed.

use super::PathRule;
use crate::graph::Distance;

/// What colluders announce about a target. `docs/model.md` has an example of each.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Rule {
    /// Each colluder announces its true distance.
    Honest,
    /// Each colluder announces its true distance less twice the cost of its next link.
    Independent,
    /// Each colluder announces 1.
    BlackHole,
    /// Each group forwards to one honest neighbour, its exit, and announces the least that keeps all exits' routes.
    ExitPlan(PlanRules),
    /// Under routing policy, each colluder announces a path.
    Path(PathRule),
}

/// Which exit plan a strategy plays.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PlanRules {
    pub order: Order,
    pub scope: Scope,
    /// How far above an exit's belief the lies must stay. With 0 a lie may tie with the exit's route, so that
    /// messages can loop. With 1 it may not.
    pub margin: Distance,
}

impl PlanRules {
    /// Whether each colluder tells all its neighbours the same.
    pub fn is_uniform(self) -> bool {
        self.scope != Scope::Neighbour
    }
}

/// How a plan picks the next group to open, and that group's exit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Order {
    /// Always the exit whose belief, less its distance to its group, is least.
    Greedy,
    /// Whichever order and exits intercept the most.
    Best,
}

/// What gets an announcement of its own.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Scope {
    /// All members of a group say the same.
    Group,
    /// Each colluder says one number to all its neighbours.
    Member,
    /// Each link from a colluder carries its own number.
    Neighbour,
}

impl Rule {
    /// Whether the rule asks for the best of a class of announcements, which a search may fail to prove.
    pub fn is_optimum(self) -> bool {
        matches!(self, Self::ExitPlan(PlanRules { order: Order::Best, .. }))
    }
}
