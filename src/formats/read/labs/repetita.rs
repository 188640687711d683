//! REPETITA's `.graph`: a table of nodes, then one of directed links that name their ends by row, from 0.

use super::statements;
use crate::formats::error::{ReadErrorKind, Result};
use crate::formats::read::attributes::Attributes;
use crate::formats::read::builder::NetworkBuilder;

fn words(statement: &str) -> Vec<&str> {
    statement.split_whitespace().collect()
}

pub fn is_repetita(text: &str) -> bool {
    let mut rows = statements(text).map(|(statement, _)| statement);
    rows.next().is_some_and(|first| first.starts_with("NODES"))
        && rows.next().is_some_and(|header| header.starts_with("label"))
}

pub fn read(text: &str, builder: &mut NetworkBuilder) -> Result<()> {
    let mut rows = statements(text);
    let (top, top_line) = rows.next().ok_or(ReadErrorKind::Empty)?;
    rows.next();
    let (heading, heading_line) = loop {
        let (row, line) = rows.next().ok_or_else(|| ReadErrorKind::ends_early("before EDGES"))?;
        let fields = words(row);
        if fields[0] == "EDGES" && fields.len() <= 2 {
            break (row, line);
        }
        let (label, place) = fields.split_at(if fields.len() > 2 { fields.len() - 2 } else { fields.len() });
        let mut attributes = Attributes::default();
        attributes.set("label", &label.join(" "));
        // The files that come from the Topology Zoo have longitude and latitude here.
        ["longitude", "latitude"].iter().zip(place).for_each(|(key, value)| attributes.set(key, value));
        builder.declare(&builder.node_count().to_string(), attributes, line)?;
    };
    let stated = |row: &str| words(row).get(1).and_then(|count| count.parse::<u64>().ok());
    let nodes = builder.node_count();
    if stated(top).is_some_and(|stated| stated != nodes as u64) {
        return Err(
            ReadErrorKind::unexpected(format!("NODES {nodes}, as many as are listed"), top).at(top_line)
        );
    }
    let columns = rows.next().map(|(header, _)| words(header)).unwrap_or_default();
    let mut found = 0;
    for (row, line) in rows {
        let fields = words(row);
        if fields.len() < columns.len().max(3) {
            return Err(ReadErrorKind::unexpected(format!("\"{}\"", columns.join(" ")), row).at(line));
        }
        let [a, b] = [fields[1], fields[2]].map(|end| {
            let outside =
                || ReadErrorKind::unexpected(format!("a node's number, below {nodes}"), end).at(line);
            end.parse().ok().filter(|&node| node < nodes).ok_or_else(outside)
        });
        builder.link(a?, b?, line)?;
        columns.iter().zip(fields).skip(3).for_each(|(key, value)| builder.link_attribute(key, value, line));
        found += 1;
    }
    match stated(heading) {
        Some(stated) if stated != found => {
            Err(ReadErrorKind::WrongLinkCount { stated, found }.at(heading_line))
        }
        _ => Ok(()),
    }
}
