//! Dictionaries and lists as Python or JavaScript writes them, turned into JSON or into the rows of a table.

use serde::de::IgnoredAny;

use super::cost_values::is_infinity;
use super::cursor::LineFinder;

/// `(a, b)` on each line, or Python's `[(a, b), (b, c)]`, as one row for each pair.
pub fn tuples_as_rows(text: &str) -> Option<String> {
    let logged = text.split_once("*** Adding links:");
    let text = logged.and_then(|(_, after)| after.trim_start().lines().next()).unwrap_or(text).trim();
    let list = [("[", "]"), ("{", "}"), ("EdgeView([", "])")]
        .iter()
        .find_map(|(open, close)| text.strip_prefix(open)?.strip_suffix(close));
    let mut rest = list.unwrap_or(text).trim();
    // networkx writes a grid's link as two tuples on one line.
    let may_share_lines = list.is_some() || !rest.contains('\n');
    // Mininet prints all links on one line, with only spaces between them.
    let is_log = !rest.contains('\n') && (logged.is_some() || rest.matches('(').nth(2).is_some());
    let mut rows = String::new();
    while !rest.is_empty() {
        let (fields, after) = rest.strip_prefix('(')?.split_once(')')?;
        rest = after.trim_start_matches(|letter: char| letter == ',' || letter.is_whitespace());
        let gap = &after[..after.len() - rest.len()];
        let is_apart =
            rest.is_empty() || is_log || gap.contains('\n') || may_share_lines && gap.contains(',');
        if !is_apart || !fields.contains(',') || fields.contains(['(', '\n']) {
            return None;
        }
        rows.extend([fields, "\n"]);
    }
    (!rows.is_empty()).then_some(rows)
}

/// A program's list of lists, such as `cost = [[0, 4], [4, 0]]`, as rows with spaces between their cells.
/// Each row stays on its line, unless it shares that with another. The text begins on `first_line`.
pub fn lists_as_rows(text: &str, first_line: usize) -> Option<String> {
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

/// `None` unless the text is such a literal and differs from JSON by more than a slip. Lines keep their numbers.
pub fn as_json(text: &str) -> Option<String> {
    let start = text.find(['{', '['])?;
    let name = text[..start].trim();
    let is_assignment = name
        .strip_suffix('=')
        .is_some_and(|name| name.chars().all(|letter| letter.is_alphanumeric() || " _.".contains(letter)));
    if !is_assignment && (!name.is_empty() || serde_json::from_str::<IgnoredAny>(text).is_ok()) {
        return None;
    }
    let mut json: String = text[..start].matches('\n').collect();
    let mut rest = text[start..].trim_end().trim_end_matches(';');
    let (mut is_foreign, mut last_comma) = (is_assignment, None);
    while let Some(first) = rest.chars().next() {
        let length = token_length(rest, first)?;
        let (token, after) = rest.split_at(length);
        rest = after;
        match first {
            '#' => continue,
            _ if first.is_whitespace() => {
                json.push(first);
                continue;
            }
            '}' | ']' | ')' => {
                if let Some(at) = last_comma {
                    json.replace_range(at..=at, " ");
                }
                json.push(if first == ')' { ']' } else { first });
            }
            '(' => json.push('['),
            '{' | '[' | ',' | ':' | '"' => json.push_str(token),
            '\'' => json.push_str(&quoted(&token[1..length - 1].replace("\\'", "'"))),
            _ if after.trim_start().starts_with(':') => {
                is_foreign = true;
                json.push_str(&quoted(token));
            }
            _ => json.push_str(&value(token)),
        }
        is_foreign |= first == '\'' || first == '(';
        last_comma = (first == ',').then(|| json.len() - 1);
    }
    is_foreign.then_some(json)
}

/// `None` for a string that is never closed.
fn token_length(rest: &str, first: char) -> Option<usize> {
    let is_sign = |letter: char| letter.is_whitespace() || "{}[](),:".contains(letter);
    match first {
        '"' | '\'' => {
            let mut is_escaped = false;
            let is_closing = |letter: char| {
                let was_escaped = is_escaped;
                is_escaped = letter == '\\' && !was_escaped;
                letter == first && !was_escaped
            };
            Some(rest[1..].find(is_closing)? + 2)
        }
        '#' => Some(rest.find('\n').unwrap_or(rest.len())),
        _ if is_sign(first) => Some(first.len_utf8()),
        _ if rest.starts_with("float(") => Some(rest.find(')')? + 1),
        _ => Some(rest.find(is_sign).unwrap_or(rest.len())),
    }
}

fn quoted(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}

fn value(word: &str) -> String {
    match word {
        "True" | "False" | "true" | "false" | "null" => word.to_lowercase(),
        "None" => "null".to_owned(),
        _ if word.parse::<f64>().is_ok() && !is_infinity(word) => word.to_owned(),
        _ => quoted(word),
    }
}
