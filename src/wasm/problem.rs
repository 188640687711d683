//! Why a job was refused, as the page receives it.

use serde::Serialize;
use tsify::Tsify;

use crate::formats::ReadError;
#[cfg(not(lean))]
use crate::formats::{Choice, Preview};
use crate::sweep::StudyError;

/// What a job throws when it refuses. The lean engine opens no files, and so has no readings to offer.
#[derive(Debug, Default, Serialize, Tsify)]
pub struct Problem {
    line: Option<usize>,
    cause: String,
    /// The lean engine lacks the code for this request, so the page asks the full one.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    needs_full_engine: bool,
    /// For a table: its first rows, in the likeliest reading.
    #[cfg(not(lean))]
    preview: Option<Box<Preview>>,
    /// The ways in which the file does open.
    #[cfg(not(lean))]
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    choices: Vec<Choice>,
}

impl Problem {
    pub fn new(cause: impl Into<String>) -> Self {
        Self { cause: cause.into(), ..Self::default() }
    }

    #[cfg(lean)]
    pub fn beyond_lean() -> Self {
        Self { needs_full_engine: true, ..Self::default() }
    }
}

impl From<StudyError> for Problem {
    fn from(error: StudyError) -> Self {
        Self::new(error.to_string())
    }
}

impl From<ReadError> for Problem {
    fn from(error: ReadError) -> Self {
        Self {
            line: error.line(),
            cause: error.kind().to_string(),
            needs_full_engine: false,
            #[cfg(not(lean))]
            preview: error.preview().cloned().map(Box::new),
            #[cfg(not(lean))]
            choices: error.choices().to_vec(),
        }
    }
}
