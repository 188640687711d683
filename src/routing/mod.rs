//! The distance-vector protocol, literally, for one target and any announcements.
//!
//! This is the slow, obvious implementation. Every faster one is tested against it.

mod chance;
mod conduct;
mod forwarding;
mod outcome;
mod rounds;
mod trip;

pub use conduct::{Colluders, Conduct};
pub use forwarding::forward_as_well_as_possible;
pub use outcome::Outcome;
pub use rounds::Rounds;
pub use trip::Ending;
