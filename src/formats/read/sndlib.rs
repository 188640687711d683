//! SNDlib's native format. Its demands become the scenario's traffic.

use super::attributes::Attributes;
use super::builder::NetworkBuilder;
use super::cursor::{number, starts_with_any_case};
use crate::formats::error::{ReadErrorKind, Result};
use crate::formats::wording::excerpt;

pub fn is_sndlib(text: &str) -> bool {
    let first =
        text.lines().map(str::trim).find(|line| !line.is_empty() && !line.starts_with('#')).unwrap_or("");
    starts_with_any_case(first, "?SNDlib")
        || ["nodes", "meta"]
            .iter()
            .any(|word| first.strip_suffix('(').is_some_and(|start| start.trim().eq_ignore_ascii_case(word)))
}

pub fn read(text: &str, builder: &mut NetworkBuilder) -> Result<()> {
    builder.expects_declarations = true;
    let (mut section, mut depth, mut last_line) = (String::new(), 0_usize, 0);
    for (row, line) in text.lines().zip(1..) {
        let row = row.split('#').next().unwrap_or("").trim();
        let words: Vec<&str> = row
            .split(|letter: char| letter.is_whitespace() || letter == '(' || letter == ')')
            .filter(|word| !word.is_empty())
            .take(6)
            .collect();
        let malformed = |form: &str| ReadErrorKind::unexpected(format!("\"{form}\""), row).at(line);
        match (depth, section.as_str(), &words[..]) {
            (_, _, []) => {}
            (0, _, [name, ..]) => section = name.to_ascii_uppercase(),
            (_, "NODES", [id, place @ ..]) => {
                let mut attributes = Attributes::default();
                ["longitude", "latitude"]
                    .iter()
                    .zip(place)
                    .for_each(|(key, value)| attributes.set(key, value));
                builder.declare(id, attributes, line)?;
            }
            (_, "LINKS", [_, a, b, numbers @ ..]) => {
                builder.ignore_weights();
                builder.link_ids(a, b, line)?;
                // The third is the routing cost, which most files leave at 0.
                if let Some(cost) = numbers.get(2).filter(|cost| number(cost).is_some_and(|cost| cost != 0.0))
                {
                    builder.link_cost(cost, line);
                }
            }
            (_, "LINKS", _) => return Err(malformed("id ( source target )")),
            (_, "DEMANDS", [_, source, target, _, amount, ..]) if number(amount).is_some() => {
                builder.demand(source, target, amount, line)?
            }
            (_, "DEMANDS", _) => return Err(malformed("id ( source target ) unit amount")),
            _ => {}
        }
        depth = (depth + row.matches('(').count()).saturating_sub(row.matches(')').count());
        last_line = line;
    }
    if depth > 0 {
        Err(ReadErrorKind::ends_early(format!("inside {}", excerpt(&section))).at(last_line))
    } else {
        Ok(())
    }
}
