//! The ways that a file can be read, and the previews by which the user chooses one.

use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// What stands between the fields of a row.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "kebab-case")]
pub enum Separator {
    Tab,
    Semicolon,
    Bar,
    /// An arrow, or a dash with a space beside it: `A - B`.
    Arrow,
    Comma,
    Space,
    /// Any dash: `A-B`.
    Dash,
    Colon,
}

impl Separator {
    /// In order of preference: names are likelier to hold the later ones.
    pub const ALL: [Self; 8] = [
        Self::Tab,
        Self::Semicolon,
        Self::Bar,
        Self::Arrow,
        Self::Comma,
        Self::Space,
        Self::Dash,
        Self::Colon,
    ];

    /// The separator's character, if it is always the same one.
    pub fn letter(self) -> Option<char> {
        match self {
            Self::Tab => Some('\t'),
            Self::Semicolon => Some(';'),
            Self::Bar => Some('|'),
            Self::Comma => Some(','),
            Self::Colon => Some(':'),
            Self::Arrow | Self::Space | Self::Dash => None,
        }
    }

    /// Such a separator stands for a link itself, so that `A - B - C` is a path.
    pub fn is_arrow_or_dash(self) -> bool {
        matches!(self, Self::Arrow | Self::Dash)
    }
}

/// What a table's rows mean.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "kebab-case")]
pub enum Shape {
    Links,
    Matrix,
    /// A node, then all of its neighbours.
    Neighbours,
    /// The same, with a cost after each neighbour.
    NeighbourCosts,
}

/// Choices of how to read a file. What is left open is inferred.
#[derive(Clone, Debug, Default, Serialize, Deserialize, Tsify)]
#[serde(default)]
pub struct ReadOptions {
    pub(crate) separator: Option<Separator>,
    pub(crate) shape: Option<Shape>,
    pub(crate) header: Option<bool>,
    /// The two ends, each by its header or by its number from 1.
    pub(crate) columns: Option<[String; 2]>,
    pub(crate) costs: bool,
    pub(crate) cost_from: Option<String>,
    pub(crate) no_link: Option<String>,
}

impl ReadOptions {
    /// Uses the numbers on the file's links as their costs. A scenario file's costs are always used.
    pub fn costs(self) -> Self {
        Self { costs: true, ..self }
    }

    /// Takes the costs from the column or attribute of this name, or from the column of this number.
    pub fn cost_from(self, name: impl Into<String>) -> Self {
        Self { cost_from: Some(name.into()), ..self }
    }

    /// Takes this entry to mean that there is no link. With "0", a matrix's 99 or 999 is a cost like any other.
    pub fn no_link(self, entry: impl Into<String>) -> Self {
        Self { no_link: Some(entry.into()), ..self }
    }

    pub(crate) fn uses_costs(&self) -> bool {
        self.costs || self.cost_from.is_some()
    }
}

/// The first links of a file, and what could serve as their costs.
#[derive(Clone, Debug, Serialize, Tsify)]
pub struct CostPreview {
    pub links: Vec<[String; 2]>,
    /// The likeliest first.
    pub columns: Vec<CostColumn>,
}

/// A column or an attribute.
#[derive(Clone, Debug, Serialize, Tsify)]
pub struct CostColumn {
    /// For a column without a header: its number.
    pub name: String,
    pub values: Vec<Option<f64>>,
}

/// The top of a table, and the reading that was chosen or seems likeliest.
#[derive(Clone, Debug, Serialize, Tsify)]
pub struct Preview {
    pub rows: Vec<Vec<String>>,
    pub separator: Separator,
    pub shape: Shape,
    pub header: bool,
    /// The two ends, counted from 0.
    pub columns: [usize; 2],
}
