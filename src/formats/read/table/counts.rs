//! The numbers of nodes and links that a file states at its top.

use foldhash::HashSet;

use super::rows::{Row, Rows};
use super::sample::sample;
use crate::formats::error::Result;
use crate::formats::read::builder::NetworkBuilder;
use crate::formats::read::cursor::number;
use crate::formats::remedy::TableDoubt;
use crate::formats::wording::letters_and_digits;

const COUNTED_WORDS: [&str; 6] = ["nodes", "routers", "vertices", "servers", "links", "edges"];

/// What the first lines state.
pub struct Counts {
    pub line: usize,
    pub text: String,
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

pub fn is_counted_word(word: &str) -> bool {
    COUNTED_WORDS.iter().any(|counted| letters_and_digits(word).ends_with(counted))
}

/// The numbers of a row such as `4`, `4 5`, `n = 4`, `4 routers` or `Number of routers: 4`.
pub fn stated(row: &Row) -> Option<Vec<u64>> {
    let is_sentence = row.text.to_lowercase().contains("number of");
    let is_caption =
        |word: &str| is_sentence || is_counted_word(word) || word.len() == 1 && row.text.contains('=');
    let numbers = row.filled().filter(|word| number(word).is_some() || !is_caption(word));
    let counts: Vec<u64> = numbers.map(|word| word.parse().ok()).collect::<Option<_>>()?;
    let is_link = row.text.contains(['-', '>', '→', '↔', '–', '{', '('])
        || counts.len() == row.width() && row.gap(1).contains(':');
    ((1..=2).contains(&counts.len()) && !is_link).then_some(counts)
}

/// What two bare numbers above the other rows are.
#[derive(PartialEq)]
pub enum Pair {
    Counts,
    Link,
    Either,
}

/// Above rows of another look, two numbers are counts, unless they are two of the nodes and count nothing.
/// Above rows like themselves, they are counts only if both are exact.
pub fn judge_pair([nodes, links]: [u64; 2], below: &Rows) -> Pair {
    if nodes < 2 || links > nodes.saturating_mul(nodes) {
        return Pair::Link;
    }
    let rows = || below.clone().flatten();
    let looks_different =
        |row: &Row| row.ends().all(|end| number(end).is_none()) || row.width() > 2 && !row.text.contains('{');
    let are_different = sample(below.clone()).iter().all(looks_different);
    let counts_links = rows().take((links as usize).saturating_add(1)).count() as u64 == links;
    if !are_different && !counts_links {
        return Pair::Link;
    }
    let ends: HashSet<String> =
        rows().flat_map(|row| row.ends().map(str::to_owned).collect::<Vec<_>>()).collect();
    let pair = [nodes, links].map(|count| count.to_string());
    let counts_nodes = ends.len() as u64 == nodes;
    let could_link = nodes != links && pair.iter().all(|end| ends.contains(end));
    let is_listed = || rows().any(|row| pair.iter().all(|end| row.ends().any(|other| other == end)));
    match are_different {
        true if counts_links || counts_nodes || !could_link => Pair::Counts,
        false if counts_nodes && could_link && !is_listed() => Pair::Either,
        false if counts_nodes => Pair::Counts,
        _ => Pair::Link,
    }
}
