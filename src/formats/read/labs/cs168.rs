//! The `.topo` of Berkeley's CS168 simulator: `h` declares a host, `s` a switch that routes, and `l` links two of them.

use super::statements;
use crate::formats::error::{ReadErrorKind, Result};
use crate::formats::read::attributes::Attributes;
use crate::formats::read::builder::NetworkBuilder;
use crate::formats::wording::excerpt;

fn words(statement: &str) -> Vec<&str> {
    statement.split_whitespace().take_while(|word| !word.starts_with('#')).take(5).collect()
}

/// An edge list may have nodes called h, s and l too, so some link must join two declared names.
pub fn is_topo(text: &str) -> bool {
    let rows = statements(text).map(|(statement, _)| words(statement));
    let rows: Vec<Vec<&str>> =
        rows.take_while(|words| matches!(words[..], ["h" | "H" | "s" | "S" | "l" | "L", _, ..])).collect();
    let is_link = |words: &&Vec<&str>| words[0].eq_ignore_ascii_case("l");
    let declared: foldhash::HashSet<&str> =
        rows.iter().filter(|words| !is_link(words) && words.len() == 2).map(|words| words[1]).collect();
    rows.iter()
        .filter(is_link)
        .any(|words| words.len() > 2 && declared.contains(words[1]) && declared.contains(words[2]))
}

pub fn read(text: &str, builder: &mut NetworkBuilder) -> Result<()> {
    // A link may precede the declarations of its ends.
    for (statement, line) in statements(text) {
        if let ["h" | "H" | "s" | "S", name] = words(statement)[..] {
            builder.declare(name, Attributes::default(), line)?;
        }
    }
    for (statement, line) in statements(text) {
        match words(statement)[..] {
            ["h" | "H" | "s" | "S", _] => {}
            ["l" | "L", a, b, ref latency @ ..] if latency.len() < 2 => {
                let [a, b] = [a, b].map(|name| {
                    builder
                        .find(name)
                        .ok_or_else(|| ReadErrorKind::UnlistedNode(format!("\"{}\"", excerpt(name))).at(line))
                });
                builder.link(a?, b?, line)?;
                builder.link_cost(latency.first().unwrap_or(&"1"), line);
            }
            _ => {
                return Err(ReadErrorKind::unexpected(
                    "\"h name\", \"s name\" or \"l one other latency\"",
                    statement,
                )
                .at(line));
            }
        }
    }
    Ok(())
}
