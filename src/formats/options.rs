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
    /// Any mix of punctuation, arrows and spaces: `A: (B, 4), (C, 1)`.
    Signs,
    /// The same without spaces, which names may then hold.
    Punctuation,
    /// The same as `Signs`, and any dash: `A-B 4`.
    SignsAndDashes,
}

impl Separator {
    /// In order of preference: names are likelier to hold the later ones.
    pub const ALL: [Self; 11] = [
        Self::Tab,
        Self::Semicolon,
        Self::Bar,
        Self::Arrow,
        Self::Comma,
        Self::Space,
        Self::Dash,
        Self::Colon,
        Self::Signs,
        Self::Punctuation,
        Self::SignsAndDashes,
    ];

    /// The separator's character, if it is always the same one.
    pub fn letter(self) -> Option<char> {
        match self {
            Self::Tab => Some('\t'),
            Self::Semicolon => Some(';'),
            Self::Bar => Some('|'),
            Self::Comma => Some(','),
            Self::Colon => Some(':'),
            _ => None,
        }
    }

    /// Such a separator is any run of various signs.
    pub fn is_mixed(self) -> bool {
        matches!(self, Self::Signs | Self::Punctuation | Self::SignsAndDashes)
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
    pub(crate) least_cost: Option<u32>,
    pub(crate) policy: bool,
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

    /// Uses the costs, and raises those below `cost` to it, so that a link of length 0 is not refused.
    pub fn least_cost(self, cost: u32) -> Self {
        Self { least_cost: Some(cost), ..self }
    }

    /// Routes by the links' business relationships, as BGP does. A scenario file says itself whether it does.
    pub fn policy(self) -> Self {
        Self { policy: true, ..self }
    }

    pub(crate) fn uses_costs(&self) -> bool {
        self.costs || self.cost_from.is_some() || self.least_cost.is_some()
    }

    /// These options, and for what they leave open, the `added` ones.
    pub(crate) fn with(&self, added: &Self) -> Self {
        let (own, added) = (self.clone(), added.clone());
        Self {
            separator: own.separator.or(added.separator),
            shape: own.shape.or(added.shape),
            header: own.header.or(added.header),
            columns: own.columns.or(added.columns),
            costs: own.costs || added.costs,
            cost_from: own.cost_from.or(added.cost_from),
            no_link: own.no_link.or(added.no_link),
            least_cost: own.least_cost.or(added.least_cost),
            policy: own.policy || added.policy,
        }
    }
}

/// Further options with which a refused file opens, and the network that it then gives.
#[derive(Clone, Debug, Serialize, Tsify)]
pub struct Choice {
    pub options: ReadOptions,
    pub nodes: usize,
    pub links: usize,
    /// Such as "a–b", or "a–b (4)" with a cost.
    pub first_links: Vec<String>,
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
    /// Whether it can only be used with a least cost.
    pub has_zero: bool,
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
