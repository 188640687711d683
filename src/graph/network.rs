//! A graph with names and positions.

use foldhash::HashMap;

use super::{Graph, Node};

/// A place on the canvas; y grows downward.
pub type Point = [f64; 2];

/// A graph as people know it.
#[derive(Clone, Debug)]
pub struct Network {
    pub graph: Graph,
    /// The nodes' names, which are distinct and not empty.
    pub names: Vec<String>,
    /// Each node's position, or `None` if it has yet to be laid out.
    pub positions: Vec<Option<Point>>,
}

/// A name that no node has.
#[derive(Debug, thiserror::Error)]
#[error("no node is named \"{name}\"{}", suggestion(.nearest))]
pub struct UnknownName {
    name: String,
    nearest: Vec<String>,
}

fn suggestion(nearest: &[String]) -> String {
    let quoted: Vec<String> = nearest.iter().map(|name| format!("\"{name}\"")).collect();
    if quoted.is_empty() { String::new() } else { format!(" (nearest: {})", quoted.join(", ")) }
}

impl Network {
    pub fn names_of(&self, nodes: &[Node]) -> Vec<String> {
        nodes.iter().map(|&node| self.names[node].clone()).collect()
    }

    /// The nodes in a typed list: names apart by line breaks, commas, semicolons or tabs, or by
    /// spaces where that is the only reading. A name may itself hold any of these, quoted or not.
    pub fn find_listed(&self, list: &str) -> Result<Vec<Node>, UnknownName> {
        const SEPARATORS: [char; 5] = [',', ';', '\t', '\n', '\r'];
        let index: HashMap<&str, Node> = self.names.iter().map(String::as_str).zip(0..).collect();
        let longest = self.names.iter().map(String::len).max().unwrap_or(0);
        let find = |text: &str| {
            let unquoted = || Some(text.trim().strip_prefix('"')?.strip_suffix('"')?.replace("\"\"", "\""));
            index.get(text).or(index.get(text.trim())).or_else(|| index.get(unquoted()?.as_str())).copied()
        };
        let mut found = Vec::new();
        let mut rest = list.trim_start_matches('\u{feff}');
        while !rest.is_empty() {
            let mut ends = rest.match_indices(SEPARATORS).map(|(at, _)| at).chain([rest.len()]).peekable();
            let first = ends.peek().copied().unwrap_or(rest.len());
            let shortest_name = ends
                .take_while(|&end| end <= first + 2 * longest)
                .find_map(|end| Some((find(&rest[..end])?, end)));
            let end = if let Some((node, end)) = shortest_name {
                found.push(node);
                end
            } else {
                let words: Vec<&str> = rest[..first].split_whitespace().collect();
                let are_names = words.iter().any(|word| find(word).is_some());
                for word in words {
                    found.push(
                        find(word)
                            .ok_or_else(|| self.unknown(if are_names { word } else { &rest[..first] }))?,
                    );
                }
                first
            };
            rest = rest.get(end + 1..).unwrap_or("");
        }
        Ok(found)
    }

    pub fn unknown(&self, name: &str) -> UnknownName {
        let name: String = name.trim().chars().take(200).collect();
        let wanted = name.to_lowercase();
        let likeness = |other: &str| {
            let other = other.to_lowercase();
            strsim::normalized_damerau_levenshtein(&wanted, &other) + f64::from(other.contains(&wanted)) / 2.0
        };
        let mut scored: Vec<(f64, &String)> = self
            .names
            .iter()
            .map(|other| (likeness(other), other))
            .filter(|&(score, _)| score >= 0.4)
            .collect();
        scored.sort_by(|a, b| b.0.total_cmp(&a.0));
        UnknownName { name, nearest: scored.iter().take(3).map(|&(_, other)| other.clone()).collect() }
    }
}
