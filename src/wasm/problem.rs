//! Why a job was refused, as the page receives it.

use serde::Serialize;
use tsify::Tsify;

use crate::formats::{Preview, ReadError};
use crate::sweep::StudyError;

/// What a job throws when it refuses.
#[derive(Debug, Serialize, Tsify)]
pub struct Problem {
    line: Option<usize>,
    cause: String,
    /// For a table that could be read in more than one way, with the likeliest choices.
    preview: Option<Box<Preview>>,
    /// The entry at fault, if it may mean "no link".
    no_link: Option<String>,
}

impl Problem {
    pub fn new(cause: impl Into<String>) -> Self {
        Self { line: None, cause: cause.into(), preview: None, no_link: None }
    }
}

impl From<StudyError> for Problem {
    fn from(error: StudyError) -> Self {
        Self::new(error.to_string())
    }
}

impl From<ReadError> for Problem {
    fn from(error: ReadError) -> Self {
        let preview = error.preview().cloned().map(Box::new);
        let no_link = error.possible_no_link().map(str::to_owned);
        Self { line: error.line(), cause: error.kind().to_string(), preview, no_link }
    }
}
