//! Lists with brackets, numbering, captions or indentation around their items, turned into plain rows.

use super::lines::lines;
use crate::formats::read::cost_values::cost_number;
use crate::formats::read::cursor::LineFinder;

/// `(a, b)` on each line, or Python's `[(a, b), (b, c)]`, as one row for each pair.
pub fn without_tuples(text: &str) -> Option<String> {
    let text = text.trim();
    let list = [("[", "]"), ("{", "}"), ("EdgeView([", "])")]
        .iter()
        .find_map(|(open, close)| text.strip_prefix(open)?.strip_suffix(close));
    let mut rest = list.unwrap_or(text).trim();
    // networkx writes a grid's link as two tuples on one line.
    let may_share_lines = list.is_some() || !rest.contains('\n');
    let mut rows = String::new();
    while !rest.is_empty() {
        let (fields, after) = rest.strip_prefix('(')?.split_once(')')?;
        rest = after.trim_start_matches(|letter: char| letter == ',' || letter.is_whitespace());
        let gap = &after[..after.len() - rest.len()];
        let is_apart = rest.is_empty() || gap.contains('\n') || may_share_lines && gap.contains(',');
        if !is_apart || !fields.contains(',') || fields.contains(['(', '\n']) {
            return None;
        }
        rows.extend([fields, "\n"]);
    }
    (!rows.is_empty()).then_some(rows)
}

/// Lines that begin with `1.`, `2.` and so on, without those numbers.
pub fn without_numbering(text: &str) -> Option<String> {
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

/// A program's list of lists, such as `cost = [[0, 4], [4, 0]]`, as rows with spaces between their cells.
/// Each row stays on its line, unless it shares that with another. The text begins on `first_line`.
pub fn without_brackets(text: &str, first_line: usize) -> Option<String> {
    const OPENING: [char; 2] = ['[', '{'];
    const CLOSING: [char; 2] = [']', '}'];
    let is_filler =
        |text: &str| text.chars().all(|letter| letter.is_whitespace() || ",;)]}".contains(letter));
    let first = text.trim_start().lines().next()?;
    let name = first.split_once('=').map_or("", |(name, _)| name);
    let after_name = first[name.len()..]
        .trim_start_matches(['=', ' '])
        .trim_start_matches("np.")
        .trim_start_matches("array(");
    if !after_name.starts_with(OPENING) && (name.is_empty() || !after_name.is_empty()) {
        return None;
    }
    let start = text.len() - text.trim_start().len() + first.len() - after_name.len();
    let (mut rows, mut lines, mut line) = (String::new(), LineFinder::new(text), 1);
    for piece in text[start..].split(OPENING).filter(|piece| !is_filler(piece)) {
        let (cells, after) = piece.split_once(CLOSING)?;
        if !is_filler(after) || cells.contains(':') {
            return None;
        }
        let wanted = lines.of(cells) + first_line - 1;
        rows.extend((line..wanted).map(|_| '\n'));
        rows.extend([&cells.replace([',', '\n'], " ").replace(';', "\n"), "\n"]);
        line = line.max(wanted) + 1;
    }
    Some(rows)
}

/// Rows that each end in their only semicolon, without it.
pub fn without_semicolons(text: &str) -> Option<String> {
    let is_statement = |row: &str| row.strip_suffix(';').is_some_and(|row| !row.contains(';'));
    lines(text)
        .all(|line| is_statement(line.text))
        .then(|| text.lines().flat_map(|line| [line.trim_end().trim_end_matches(';'), "\n"]).collect())
}

/// A table in Markdown, without the bar that begins each row.
pub fn without_first_bars(text: &str) -> Option<String> {
    lines(text).all(|line| line.text.starts_with('|')).then(|| {
        text.lines().flat_map(|line| [line.trim_start().strip_prefix('|').unwrap_or(line), "\n"]).collect()
    })
}

/// `Router A: B 4, C 1` on each line, without the word that the neighbours' names lack.
pub fn without_captions(text: &str) -> Option<String> {
    fn bare(line: &str) -> Option<&str> {
        let (caption, rest) = line.trim_start().split_once(' ')?;
        let (name, after) = rest.split_once([':', '-', '→', '|'])?;
        let is_caption = ["router", "node"].iter().any(|known| caption.eq_ignore_ascii_case(known));
        let is_name = !name.trim().is_empty() && name.trim().chars().all(char::is_alphanumeric);
        (is_caption && is_name && !after.contains(caption)).then_some(rest)
    }
    let names =
        || lines(text).filter_map(|line| bare(line.text)?.split(|c: char| !c.is_alphanumeric()).next());
    let is_neighbour = |name: &str| {
        let mut rests = lines(text).take(20).filter_map(|line| bare(line.text));
        rests.any(|rest| rest.split(|c: char| !c.is_alphanumeric()).skip(1).any(|word| word == name))
    };
    (lines(text).all(|line| bare(line.text).is_some()) && names().take(20).any(is_neighbour))
        .then(|| text.lines().flat_map(|line| [bare(line).unwrap_or(line), "\n"]).collect())
}

/// Each router's neighbours indented below it, as in YAML, moved up to its line.
pub fn without_indentation(text: &str) -> Option<String> {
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
