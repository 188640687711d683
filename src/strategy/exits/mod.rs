//! Exit plans, which give the true optimum for any colluders. `docs/optimum.md` has the method and its proof.

mod announce;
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

use super::{MergedNode, Order, PlanRules, Scope};
use crate::graph::Distance;
use crate::routing::Group;

/// No lie can offer a node less than this, since an announcement and a link's cost are each at least 1.
const LOWEST_OFFER: Distance = 2;

/// One step of a plan: a group opens, and forwards to this exit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Opening {
    group: Group,
    exit: MergedNode,
}
