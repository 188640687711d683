//! The ways that a table can be read.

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
}

/// The user's choices of how to read a table. What is left open is inferred.
#[derive(Clone, Debug, Default, Serialize, Deserialize, Tsify)]
#[serde(default)]
pub struct TableOptions {
    pub separator: Option<Separator>,
    pub shape: Option<Shape>,
    pub header: Option<bool>,
    /// The two ends, each by its header or by its number from 1.
    pub columns: Option<[String; 2]>,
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
