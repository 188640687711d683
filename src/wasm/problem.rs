//! Why a job was refused, as the page receives it.

use serde::Serialize;
use tsify::Tsify;

use crate::formats::{Preview, ReadError};

/// What a job throws when it refuses.
#[derive(Debug, Serialize, Tsify)]
pub struct Problem {
    line: Option<usize>,
    cause: String,
    /// For a table that could be read in more than one way, with the likeliest choices.
    preview: Option<Box<Preview>>,
}

impl Problem {
    pub fn new(cause: impl Into<String>) -> Self {
        Self { line: None, cause: cause.into(), preview: None }
    }
}

impl From<ReadError> for Problem {
    fn from(error: ReadError) -> Self {
        let preview = error.preview().cloned().map(Box::new);
        Self { line: error.line(), cause: error.kind().to_string(), preview }
    }
}
