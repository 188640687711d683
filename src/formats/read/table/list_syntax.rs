//! Lists of links with brackets or numbering around them, turned into plain rows.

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
        rows.extend([&cells.replace([',', '\n'], " "), "\n"]);
        line = line.max(wanted) + 1;
    }
    Some(rows)
}
