//! Why a job was refused, as the page receives it.

use serde::Serialize;
use tsify::Tsify;

use crate::formats::{Preview, ReadError, ReadErrorKind};

/// What a job throws when it refuses.
#[derive(Debug, Serialize, Tsify)]
pub struct Problem {
    line: Option<usize>,
    cause: String,
    /// For a table that could be read in more than one way, with the likeliest choices.
    preview: Option<Box<Preview>>,
    /// An entry of a matrix that may mean "no link".
    unknown_cell: Option<String>,
}

impl Problem {
    pub fn new(cause: impl Into<String>) -> Self {
        Self { line: None, cause: cause.into(), preview: None, unknown_cell: None }
    }
}

impl From<ReadError> for Problem {
    fn from(error: ReadError) -> Self {
        let preview = error.preview().cloned().map(Box::new);
        let unknown_cell = match error.kind() {
            ReadErrorKind::UnknownCell(cell) => Some(cell.clone()),
            _ => None,
        };
        Self { line: error.line(), cause: error.kind().to_string(), preview, unknown_cell }
    }
}
