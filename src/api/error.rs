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
