//! What colluders announce, and where they forward.

mod alone;
mod chain;
pub mod custom;
mod definition;
mod direct;
mod exits;
mod monitors;
mod reduced;
mod table;
mod together;

pub use alone::safe_alone;
pub use chain::{forwarding_number, next_colluders};
pub use custom::{Claim, Lie};
pub use definition::{Definition, Guarantee, Method};
pub use direct::DirectRule;
pub use exits::{GreedyTable, Order, PartialPlan, PlanRules, Planner, Scope};
pub use monitors::{MonitorBounds, MonitorDistances, MonitorFloors};
pub use reduced::{MergedNode, ReducedGraph};
pub use table::Strategy;
