//! What can go wrong.

use crate::formats::ReadError;
use crate::formats::size::SizeError;
use crate::simulate::PlayError;
use crate::sweep::StudyError;

/// Why a call was refused.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The bytes are no network in a known format.
    #[error(transparent)]
    Read(#[from] ReadError),
    /// No node has this name.
    #[error("no node is named \"{0}\"")]
    UnknownNode(String),
    /// A node was given an empty name.
    #[error("a node's name must not be empty")]
    EmptyName,
    /// A link was given the cost 0.
    #[error("a link's cost must be at least 1")]
    ZeroCost,
    /// Two nodes were each given as the other's provider.
    #[error("\"{0}\" and \"{1}\" cannot each be the other's provider")]
    MutualProviders(String, String),
    /// Monitors or events were asked for under policy, or validators under distance vectors.
    #[error("monitors and events belong to distance vectors, and validators to routing by policy")]
    OtherProtocol,
    /// The network is beyond the limits.
    #[error(transparent)]
    Size(#[from] SizeError),
    /// The sweep or the choice of colluders cannot be made.
    #[error(transparent)]
    Study(#[from] StudyError),
    /// The scenario's events cannot be played.
    #[error(transparent)]
    Play(#[from] PlayError),
}
