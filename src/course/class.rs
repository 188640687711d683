//! Marking a whole class.

use std::collections::BTreeMap;

use foldhash::HashMap;
use serde::Serialize;
use tsify::Tsify;

use super::collecting::collect;
use super::{Assignment, CourseError, HandIn, NamedFile, class_list, student_key};
use crate::formats::quoted;
use crate::work::Progress;

#[derive(Debug, Serialize, Tsify)]
pub struct ClassReport {
    /// By name.
    pub students: Vec<MarkedStudent>,
    /// For each question, the class's mean score.
    pub means: Vec<f64>,
    pub unmarked: Vec<Unmarked>,
    /// Those on the class list from whom there is no hand-in.
    pub missing: Vec<String>,
    /// CSV, with a row for each student and each missing one.
    pub gradebook: String,
}

/// Scores run from 0 to 1, and every question counts the same.
#[derive(Debug, Serialize, Tsify)]
pub struct MarkedStudent {
    pub name: String,
    pub source: String,
    pub score: f64,
    pub scores: Vec<f64>,
    pub answers: Vec<Vec<String>>,
    /// Such as "not on the class list".
    pub notes: Vec<String>,
}

/// Something that was dropped in and not marked.
#[derive(Debug, Serialize, Tsify)]
pub struct Unmarked {
    pub source: String,
    pub fault: HandInFault,
    pub cause: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "kebab-case")]
pub enum HandInFault {
    Damaged,
    /// It answers another assignment.
    Foreign,
    /// The same student has a later one.
    Repeated,
}

/// Marks the last hand-in of each student in `files`. `class_list` may be empty.
pub async fn mark_class(
    assignment: &Assignment,
    files: &[NamedFile],
    class_list: &str,
    progress: &Progress,
) -> Result<ClassReport, CourseError> {
    let (by_student, mut unmarked) = sort_out(assignment, files);
    let list = class_list::read(class_list);
    // A key that several students share, such as a first name, identifies none of them.
    let mut owners = HashMap::<&str, Option<usize>>::default();
    for (index, listed) in list.iter().enumerate() {
        for key in &listed.keys {
            owners
                .entry(key)
                .and_modify(|owner| {
                    *owner = owner.filter(|&other| other == index || list[other].name == listed.name)
                })
                .or_insert(Some(index));
        }
    }
    let (mut students, mut seen, count) = (Vec::new(), HashMap::<&str, String>::default(), by_student.len());
    for (key, mut all) in by_student {
        all.sort_by(|a, b| (a.1.time, &a.0).cmp(&(b.1.time, &b.0)));
        let Some((source, HandIn { student: name, answers, .. })) = all.pop() else { continue };
        let mut notes =
            Vec::from_iter((!all.is_empty()).then(|| format!("the last of {} hand-ins", all.len() + 1)));
        let cause = format!("{name} handed in more than once, and {source} was marked");
        unmarked.extend(all.into_iter().map(|(source, _)| Unmarked {
            source,
            fault: HandInFault::Repeated,
            cause: cause.clone(),
        }));
        match owners
            .get(key.as_str())
            .copied()
            .flatten()
            .map(|owner| seen.insert(&list[owner].name, name.clone()))
        {
            Some(Some(other)) => notes.push(format!("on the class list, the same student as {other}")),
            None if !list.is_empty() => notes.push("not on the class list".to_owned()),
            _ => {}
        }
        let scores: Vec<f64> =
            assignment.version(&name, &answers)?.iter().map(|(_, sheet)| sheet.score()).collect();
        students.push(MarkedStudent {
            name,
            source,
            score: mean(scores.iter().copied()),
            scores,
            answers,
            notes,
        });
        progress.report(students.len(), count).await;
    }
    let missing: Vec<String> = list
        .iter()
        .map(|listed| listed.name.clone())
        .filter(|name| !seen.contains_key(name.as_str()))
        .collect();
    let means = (0..assignment.questions.len())
        .map(|at| mean(students.iter().map(|student| student.scores[at])))
        .collect();
    let gradebook = gradebook(assignment, &students, &missing);
    Ok(ClassReport { students, means, unmarked, missing, gradebook })
}

type ByStudent = BTreeMap<String, Vec<(String, HandIn)>>;

/// The sound hand-ins with their sources, and the others.
fn sort_out(assignment: &Assignment, files: &[NamedFile]) -> (ByStudent, Vec<Unmarked>) {
    let (id, mut by_student, mut unmarked) = (assignment.id(), ByStudent::new(), Vec::new());
    for (source, found) in collect(files) {
        let (fault, cause) = match found {
            Ok(HandIn { assignment, student, .. }) if assignment != id => {
                (HandInFault::Foreign, format!("{student} answered another assignment"))
            }
            Ok(hand_in) if student_key(&hand_in.student).is_empty() => {
                (HandInFault::Damaged, "it names no student".to_owned())
            }
            Ok(hand_in) => {
                by_student.entry(student_key(&hand_in.student)).or_default().push((source, hand_in));
                continue;
            }
            Err(cause) => (HandInFault::Damaged, cause),
        };
        unmarked.push(Unmarked { source, fault, cause });
    }
    (by_student, unmarked)
}

fn mean(scores: impl ExactSizeIterator<Item = f64>) -> f64 {
    let count = scores.len().max(1);
    scores.fold(0.0, |sum, score| sum + score) / count as f64
}

/// Scores are percentages. The byte-order mark is how Excel recognises UTF-8.
fn gradebook(assignment: &Assignment, students: &[MarkedStudent], missing: &[String]) -> String {
    let questions = assignment
        .questions
        .iter()
        .zip(1..)
        .map(|(question, number)| format!("q{number}_{},", question.kind.name()));
    let mut csv = format!("\u{feff}student,score,{}note,source\n", questions.collect::<String>());
    for MarkedStudent { name, source, score, scores, notes, .. } in students {
        let figures: String =
            [score].into_iter().chain(scores).map(|score| format!("{:.1},", 100.0 * score)).collect();
        csv += &format!("{},{figures}{},{}\n", quoted(name), quoted(&notes.join("; ")), quoted(source));
    }
    let blanks = ",".repeat(assignment.questions.len() + 1);
    csv.extend(missing.iter().map(|name| format!("{},{blanks}\"missing\",\"\"\n", quoted(name))));
    csv
}
