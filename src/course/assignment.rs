//! An assignment, its file and its link. `docs/homework.md` describes them.

use serde::{Deserialize, Serialize};
use serde_json::Value;
use tsify::Tsify;

use super::kinds::QuestionKind;
use super::student::{hash, student_key};
use super::{HIGHEST_COSTS, ROUTERS, Sheet};
use crate::formats::{ReadError, link, scenario_file};
use crate::graph::{Cost, Random};
use crate::scenario::Scenario;

const MARK: &str = "waylay_assignment";
/// The newest version of the file that this release reads.
const VERSION: u64 = 1;
const MAX_QUESTIONS: usize = 20;
/// What precedes the code in a link.
const PARAMETER: &str = "assignment=";

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct Assignment {
    #[serde(default)]
    pub title: String,
    /// Whether students get their marks at once, and hand nothing in.
    #[serde(default)]
    pub practice: bool,
    /// Makes the versions differ from those of another assignment with the same questions.
    #[serde(default)]
    pub seed: u32,
    pub questions: Vec<Question>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct Question {
    pub kind: QuestionKind,
    #[serde(default = "Question::usual_routers")]
    pub routers: usize,
    #[serde(default = "Question::usual_highest_cost")]
    pub highest_cost: Cost,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub poison_reverse: bool,
    /// The text of the teacher's own scenario, which every student then gets. In the file it stands as an object.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub scenario: Option<String>,
}

/// Why an assignment or a hand-in cannot be used.
#[derive(Debug, thiserror::Error)]
pub enum CourseError {
    #[error("this is no {0} of Waylay's")]
    OtherFile(&'static str),
    #[error("the {what} is of version {version}, from a newer Waylay")]
    NewerVersion { what: &'static str, version: u64 },
    #[error("the {what} is damaged ({cause})")]
    Damaged { what: &'static str, cause: String },
    #[error("an assignment has 1 to {MAX_QUESTIONS} questions")]
    QuestionCount,
    #[error("question {number} cannot be set: {cause}")]
    Question { number: usize, cause: String },
    #[error(transparent)]
    Link(#[from] ReadError),
}

/// The fields of a stored `what`, whose version stands under `mark`.
pub fn fields_of(text: &str, mark: &str, newest: u64, what: &'static str) -> Result<Value, CourseError> {
    if !text.contains(mark) {
        return Err(CourseError::OtherFile(what));
    }
    let mut fields: Value = serde_json::from_str(text).map_err(|error| damaged(what, error))?;
    match fields.as_object_mut().and_then(|fields| fields.remove(mark)?.as_u64()) {
        Some(version) if version > newest => Err(CourseError::NewerVersion { what, version }),
        Some(1..) => Ok(fields),
        _ => Err(CourseError::OtherFile(what)),
    }
}

pub fn damaged(what: &'static str, cause: impl ToString) -> CourseError {
    CourseError::Damaged { what, cause: cause.to_string().chars().take(200).collect() }
}

impl Question {
    pub fn usual_routers() -> usize {
        6
    }

    pub fn usual_highest_cost() -> Cost {
        9
    }

    /// The teacher's own scenario, or else one that is drawn.
    pub fn scenario(&self, random: &mut Random) -> Result<Scenario, String> {
        let outside = |what: &str, low, high| Err(format!("{what} must be from {low} to {high}"));
        match &self.scenario {
            Some(text) => scenario_file::parse(text).map_err(|error| error.kind().to_string()),
            None if !ROUTERS.contains(&self.routers) => {
                outside("its number of routers", *ROUTERS.start() as Cost, *ROUTERS.end() as Cost)
            }
            None if !HIGHEST_COSTS.contains(&self.highest_cost) => {
                outside("its highest cost", *HIGHEST_COSTS.start(), *HIGHEST_COSTS.end())
            }
            None if self.poison_reverse && !self.kind.has_poison_reverse() => {
                Err(format!("the kind {} has no poison reverse", self.kind.name()))
            }
            None => Ok(self.kind.draw(self, random)),
        }
    }
}

impl Assignment {
    /// From its file, its link, or the code in that link.
    pub fn read(text: &str) -> Result<Self, CourseError> {
        let text = text.trim();
        let code =
            text.split_once(PARAMETER).map_or(text, |(_, code)| code.split('&').next().unwrap_or(code));
        let is_link = !text.starts_with('{')
            && (code.len() < text.len() || code.starts_with(|first: char| first.is_ascii_digit()));
        let text = if is_link { &link::unpack(code)? } else { text };
        let mut fields = fields_of(text, MARK, VERSION, "assignment")?;
        own_scenarios(&mut fields).for_each(|scenario| *scenario = scenario.to_string().into());
        let assignment: Self =
            serde_json::from_value(fields).map_err(|error| damaged("assignment", error))?;
        assignment.version("", &[])?;
        Ok(assignment)
    }

    fn fields(&self) -> Value {
        let mut fields = serde_json::to_value(self).expect("an assignment holds only what JSON can");
        for scenario in own_scenarios(&mut fields) {
            *scenario =
                scenario.as_str().and_then(|text| serde_json::from_str(text).ok()).unwrap_or_default();
        }
        fields[MARK] = VERSION.into();
        fields
    }

    pub fn file(&self) -> String {
        format!("{:#}\n", self.fields())
    }

    /// The part of the link after its `#`.
    pub fn fragment(&self) -> String {
        format!("{PARAMETER}{}", link::pack(&self.fields().to_string()))
    }

    /// Ties a hand-in to its assignment. It follows from all that decides the answers, and so not from the title.
    pub fn id(&self) -> String {
        let describe = |question: &Question| {
            let Question { kind, routers, highest_cost, poison_reverse, scenario } = question;
            let Some(Ok(own)) = scenario.as_deref().map(scenario_file::parse) else {
                return format!("{} {routers} {highest_cost} {poison_reverse}", kind.name());
            };
            let keys =
                kind.sheet(&own, &[]).map(|sheet| Vec::from_iter(sheet.marks().map(|mark| mark.key.clone())));
            format!("{} {}", kind.name(), keys.unwrap_or_default().join(" "))
        };
        let questions: Vec<String> = self.questions.iter().map(describe).collect();
        format!("{:08x}", hash(&format!("{}\n{}", self.seed, questions.join("\n"))) >> 32)
    }

    /// A student's scenario and sheet for each question, with `answers` marked.
    pub fn version(
        &self,
        student: &str,
        answers: &[Vec<String>],
    ) -> Result<Vec<(Scenario, Sheet)>, CourseError> {
        if !(1..=MAX_QUESTIONS).contains(&self.questions.len()) {
            return Err(CourseError::QuestionCount);
        }
        let seed = hash(&format!("{}\n{}", self.seed, student_key(student)));
        let pose = |(index, question): (usize, &Question)| {
            let scenario = question.scenario(&mut Random::stream(seed, index as u64));
            let answers = answers.get(index).map_or(&[][..], Vec::as_slice);
            let posed = scenario
                .and_then(|scenario| question.kind.sheet(&scenario, answers).map(|sheet| (scenario, sheet)));
            posed.map_err(|cause| CourseError::Question { number: index + 1, cause })
        };
        self.questions.iter().enumerate().map(pose).collect()
    }
}

fn own_scenarios(fields: &mut Value) -> impl Iterator<Item = &mut Value> {
    let questions = fields.get_mut("questions").and_then(Value::as_array_mut).into_iter().flatten();
    questions.filter_map(|question| question.get_mut("scenario")).filter(|scenario| !scenario.is_null())
}
