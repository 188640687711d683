//! The distance-vector protocol, literally, for one target and any announcements.
//!
//! This is the slow, obvious implementation. Every faster one is tested against it.

mod announcements;
mod chance;
mod changes;
mod forwarding;
mod protocol;
mod rounds;
mod state;
mod trip;

pub use announcements::{Announcements, Colluders};
pub use changes::{Change, InfiniteDistance, NewCost};
use forwarding::best_next_hops;
pub use forwarding::{forward_as_well_as_possible, true_next_hops};
pub use protocol::{Offer, Protocol, Update};
pub use rounds::Rounds;
pub use state::ForwardingState;
pub use trip::Ending;
