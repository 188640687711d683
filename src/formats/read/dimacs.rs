//! The formats of the DIMACS challenges: a line `p` with the sizes, then a line for each link.

use super::builder::NetworkBuilder;
use crate::formats::error::{ReadErrorKind, Result};
use crate::formats::limits::{Limit, MAX_LINKS};
use crate::formats::warning::Warning;

const PROBLEMS: [&str; 9] = ["sp", "edge", "edges", "col", "max", "min", "asn", "mat", "tw"];

/// The first words of each line that is no comment.
fn rows(text: &str) -> impl Iterator<Item = (Vec<&str>, usize)> {
    let rows = text.lines().map(|row| row.split_whitespace().take(6).collect::<Vec<_>>()).zip(1..);
    rows.filter(|(words, _)| words.first().is_some_and(|first| !first.starts_with(['c', 'C', '#', '%'])))
}

pub fn is_dimacs(text: &str) -> bool {
    rows(text).next().is_some_and(|(words, _)| {
        matches!(words[..], ["p" | "P", problem, _, _, ..] if PROBLEMS.contains(&problem.to_lowercase().as_str()))
    })
}

pub fn read(text: &str, builder: &mut NetworkBuilder) -> Result<()> {
    let whole = |word: &str, line: usize| {
        word.parse::<u64>().map_err(|_| ReadErrorKind::unexpected("a whole number", word).at(line))
    };
    let mut rows = rows(text);
    let (sizes, top) = rows.next().ok_or(ReadErrorKind::Empty)?;
    let nodes = builder.declare_numbered(whole(sizes[2], top)?, top)?;
    let stated = whole(sizes[3], top)?;
    if stated > 2 * MAX_LINKS as u64 {
        return Err(ReadErrorKind::OverLimit(Limit::Links).at(top));
    }
    let attributes: &[&str] = match sizes[1].to_lowercase().as_str() {
        "max" => &["capacity"],
        "min" => &["least flow", "capacity", "cost"],
        _ => &["cost"],
    };
    let (mut found, mut has_arcs) = (0, false);
    for (words, line) in rows {
        let fields = match words[0] {
            "a" | "A" => {
                builder.ignore_direction();
                has_arcs = true;
                &words[1..]
            }
            "e" | "E" => &words[1..],
            "n" | "v" | "d" | "x" | "s" | "t" => continue,
            _ => &words[..],
        };
        let [a, b, values @ ..] = fields else {
            return Err(ReadErrorKind::missing("this link", "second end").at(line));
        };
        if values.is_empty() && has_arcs && sizes[1] == "sp" {
            return Err(ReadErrorKind::missing("this arc", "length").at(line));
        }
        let node = |word: &str| match whole(word, line)? {
            id if (1..=nodes as u64).contains(&id) => Ok(id as usize - 1),
            _ => Err(ReadErrorKind::unexpected(format!("a node from 1 to {nodes}"), word).at(line)),
        };
        builder.link(node(a)?, node(b)?, line)?;
        attributes.iter().zip(values).for_each(|(key, value)| builder.link_attribute(key, value, line));
        found += 1;
    }
    // Files differ on whether the two directions of an edge count as one. Each arc counts.
    if stated == 2 * found && found > 0 && !has_arcs {
        builder.warnings.add(Warning::HalfOfStatedLinks(top));
    } else if stated != found && 2 * stated != found {
        return Err(ReadErrorKind::WrongLinkCount { stated, found }.at(top));
    }
    Ok(())
}
