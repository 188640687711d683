//! `waylay mark`.

use std::path::{Path, PathBuf};

use clap::Args;

use super::Result;
use super::files::{NewFile, write_all};
use super::input::read_with;
use super::terminal::{note, print, print_json, warn, with_progress};
use crate::course::{Assignment, NamedFile, mark_class};
use crate::formats::text_of;

#[derive(Args)]
pub struct Arguments {
    /// The assignment's file, or its link
    assignment: String,
    /// Hand-ins, a course system's zip of them, or a CSV with a column of codes
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// The students' names or numbers, so that the missing ones are listed
    #[arg(long, value_name = "FILE")]
    class_list: Option<PathBuf>,
    /// Where to write the gradebook [default: standard output]
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
}

pub fn run(Arguments { assignment, files, class_list, output }: Arguments, json: bool) -> Result<()> {
    let assignment = match assignment.contains("#assignment=") {
        true => Assignment::read(&assignment)?,
        false => Assignment::read(&read_with(Path::new(&assignment), text_of)?)
            .map_err(|error| format!("{assignment}: {error}"))?,
    };
    // The page knows no folders, and the two gradebooks are to be the same.
    let read = |path: &PathBuf| -> Result<NamedFile> {
        let name = path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned();
        Ok(NamedFile { name, bytes: read_with(path, |bytes| Ok(bytes.to_vec()))? })
    };
    let files = files.iter().map(read).collect::<Result<Vec<_>>>()?;
    let class_list = class_list.map(|path| read_with(&path, text_of)).transpose()?.unwrap_or_default();
    let report =
        with_progress(async |progress| mark_class(&assignment, &files, &class_list, progress).await)?;
    report.unmarked.iter().for_each(|one| warn(&format!("{} was not marked: {}", one.source, one.cause)));
    report.missing.iter().for_each(|name| warn(&format!("{name} has handed nothing in")));
    note(&format!("marked: {}, not marked: {}", report.students.len(), report.unmarked.len()));
    match output {
        Some(path) => write_all(&[NewFile { path, text: &report.gradebook, is_executable: false }])?,
        None if !json => print(&report.gradebook)?,
        None => {}
    }
    if json { print_json(&report) } else { Ok(()) }
}
