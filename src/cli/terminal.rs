//! Tables, JSON and progress bars.

use std::io::{ErrorKind, Write};

use indicatif::{ProgressBar, ProgressStyle};
use serde::Serialize;

use super::Result;
use crate::formats::grouped;
use crate::graph::Distance;
use crate::interception::{Count, Precision, fraction};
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

/// Prints on standard output. It is no error if the reader, such as `head`, has stopped listening.
pub fn print(text: &str) -> Result<()> {
    let mut output = std::io::stdout().lock();
    match output.write_all(text.as_bytes()).and_then(|()| output.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(format!("standard output: {error}").into())
        }
        _ => Ok(()),
    }
}

/// Prints a line on standard error. If that is closed or full the line is dropped, since there is nowhere to say so.
pub fn note(line: &str) {
    let _ = writeln!(std::io::stderr(), "{}", printable(line));
}

pub fn warn(warning: &str) {
    note(&format!("warning: {warning}"));
}

pub fn print_json(value: &impl Serialize) -> Result<()> {
    print(&(serde_json::to_string_pretty(value)? + "\n"))
}

pub fn print_table(rows: &[impl AsRef<[String]>]) -> Result<()> {
    print(&table(rows))
}

/// Text with its columns lined up. All rows must have the same number of cells.
pub fn table(rows: &[impl AsRef<[String]>]) -> String {
    let width = |column: usize| rows.iter().map(|row| row.as_ref()[column].chars().count()).max();
    let columns = rows.first().map_or(0, |row| row.as_ref().len());
    let widths: Vec<usize> = (0..columns).map(|column| width(column).unwrap_or(0).min(40)).collect();
    let line = |row: &[String]| {
        let cells: Vec<String> =
            row.iter().zip(&widths).map(|(cell, &width)| format!("{:width$}", printable(cell))).collect();
        format!("{}\n", cells.join("  ").trim_end())
    };
    rows.iter().map(|row| line(row.as_ref())).collect()
}

/// A table of two columns: what a figure is, and the figure.
pub fn print_figures(rows: impl IntoIterator<Item = (&'static str, String)>) -> Result<()> {
    print_table(&rows.into_iter().map(|(label, figure)| [label.to_owned(), figure]).collect::<Vec<_>>())
}

/// Replaces control characters, so that text from a file cannot steer the terminal.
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

pub fn intercepted_pairs(count: &Count) -> String {
    qualified(share_of_pairs(count.intercepted, count.pairs), count.precision)
}

pub fn proof(is_proven_best: bool) -> &'static str {
    if is_proven_best { "proven best" } else { "the best found, not proven" }
}

pub fn share_of_pairs(part: u64, whole: u64) -> String {
    format!("{} of {} pairs ({})", grouped(part), grouped(whole), percent(fraction(part, whole)))
}

/// A route in a table, such as "3 via a, b".
pub fn route_cell(belief: Option<Distance>, next_hops: &[&str]) -> String {
    match (belief, next_hops) {
        (None, _) => "∞".to_owned(),
        (Some(belief), []) => belief.to_string(),
        (Some(belief), _) => format!("{belief} via {}", next_hops.join(", ")),
    }
}
