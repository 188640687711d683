//! Exit plans, which give the true optimum for any colluders. `docs/optimum.md` has the method and its proof.

mod beliefs;
mod floors;
mod greedy_table;
mod partial_plan;
mod planner;
mod pruning;
mod search;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

pub use greedy_table::GreedyTable;
pub use partial_plan::PartialPlan;
pub use planner::Planner;

use super::MergedNode;
use crate::graph::Distance;

/// No lie offers less than this, because announcements and costs stop at 1.
const LOWEST_OFFER: Distance = 2;

/// Which exit plan a strategy plays.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PlanRules {
    pub order: Order,
    pub scope: Scope,
    /// How much more than its belief an exit must be offered: 0 lets lies tie with its route, and 1 does not.
    pub margin: Distance,
}

impl PlanRules {
    pub fn is_uniform(self) -> bool {
        self.scope != Scope::Neighbour
    }
}

/// How the next group and its exit are picked.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Order {
    /// Always the group and exit with the least belief less the distance between them.
    Greedy,
    /// By a search for the plan that intercepts the most.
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

/// One step of a plan: a group opens, and forwards to this exit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Opening {
    group: usize,
    exit: MergedNode,
}
