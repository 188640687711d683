//! Jobs for setting, answering and marking homework.

use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::arrays::Uint8Array;
use super::documents::Doc;
use super::problem::Problem;
use super::{Engine, Job};
use crate::course::{
    self, Assignment, CourseError, HIGHEST_COSTS, HandIn, Kind, KindInfo, NamedFile, ROUTERS, Sheet,
};
use crate::formats::text_of;

impl From<CourseError> for Problem {
    fn from(error: CourseError) -> Self {
        Self::new(error.to_string())
    }
}

/// What a teacher can choose. Each range is its least and its greatest value.
#[derive(Serialize, Tsify)]
pub struct QuestionChoices {
    kinds: Vec<KindInfo>,
    routers: [usize; 2],
    highest_cost: [u32; 2],
}

#[derive(Deserialize, Tsify)]
pub struct NoRequest {}

#[derive(Deserialize, Tsify)]
pub struct DroppedFile {
    name: String,
    bytes: Uint8Array,
}

/// An assignment in all its forms.
#[derive(Serialize, Tsify)]
pub struct SetAssignment {
    assignment: Assignment,
    id: String,
    file: String,
    /// The part of its link after the `#`.
    fragment: String,
}

impl From<Assignment> for SetAssignment {
    fn from(assignment: Assignment) -> Self {
        Self { id: assignment.id(), file: assignment.file(), fragment: assignment.fragment(), assignment }
    }
}

#[derive(Deserialize, Tsify)]
pub struct VersionRequest {
    assignment: Assignment,
    student: String,
    /// With answers, even none, the sheets come marked and with their keys.
    #[serde(default)]
    answers: Option<Vec<Vec<String>>>,
}

/// One student's version of an assignment.
#[derive(Serialize, Tsify)]
pub struct StudentVersion {
    /// The same for every way to type the student's name.
    key: String,
    questions: Vec<PosedQuestion>,
}

#[derive(Serialize, Tsify)]
pub struct PosedQuestion {
    doc: Doc,
    sheet: Sheet,
    /// From 0 to 1. It is 0 where the key is hidden.
    score: f64,
}

#[derive(Serialize, Tsify)]
pub struct PackedHandIn {
    file: String,
    code: String,
}

#[derive(Deserialize, Tsify)]
pub struct MarkRequest {
    assignment: Assignment,
    files: Vec<DroppedFile>,
    #[serde(default)]
    class_list: Option<DroppedFile>,
}

#[wasm_bindgen]
impl Engine {
    /// The kinds of question, and the limits of their settings.
    #[wasm_bindgen(js_name = questionChoices, unchecked_return_type = "JobOf<QuestionChoices>")]
    pub fn question_choices(&self, request: Ts<NoRequest>) -> Job {
        self.job(request, async |_, _| {
            Ok(QuestionChoices {
                kinds: Kind::ALL.iter().map(|kind| kind.info()).collect(),
                routers: [*ROUTERS.start(), *ROUTERS.end()],
                highest_cost: [*HIGHEST_COSTS.start(), *HIGHEST_COSTS.end()],
            })
        })
    }

    /// The assignment's file and link, if every question can be set.
    #[wasm_bindgen(js_name = setAssignment, unchecked_return_type = "JobOf<SetAssignment>")]
    pub fn set_assignment(&self, request: Ts<Assignment>) -> Job {
        self.job(request, async |assignment: Assignment, _| {
            assignment.version("", &[])?;
            Ok(SetAssignment::from(assignment))
        })
    }

    /// The assignment in a file or a link.
    #[wasm_bindgen(js_name = readAssignment, unchecked_return_type = "JobOf<SetAssignment>")]
    pub fn read_assignment(&self, request: Ts<DroppedFile>) -> Job {
        self.job(request, async |file: DroppedFile, _| {
            Ok(SetAssignment::from(Assignment::read(&text_of(&file.bytes.0)?)?))
        })
    }

    /// A student's questions.
    #[wasm_bindgen(js_name = studentVersion, unchecked_return_type = "JobOf<StudentVersion>")]
    pub fn student_version(&self, request: Ts<VersionRequest>) -> Job {
        self.job(request, async |VersionRequest { assignment, student, answers }, tools| {
            let mut questions = Vec::new();
            for (scenario, sheet) in assignment.version(&student, answers.as_deref().unwrap_or_default())? {
                let sheet = if answers.is_some() { sheet } else { sheet.without_key() };
                questions.push(PosedQuestion {
                    doc: Doc::laid_out(scenario, &tools.progress).await,
                    score: sheet.score(),
                    sheet,
                });
            }
            Ok(StudentVersion { key: course::student_key(&student), questions })
        })
    }

    /// A student's answers as a file and as a code.
    #[wasm_bindgen(js_name = packHandIn, unchecked_return_type = "JobOf<PackedHandIn>")]
    pub fn pack_hand_in(&self, request: Ts<HandIn>) -> Job {
        self.job(request, async |hand_in: HandIn, _| {
            Ok(PackedHandIn { file: hand_in.file(), code: hand_in.code() })
        })
    }

    /// The marks of all hand-ins in some files.
    #[wasm_bindgen(js_name = markClass, unchecked_return_type = "JobOf<ClassReport>")]
    pub fn mark_class(&self, request: Ts<MarkRequest>) -> Job {
        self.job(request, async |MarkRequest { assignment, files, class_list }, tools| {
            let files = Vec::from_iter(
                files.into_iter().map(|file| NamedFile { name: file.name, bytes: file.bytes.0 }),
            );
            let class_list = class_list.map(|file| text_of(&file.bytes.0)).transpose()?.unwrap_or_default();
            Ok(course::mark_class(&assignment, &files, &class_list, &tools.progress).await?)
        })
    }
}
