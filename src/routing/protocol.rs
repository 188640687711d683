//! What routers choose their routes by.

use serde::{Deserialize, Serialize};
use tsify::Tsify;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "kebab-case")]
pub enum Protocol {
    /// The least sum of link costs, as in the paper and in RIP.
    #[default]
    DistanceVector,
    /// Business relationships first, as in BGP.
    Policy,
}
