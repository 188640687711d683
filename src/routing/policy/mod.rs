//! Routing by policy, as in BGP: a route is a whole path, and money counts before distance. `docs/policy.md` has
//! the model.
//!
//! [`PathSimulator`] plays the protocol literally, and is the judge of the kernel in `interception::policy`.

mod rules;
mod simulator;

pub use rules::{Check, Flaw, Role, Roles, exports};
pub use simulator::{Lies, Path, PathOffer, PathSimulator, PathStep, Refusal};
