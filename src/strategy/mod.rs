//! What colluders announce, and where they forward.
//!
//! A [`Strategy`] names a [`Rule`], which says what is announced. [`Method::choose`] picks the code that works that
//! out for a given graph and colluders, and an [`Announcer`] runs that code for one target after another.

mod alone;
mod announcer;
mod chain;
pub mod custom;
mod definition;
mod exits;
mod group_exit;
mod method;
mod monitors;
mod outward;
mod path_rule;
mod reduced;
mod rule;
mod table;

pub use alone::safe_alone;
pub use announcer::Announcer;
pub use chain::{forwarding_number, next_colluders};
pub use custom::{Claim, Lie};
pub use definition::{Definition, Guarantee};
pub use exits::{GreedyTable, PartialPlan, Planner};
pub use method::{KernelRule, Method};
pub use monitors::{MonitorBounds, MonitorDistances, MonitorFloors};
pub use path_rule::{ClaimedPath, PathRule};
pub use reduced::{MergedNode, ReducedGraph};
pub use rule::{Order, PlanRules, Rule, Scope};
pub use table::Strategy;
