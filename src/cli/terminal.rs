//! Tables, JSON and progress bars.

use std::io::{ErrorKind, Write};

use indicatif::{ProgressBar, ProgressStyle};
use serde::Serialize;

use super::Result;
use crate::formats::grouped;
use crate::interception::{Precision, fraction};
use crate::work::{Progress, block_on};

const BAR_STEPS: u64 = 1000;

/// Runs a job with a progress bar on stderr, if that is a terminal.
pub fn with_progress<T>(job: impl AsyncFnOnce(&Progress) -> T) -> T {
    let style =
        ProgressStyle::with_template("{wide_bar} {percent:>3} %").unwrap_or(ProgressStyle::default_bar());
    let bar = ProgressBar::new(BAR_STEPS).with_style(style);
    let shown = bar.clone();
    let result =
        block_on(job(&Progress::new(move |done| shown.set_position((done * BAR_STEPS as f64) as u64))));
    bar.finish_and_clear();
    result
}

/// A reader that has stopped listening, such as `head`, is no error.
pub fn print(text: &str) -> Result<()> {
    match std::io::stdout().write_all(text.as_bytes()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(()),
    }
}

pub fn print_json(value: &impl Serialize) -> Result<()> {
    print(&(serde_json::to_string_pretty(value)? + "\n"))
}

/// All rows have the same number of cells.
pub fn print_table(rows: &[impl AsRef<[String]>]) -> Result<()> {
    let width = |column: usize| rows.iter().map(|row| row.as_ref()[column].chars().count()).max();
    let columns = rows.first().map_or(0, |row| row.as_ref().len());
    let widths: Vec<usize> = (0..columns).map(|column| width(column).unwrap_or(0).min(40)).collect();
    let line = |row: &[String]| {
        let cells: Vec<String> =
            row.iter().zip(&widths).map(|(cell, &width)| format!("{:width$}", printable(cell))).collect();
        format!("{}\n", cells.join("  ").trim_end())
    };
    print(&rows.iter().map(|row| line(row.as_ref())).collect::<String>())
}

/// Keeps a file's text from steering the terminal.
pub fn printable(text: &str) -> String {
    text.replace(char::is_control, "\u{fffd}")
}

pub fn percent(fraction: f64) -> String {
    format!("{:.2} %", 100.0 * fraction)
}

/// A figure, with words that say so if it is not exact.
pub fn qualified(figure: String, precision: Precision) -> String {
    match precision {
        Precision::Exact => figure,
        Precision::LowerBound => format!("at least {figure}"),
        Precision::Unproven => format!("{figure}, under a plan that is not proven optimal"),
        Precision::Estimate => format!("about {figure}"),
    }
}

pub fn share_of_pairs(part: u64, whole: u64) -> String {
    format!("{} of {} pairs ({})", grouped(part), grouped(whole), percent(fraction(part, whole)))
}
