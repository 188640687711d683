//! Lists of links with brackets or numbering around them, turned into plain rows.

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
