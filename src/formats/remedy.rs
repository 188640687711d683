//! What the user can do about a table whose reading is in doubt.

use serde::Serialize;
use tsify::Tsify;

/// Why a table was not read as it stands.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum TableDoubt {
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

/// A choice that settles how a table is read. Each front end offers it in its own way.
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
}

impl TableDoubt {
    pub(crate) fn remedy(&self) -> Option<Remedy> {
        match *self {
            Self::MatrixOrLinks => Some(Remedy::ChooseMatrixOrLinks),
            Self::IrregularMatrix | Self::TableOfNodes => Some(Remedy::ChooseColumns { likeliest: None }),
            Self::OneColumn => Some(Remedy::ChooseSeparator),
            Self::RaggedRows => Some(Remedy::ChooseNeighboursOrColumns),
            Self::UnclearEnds { likeliest, .. } => Some(Remedy::ChooseColumns { likeliest: Some(likeliest) }),
            Self::NotAMatrix | Self::NoSuchColumn(_) | Self::SameColumn => None,
        }
    }
}
