//! Why a study cannot be made.

use crate::routing::Protocol;
use crate::strategy::Strategy;

pub const MAX_TRIALS: u32 = 1_000_000;

/// A sweep, or a choice of colluders or monitors, that cannot be made.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum StudyError {
    /// The network has fewer nodes than colluders were asked for.
    #[error("{asked} colluders cannot be picked from {nodes} nodes")]
    TooManyColluders {
        /// The number of colluders.
        asked: usize,
        /// The number of nodes.
        nodes: usize,
    },
    /// A sweep lacks sizes, strategies or a way to pick colluders.
    #[error("a sweep needs at least one size, one strategy and one way to pick")]
    EmptySweep,
    /// A sweep has no trials, or too many.
    #[error("the number of trials must be from 1 to {MAX_TRIALS}")]
    TrialsOutOfRange,
    /// The custom strategy cannot follow a change of colluders.
    #[error(
        "custom lies belong to particular colluders, so they cannot be swept or chosen for; use another strategy"
    )]
    CustomStrategy,
    /// The fraction to reach is not from 0 to 1.
    #[error("the fraction must be from 0 to 1, not {0}")]
    FractionOutOfRange(f64),
    /// A fraction is to be reached where no two nodes are connected.
    #[error("the network has no pairs to intercept")]
    NoPairs,
    /// The gain over honesty was to be maximised with no number of colluders.
    #[error("the greatest gain needs a number of colluders, not a fraction")]
    GainNeedsCount,
    /// The network has fewer honest nodes than monitors were asked for.
    #[error("{asked} monitors cannot be placed on {honest} honest nodes")]
    TooManyMonitors {
        /// The number of monitors.
        asked: usize,
        /// The number of nodes that could be one.
        honest: usize,
    },
    /// Monitors were to be placed against given colluders, and none is given.
    #[error("there are no colluders to defend against")]
    NoColluders,
    /// A strategy of distance vectors was asked for under policy, or the reverse.
    #[error("{}", .0.refusal())]
    OtherProtocol(Strategy),
}

impl StudyError {
    pub(crate) fn check_protocol(strategy: Strategy, protocol: Protocol) -> Result<(), Self> {
        if strategy.runs_under(protocol) { Ok(()) } else { Err(Self::OtherProtocol(strategy)) }
    }
}
