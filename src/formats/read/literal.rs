//! Dictionaries and lists as Python or JavaScript writes them, turned into JSON.

use serde::de::IgnoredAny;

use super::cost_values::is_infinity;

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
