//! What a student hands in, as a file or as a code. Both hold the answers, and never a score.

use serde::{Deserialize, Serialize};
use tsify::Tsify;

use super::CourseError;
use super::assignment::{damaged, fields_of};
use crate::formats::{ReadErrorKind, link};

pub const MARK: &str = "waylay_hand_in";
/// The newest version of the file and of the code that this release reads.
const VERSION: u64 = 1;
/// A code is this word, its version, a colon, and its text packed as in a link.
pub const CODE_START: &str = "waylay-answers-";
const WHAT: &str = "hand-in";
/// No student's code is longer.
const MAX_CODE_LENGTH: usize = 20_000;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Tsify)]
pub struct HandIn {
    /// The id of the assignment.
    pub assignment: String,
    pub student: String,
    /// Seconds since 1970, by the student's clock. Of two hand-ins, the later counts.
    pub time: u64,
    /// For each question, what stands in its cells.
    pub answers: Vec<Vec<String>>,
}

impl HandIn {
    pub fn file(&self) -> String {
        let mut fields = serde_json::to_value(self).expect("a hand-in holds only what JSON can");
        fields[MARK] = VERSION.into();
        format!("{fields}\n")
    }

    pub fn from_file(text: &str) -> Result<Self, CourseError> {
        serde_json::from_value(fields_of(text, MARK, VERSION, WHAT)?).map_err(|error| damaged(WHAT, error))
    }

    /// The packed text has a line for the assignment, the student and the time, then one for each question. Tabs part the fields.
    pub fn code(&self) -> String {
        let line = |fields: &[String]| {
            Vec::from_iter(fields.iter().map(|field| field.replace(['\t', '\n'], " "))).join("\t")
        };
        let top = line(&[self.assignment.clone(), self.student.clone(), self.time.to_string()]);
        let lines: Vec<String> =
            [top].into_iter().chain(self.answers.iter().map(|answers| line(answers))).collect();
        format!("{CODE_START}{VERSION}:{}", link::pack(&lines.join("\n")))
    }

    /// The code that `text` begins with, and its length. A form or a mail may have broken it over several lines.
    pub fn from_code(text: &str) -> (Result<Self, CourseError>, usize) {
        let is_part = |letter: char| letter.is_ascii_alphanumeric() || "-_.:".contains(letter);
        let run = text.find(|letter| !is_part(letter)).unwrap_or(text.len());
        let parts = text[CODE_START.len()..run].split_once(':').and_then(|(version, packed)| {
            let [_, length, data] = packed.splitn(3, '.').collect::<Vec<_>>()[..] else { return None };
            let length = length.parse::<usize>().ok().filter(|&length| length <= MAX_CODE_LENGTH)?;
            Some((version.parse::<u64>().ok()?, run - packed.len(), packed.len() - data.len() + length))
        });
        let Some((version, start, length)) = parts else {
            return (Err(damaged("code", "it was cut short")), run);
        };
        if version > VERSION {
            return (Err(CourseError::NewerVersion { what: "code", version }), run);
        }
        let letters = text[start..].char_indices().filter(|(_, letter)| !letter.is_whitespace());
        let last = letters.take_while(|&(_, letter)| is_part(letter)).take(length).last();
        let end = last.map_or(run, |(at, _)| start + at + 1);
        match link::unpack(&text[start..end]) {
            Ok(lines) => {
                (Self::from_lines(&lines).ok_or_else(|| damaged("code", "it holds no answers")), end)
            }
            Err(error) if matches!(error.kind(), ReadErrorKind::LinkCutShort(_)) => {
                (Err(damaged("code", "it was cut short")), run)
            }
            Err(_) => (Err(damaged("code", "it was cut short or altered")), run),
        }
    }

    fn from_lines(text: &str) -> Option<Self> {
        let mut lines = text.split('\n').map(|line| Vec::from_iter(line.split('\t').map(str::to_owned)));
        let [assignment, student, time] = lines.next()?.try_into().ok()?;
        Some(Self { assignment, student, time: time.parse().ok()?, answers: lines.collect() })
    }
}
