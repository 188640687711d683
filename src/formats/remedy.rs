//! What the user can do about a file whose reading is in doubt.

use serde::Serialize;
use tsify::Tsify;

/// Why a table was not read as it stands.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum TableDoubt {
    /// Its rows are prose, a program or settings.
    #[error("this is no network in a format that Waylay knows")]
    NoNetwork,
    /// It has only one row, which lists groups of numbers.
    #[error(
        "this seems to be one router's own file, with only its neighbours; Waylay needs the links of all routers"
    )]
    OneRouter,
    /// Its ends are like `r1:eth0`, and none occurs twice.
    #[error("what follows each colon could be a port, or a part of the name")]
    EndsWithPorts,
    /// Its rows fit several kinds.
    #[error("these rows can be read in more than one way")]
    SeveralReadings,
    /// Both readings of its first row fit.
    #[error("this row could be a link, or the numbers of nodes and links")]
    CountsOrLink,
    /// It was to be read as a matrix, and is none.
    #[error("the table is not a square of numbers, so it cannot be a matrix")]
    NotAMatrix,
    /// Both readings fit.
    #[error("this square of numbers could be a matrix or a list of links")]
    MatrixOrLinks,
    /// It has the labels or the cells of a matrix, but not the shape.
    #[error("this looks like a matrix, but is not a square of numbers")]
    IrregularMatrix,
    /// Its header is that of a list of nodes.
    #[error("this looks like a table of nodes, not of links")]
    TableOfNodes,
    /// No separator splits its rows.
    #[error("no row holds two names, so this is not a list of links")]
    OneColumn,
    /// Its rows may be lists of neighbours, or names with spaces.
    #[error(
        "the rows differ in length, so this is not plainly a list of links. Put quotes around names with spaces"
    )]
    RaggedRows,
    /// Its rows may list neighbours with or without their costs.
    #[error("the rows seem to list neighbours, but it is not clear whether each is followed by a cost")]
    NeighboursOrCosts,
    /// It was to be read as neighbours with costs, and is not.
    #[error("not every neighbour in these rows is followed by a cost")]
    NotNeighbourCosts,
    /// It begins like a matrix, but a row or a cell is missing or left over.
    #[error("this looks like a matrix, but it does not have as many cells in each row as it has rows")]
    UnevenMatrix,
    /// Read as links, its rows would make nodes of what are plainly not names.
    #[error(
        "{0} would become nodes. Each row must give both ends of a link, or a node and then its neighbours; one router's own file is not enough"
    )]
    NotNames(&'static str),
    /// A count at its top disagrees with its rows.
    #[error("this seems to state {stated} {what}, but the rows have {found}")]
    WrongCount {
        /// "nodes" or "links".
        what: &'static str,
        /// What the file says.
        stated: u64,
        /// What it has.
        found: u64,
    },
    /// More than one pair of columns could be the ends.
    #[error("it is not clear which two of the {width} columns are the ends of the links")]
    UnclearEnds {
        /// The number of columns.
        width: usize,
        /// The likeliest pair, counted from 0.
        likeliest: [usize; 2],
    },
    /// This column was asked for, and is not there.
    #[error("the table has no column \"{0}\"")]
    NoSuchColumn(String),
    /// One column was asked for twice.
    #[error("the two ends of a link need different columns")]
    SameColumn,
}

/// A choice that settles how a file is read. Each front end offers it in its own way.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Tsify)]
#[serde(tag = "kind", rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Remedy {
    /// Say which columns are the ends of the links.
    ChooseColumns {
        /// The likeliest pair, counted from 0.
        likeliest: Option<[usize; 2]>,
    },
    /// Say what stands between the fields.
    ChooseSeparator,
    /// Say whether the rows are those of a matrix, or links.
    ChooseMatrixOrLinks,
    /// Say that the rows list neighbours, or that the first two columns are the ends.
    ChooseNeighboursOrColumns,
    /// Say that the first row is a header.
    SkipHeader,
    /// Say that the first row is a header, since it gives the numbers of nodes and links.
    SkipSizes,
    /// Say that the first row is a header, so that the counts in it are not checked.
    IgnoreCounts,
    /// Say whether each neighbour is followed by its cost.
    ChooseNeighboursOrCosts,
    /// Ask for the file's costs.
    UseCosts,
    /// Say which column or attribute holds the costs.
    ChooseCosts,
    /// Say which entry of a matrix means that there is no link.
    MarkNoLink {
        /// The likeliest entry, if it is a number.
        entry: Option<i32>,
    },
    /// Say that 0 means no link, so that the greatest entry is a link like any other.
    KeepGreatestEntry,
    /// Give the least cost, to which a cost of 0 is raised.
    RaiseZeros,
    /// Ask for routing by the links' business relationships.
    UsePolicy,
}

impl TableDoubt {
    pub(crate) fn remedy(&self) -> Option<Remedy> {
        match *self {
            Self::CountsOrLink => Some(Remedy::SkipSizes),
            Self::MatrixOrLinks => Some(Remedy::ChooseMatrixOrLinks),
            Self::EndsWithPorts => Some(Remedy::ChooseSeparator),
            Self::RaggedRows | Self::SeveralReadings => Some(Remedy::ChooseNeighboursOrColumns),
            Self::UnclearEnds { likeliest, .. } => Some(Remedy::ChooseColumns { likeliest: Some(likeliest) }),
            Self::NeighboursOrCosts => Some(Remedy::ChooseNeighboursOrCosts),
            Self::WrongCount { .. } => Some(Remedy::IgnoreCounts),
            _ => None,
        }
    }
}
