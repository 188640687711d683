//! Finding the hand-ins in what a teacher drops in: files, archives of them, and any text with codes in it.

use super::hand_in::{CODE_START, MARK};
use super::{CourseError, HandIn};
use crate::formats::{each_member, text_of};

pub struct NamedFile {
    pub name: String,
    pub bytes: Vec<u8>,
}

/// A hand-in or the reason why there is none, and where it was found.
pub type Found = (String, Result<HandIn, String>);

pub fn collect(files: &[NamedFile]) -> Vec<Found> {
    let mut found = Vec::new();
    for file in files {
        each_member(&file.name, &file.bytes, &mut |name, content| match content.and_then(text_of) {
            Ok(text) => find_in_text(name, &text, &mut found),
            Err(error) => found.push((name.to_owned(), Err(error.kind().to_string()))),
        });
    }
    found
}

fn find_in_text(name: &str, text: &str, found: &mut Vec<Found>) {
    if text.contains(MARK) || !text.contains(CODE_START) {
        let hand_in = HandIn::from_file(text.trim());
        return found.push((name.to_owned(), hand_in.map_err(|error: CourseError| error.to_string())));
    }
    let is_table = [".csv", ".tsv"].iter().any(|ending| name.to_lowercase().ends_with(ending));
    let has_one_code = !is_table && text.matches(CODE_START).count() == 1;
    // What earlier codes have used up, which may reach into later lines.
    let (mut start, mut used) = (0, 0);
    for (line, number) in text.split_inclusive('\n').zip(1..) {
        let place = |fields: &str| match fields_in_words(fields) {
            _ if has_one_code => name.to_owned(),
            words if words.is_empty() => format!("{name}, line {number}"),
            words => format!("{name}, line {number} ({words})"),
        };
        for (at, _) in line.match_indices(CODE_START) {
            let (hand_in, length) = HandIn::from_code(&text[start + at..]);
            found.push((place(&line[..at]), hand_in.map_err(|error| error.to_string())));
            used = start + at + length;
        }
        if is_table && number > 1 && used <= start && !fields_in_words(line).is_empty() {
            found.push((place(line), Err("this row has no code".to_owned())));
        }
        start += line.len();
    }
}

/// The start of a row, by which a teacher can tell whose it is.
fn fields_in_words(row: &str) -> String {
    let row: String = row.chars().take(80).collect();
    let fields = row
        .split([',', ';', '\t'])
        .map(|field| field.trim().trim_matches('"'))
        .filter(|field| !field.is_empty());
    fields.collect::<Vec<_>>().join(", ")
}
