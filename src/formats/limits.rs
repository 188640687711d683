//! The limits that keep the time and memory for reading a file in bounds.

use std::fmt;

use super::wording::grouped;
pub use crate::graph::{MAX_LINKS, MAX_NODES, MAX_TOTAL_COST};

/// Of a file, and of its content once decompressed.
pub const MAX_BYTES: usize = 256 << 20;
pub const MAX_LINE_BYTES: usize = 4 << 20;
pub const MAX_NESTING: usize = 100;
pub const MAX_YAML_VALUES: usize = 5_000_000;
pub const MAX_ARCHIVE_LAYERS: usize = 4;

/// A limit that a file can exceed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// The number of nodes.
    Nodes,
    /// The number of links, after repeated ones are merged.
    Links,
    /// The sum of the links' costs.
    TotalCost,
    /// The size of the file, or of its content once decompressed.
    Bytes,
    /// The size of one line of a table.
    LineBytes,
    /// The depth of brackets or elements.
    Nesting,
    /// The number of archives inside one another.
    ArchiveLayers,
    /// The number of values in YAML, with its aliases written out.
    YamlValues,
}

impl Limit {
    /// The greatest value that is allowed.
    pub fn max(self) -> usize {
        match self {
            Self::Nodes => MAX_NODES,
            Self::Links => MAX_LINKS,
            Self::TotalCost => MAX_TOTAL_COST as usize,
            Self::Bytes => MAX_BYTES,
            Self::LineBytes => MAX_LINE_BYTES,
            Self::Nesting => MAX_NESTING,
            Self::ArchiveLayers => MAX_ARCHIVE_LAYERS,
            Self::YamlValues => MAX_YAML_VALUES,
        }
    }
}

/// Says that the limit was exceeded.
impl fmt::Display for Limit {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let max = self.max();
        match self {
            Self::Nodes => write!(out, "the network has more than {} nodes", grouped(max as u64)),
            Self::Links => write!(out, "the network has more than {} links", grouped(max as u64)),
            Self::TotalCost => write!(out, "the links' costs add up to more than {}", grouped(max as u64)),
            Self::Bytes => write!(out, "the content is larger than {} MB", max >> 20),
            Self::LineBytes => write!(out, "the line is longer than {} MB", max >> 20),
            Self::Nesting => write!(out, "the file nests more than {max} deep"),
            Self::ArchiveLayers => write!(out, "the file is packed more than {max} times over"),
            Self::YamlValues => write!(
                out,
                "the YAML, with its aliases written out, has more than {} values",
                grouped(max as u64)
            ),
        }?;
        out.write_str(", which is the limit")
    }
}
