//! The numbers of nodes and links that a file states at its top.

use foldhash::HashSet;

use super::lines::Line;
use super::sample::MAX_SAMPLE_ROWS;
use crate::formats::error::Result;
use crate::formats::read::builder::NetworkBuilder;
use crate::formats::read::cursor::number;
use crate::formats::remedy::TableDoubt;

/// What the first lines state.
pub struct Counts {
    pub line: usize,
    pub nodes: u64,
    pub links: Option<u64>,
}

impl Counts {
    /// Holds the network that was read to the counts. Adds the numbered nodes that they imply and no link names.
    pub fn check(&self, is_matrix: bool, builder: &mut NetworkBuilder) -> Result<Option<TableDoubt>> {
        let (nodes, [listed, distinct]) = (builder.node_count() as u64, builder.link_counts());
        let fits_links = |stated: u64| [listed, distinct, 2 * distinct].contains(&stated) && !is_matrix;
        let disagreement = |what, stated, found| Ok(Some(TableDoubt::WrongCount { what, stated, found }));
        // Above a matrix the second number may be that of its columns.
        if let Some(stated) = self.links.filter(|&stated| !is_matrix && !fits_links(stated)) {
            return disagreement("links", stated, listed);
        }
        // A lone count may be that of the links.
        if nodes == self.nodes || self.links.is_none() && !is_matrix && self.nodes == listed && listed > nodes
        {
            return Ok(None);
        }
        let first = u64::from(builder.find("0").is_none());
        let ids = first..self.nodes.saturating_add(first);
        let are_numbered = builder
            .ids()
            .all(|id| id.parse().is_ok_and(|number: u64| ids.contains(&number) && number.to_string() == id));
        // Without the last node or a count of links, the file may as well have been cut short.
        let is_complete = self.links.is_some() || builder.find(&(ids.end - 1).to_string()).is_some();
        if is_matrix || !are_numbered || !is_complete {
            return disagreement("nodes", self.nodes, nodes);
        }
        for id in ids.map(|id| id.to_string()) {
            if builder.find(&id).is_none() {
                builder.node(&id, self.line)?;
                builder.warnings.count("Nodes that are counted but have no link", || id);
            }
        }
        Ok(None)
    }
}

/// Whether two numbers above these rows count the nodes and links, rather than being a link themselves.
pub fn are_counts<'a>(nodes: u64, links: u64, rows: impl Iterator<Item = Line<'a>> + Clone) -> bool {
    let sample = || rows.clone().take(MAX_SAMPLE_ROWS);
    if nodes < 2 || links > nodes.saturating_mul(nodes) {
        return false;
    }
    let fits_links = || rows.clone().take((links as usize).saturating_add(1)).count() as u64 == links;
    let ends = || rows.clone().flat_map(Line::ends).collect::<HashSet<&str>>();
    let pair = [nodes, links].map(|count| count.to_string());
    let is_wider =
        |row: Line| row.width() > 2 && row.words().nth(2).is_some_and(|third| !third.starts_with('{'));
    if sample().all(|row| row.ends().all(|end| number(end).is_none()) || is_wider(row)) {
        let ends = ends();
        return nodes == links
            || fits_links()
            || ends.len() as u64 == nodes
            || !pair.iter().all(|end| ends.contains(end.as_str()));
    }
    // The row looks like the others, so only two exact counts tell it from a link. In a tiny file even that is chance.
    let adds_link = || {
        let is_same = |row: Line| pair.iter().all(|end| row.ends().any(|other| other == end));
        nodes != links && ends().contains(pair[0].as_str()) && !rows.clone().any(is_same)
    };
    fits_links() && ends().len() as u64 == nodes && (links > 3 || !adds_link())
}
