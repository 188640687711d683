//! Why a file was refused, and the limits that it is held to.

use serde::Serialize;
use tsify::Tsify;

use super::read::table::Preview;

pub use crate::graph::{MAX_LINKS, MAX_NODES};

pub const MAX_BYTES: usize = 256 << 20;
pub const MAX_NESTING: usize = 100;

/// A refusal, with its cause.
#[derive(Debug, Serialize, Tsify, thiserror::Error)]
#[error("{}{cause}", .line.map_or(String::new(), |line| format!("line {line}: ")))]
pub struct Problem {
    pub(crate) line: Option<usize>,
    pub(crate) cause: String,
    /// For a table that could be read in more than one way.
    pub(crate) preview: Option<Box<Preview>>,
}

pub type Result<T> = std::result::Result<T, Problem>;

impl Problem {
    pub(crate) fn new(cause: impl Into<String>) -> Self {
        Self { line: None, cause: cause.into(), preview: None }
    }

    pub(crate) fn at(line: usize, cause: impl Into<String>) -> Self {
        Self::new(cause).on_line(line)
    }

    pub(crate) fn on_line(self, line: usize) -> Self {
        Self { line: self.line.or(Some(line)), ..self }
    }

    pub(crate) fn too_many(what: &str, limit: usize) -> Self {
        Self::new(format!("the network has more than {} {what}, which is the limit", grouped(limit as u64)))
    }

    pub(crate) fn too_large() -> Self {
        Self::new(format!("the content is larger than {} MB, which is the limit", MAX_BYTES >> 20))
    }

    pub(crate) fn too_deep(line: usize) -> Self {
        Self::at(line, format!("the file nests more than {MAX_NESTING} deep, which is the limit"))
    }
}

impl From<serde_json::Error> for Problem {
    fn from(error: serde_json::Error) -> Self {
        let message = error.to_string();
        let cause = message.rsplit_once(" at line ").map_or(message.as_str(), |(cause, _)| cause);
        let cause = if error.is_eof() { "the file ends early, in the middle of its JSON" } else { cause };
        Self { line: Some(error.line()).filter(|&line| line > 0), ..Self::new(excerpt_of(cause, 300)) }
    }
}

/// A number with commas between its thousands.
pub fn grouped(number: u64) -> String {
    match number / 1000 {
        0 => number.to_string(),
        thousands => format!("{},{:03}", grouped(thousands), number % 1000),
    }
}

/// A file's own words, cut to a length that suits a message.
pub fn excerpt(text: &str) -> String {
    excerpt_of(text, 40)
}

fn excerpt_of(text: &str, length: usize) -> String {
    let shown = text.chars().take(length).map(|letter| if letter.is_control() { ' ' } else { letter });
    shown.chain(text.chars().nth(length).map(|_| '…')).collect()
}
