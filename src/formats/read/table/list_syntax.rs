//! Lists with numbering, captions or indentation around their items, turned into plain rows.

use super::rows::Rows;
use super::sample::{sample, share_names};
use crate::formats::options::Separator;
use crate::formats::read::cost_values::cost_number;

/// The plain rows of a list that has any such syntax on all its lines.
pub fn plain_rows(text: &str) -> Option<String> {
    let syntaxes =
        [without_numbering, without_indentation, without_captions, without_cost_function, without_semicolons];
    syntaxes.iter().find_map(|without| without(text))
}

/// Lines that begin with `1.`, `2.` and so on, without those numbers.
fn without_numbering(text: &str) -> Option<String> {
    let (mut rows, mut count) = (String::new(), 0);
    for line in text.lines().map(str::trim_start) {
        if !line.is_empty() {
            count += 1;
            let item =
                line.strip_prefix(&count.to_string())?.strip_prefix(['.', ')'])?.strip_prefix([' ', '\t'])?;
            // "1. 2." is a pair of numbers.
            rows.push_str(
                Some(item).filter(|item| !item.ends_with('.') || item.contains(char::is_alphabetic))?,
            );
        }
        rows.push('\n');
    }
    (count > 1).then_some(rows)
}

/// Each row as `bare` leaves it, if that accepts them all. Blank lines and comments stay.
fn each_row<'a>(text: &'a str, bare: impl Fn(&'a str) -> Option<&'a str>) -> Option<String> {
    let is_aside = |line: &str| line.is_empty() || line.starts_with(['#', '%']) || line.starts_with("//");
    let lines = text.lines().map(str::trim).map(|line| if is_aside(line) { Some(line) } else { bare(line) });
    lines.flat_map(|line| [line, Some("\n")]).collect()
}

/// Rows that each end in their only semicolon, without it.
fn without_semicolons(text: &str) -> Option<String> {
    each_row(text, |row| row.strip_suffix(';').filter(|row| !row.contains(';')))
}

/// A textbook's `c(u,v) = 2` on each line, without the `c`.
fn without_cost_function(text: &str) -> Option<String> {
    each_row(text, |row| {
        let bracket = row.find('(').filter(|_| row.contains('='))?;
        ["c", "w", "d", "cost"].contains(&row[..bracket].to_lowercase().trim()).then(|| &row[bracket..])
    })
}

/// `Router A: B 4, C 1` on each line, without the word that the neighbours' names lack.
fn without_captions(text: &str) -> Option<String> {
    let rows = each_row(text, |row| {
        let (caption, rest) = row.split_once(' ')?;
        let (name, after) = rest.split_once([':', '-', '→', '|'])?;
        let is_caption = ["router", "node"].iter().any(|known| caption.eq_ignore_ascii_case(known));
        (is_caption && name.trim().chars().all(char::is_alphanumeric) && !after.contains(caption))
            .then_some(rest)
    })?;
    share_names(&sample(Rows::new(&rows, Separator::Signs)), [0, 1]).then_some(rows)
}

/// Each router's neighbours indented below it, as in YAML, moved up to its line.
fn without_indentation(text: &str) -> Option<String> {
    let is_name =
        |name: &str| name.chars().all(|letter| letter.is_alphanumeric() || "_.\"'".contains(letter));
    let (mut rows, mut skipped_lines) = (String::new(), 0);
    // The router's indentation, and whether it has a neighbour yet.
    let mut router: Option<(usize, bool)> = None;
    let mut has_links = false;
    for line in text.lines() {
        let (item, depth) = (line.trim(), line.len() - line.trim_start().len());
        if item.is_empty() || item.starts_with('#') || item == "---" {
            skipped_lines += 1;
        } else if let Some(name) = item.strip_suffix(':') {
            if !is_name(name) || ["links", "edges", "neighbors", "neighbours"].contains(&name) {
                return None;
            }
            // A heading directly above a deeper one is a wrapper.
            if router.is_some_and(|(above, is_linked)| above < depth && !is_linked) {
                rows.truncate(rows.rfind('\n').map_or(0, |end| end + 1));
            }
            rows.extend((0..std::mem::replace(&mut skipped_lines, 1)).map(|_| '\n'));
            rows.push_str(item);
            router = Some((depth, false));
        } else {
            let (_, is_linked) =
                router.as_mut().filter(|(above, _)| *above < depth || item.starts_with("- "))?;
            let item = item.trim_start_matches("- ");
            let (name, cost) = item.split_once([':', ' ']).unwrap_or((item, "1"));
            if !is_name(name) || cost_number(cost).is_none() {
                return None;
            }
            rows.extend([if *is_linked { ", " } else { " " }, item]);
            (*is_linked, has_links, skipped_lines) = (true, true, skipped_lines + 1);
        }
    }
    has_links.then_some(rows)
}
