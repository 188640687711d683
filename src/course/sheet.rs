//! A question as a student sees it: some sentences, and tables with cells to fill in.

use serde::Serialize;
use tsify::Tsify;
use unicode_normalization::UnicodeNormalization;

use crate::graph::{Distance, Node, UNREACHABLE};

/// Stands for "no next hop" among the routers to choose from.
const NO_ROUTER: &str = "–";

#[derive(Clone, Debug, Serialize, Tsify)]
pub struct Sheet {
    pub title: String,
    pub prompt: Vec<String>,
    pub grids: Vec<Grid>,
}

#[derive(Clone, Debug, Serialize, Tsify)]
pub struct Grid {
    /// The first stands above the rows' labels.
    pub columns: Vec<String>,
    pub rows: Vec<GridRow>,
}

#[derive(Clone, Debug, Serialize, Tsify)]
pub struct GridRow {
    pub label: String,
    pub cells: Vec<Cell>,
}

#[derive(Clone, Debug, Serialize, Tsify)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub enum Cell {
    Given {
        text: String,
    },
    Asked {
        /// The cell's place among the answers to its question.
        index: usize,
        /// Names the cell without its table, such as "c after round 2".
        label: String,
        /// What may be chosen. Without any, the answer is a distance.
        choices: Vec<String>,
        /// Absent where the key is hidden.
        #[serde(skip_serializing_if = "Option::is_none")]
        mark: Option<Mark>,
    },
}

#[derive(Clone, Debug, Serialize, Tsify)]
pub struct Mark {
    pub answer: String,
    pub key: String,
    pub verdict: Grade,
    /// How the key comes about.
    pub working: String,
    /// How many cells this one counts as.
    pub weight: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "kebab-case")]
pub enum Grade {
    Right,
    /// It differs from the key, but follows rightly from the student's earlier answers, and earns full credit.
    Follows,
    Wrong,
    Blank,
}

impl Sheet {
    pub fn cells(&self) -> impl Iterator<Item = &Cell> {
        self.grids.iter().flat_map(|grid| &grid.rows).flat_map(|row| &row.cells)
    }

    /// In the order of the answers.
    pub fn marks(&self) -> impl Iterator<Item = &Mark> {
        self.cells().filter_map(|cell| if let Cell::Asked { mark, .. } = cell { mark.as_ref() } else { None })
    }

    /// From 0 to 1.
    pub fn score(&self) -> f64 {
        let earned = self.marks().filter(|mark| matches!(mark.verdict, Grade::Right | Grade::Follows));
        let all: usize = self.marks().map(|mark| mark.weight).sum();
        earned.map(|mark| mark.weight).sum::<usize>() as f64 / all.max(1) as f64
    }

    pub fn without_key(mut self) -> Self {
        for cell in self.grids.iter_mut().flat_map(|grid| &mut grid.rows).flat_map(|row| &mut row.cells) {
            if let Cell::Asked { mark, .. } = cell {
                *mark = None;
            }
        }
        self
    }
}

impl Cell {
    pub fn given(text: impl Into<String>) -> Self {
        Self::Given { text: text.into() }
    }

    pub fn weighing(mut self, cells: usize) -> Self {
        if let Self::Asked { mark: Some(mark), .. } = &mut self {
            mark.weight = cells;
        }
        self
    }
}

/// A cell's key, what would follow from the student's earlier answers, and the working.
pub struct Expected<T> {
    pub key: T,
    pub follows: Option<T>,
    pub working: String,
}

/// Makes the asked cells of one sheet in order, and marks the student's answer to each.
pub struct Marker<'a> {
    answers: &'a [String],
    asked: usize,
}

impl<'a> Marker<'a> {
    pub fn new(answers: &'a [String]) -> Self {
        Self { answers, asked: 0 }
    }

    fn answer(&self) -> &'a str {
        self.answers.get(self.asked).map_or("", |answer| answer.trim())
    }

    fn cell(
        &mut self,
        label: String,
        choices: Vec<String>,
        key: String,
        fits: [bool; 2],
        working: String,
    ) -> Cell {
        let verdict = match fits {
            _ if self.answer().is_empty() => Grade::Blank,
            [true, _] => Grade::Right,
            [_, true] => Grade::Follows,
            _ => Grade::Wrong,
        };
        let mark = Some(Mark { answer: self.answer().to_owned(), key, verdict, working, weight: 1 });
        self.asked += 1;
        Cell::Asked { index: self.asked - 1, label, choices, mark }
    }

    /// Also returns the student's distance, if it can be read. A number from `infinity` on means no route.
    pub fn distance(
        &mut self,
        label: String,
        expected: Expected<Distance>,
        infinity: Distance,
    ) -> (Cell, Option<Distance>) {
        let Expected { key, follows, working } = expected;
        let answer = read_distance(self.answer())
            .map(|distance| if distance < infinity { distance } else { UNREACHABLE });
        let fits = [answer == Some(key), answer.is_some() && answer == follows];
        (self.cell(label, Vec::new(), distance_text(key), fits, working), answer)
    }

    /// Any one of several tied routers is right.
    pub fn next_hop(&mut self, label: String, names: &[String], expected: Expected<Vec<Node>>) -> Cell {
        let Expected { key, follows, working } = expected;
        let named = |nodes: &[Node]| match nodes {
            [] => vec![NO_ROUTER],
            _ => nodes.iter().map(|&node| names[node].trim()).collect(),
        };
        let fits = [Some(&key), follows.as_ref()]
            .map(|nodes| nodes.is_some_and(|nodes| named(nodes).contains(&self.answer())));
        let choices = names.iter().cloned().chain([NO_ROUTER.to_owned()]).collect();
        self.cell(label, choices, named(&key).join(" or "), fits, working)
    }

    pub fn yes_or_no(&mut self, label: String, Expected { key, follows, working }: Expected<bool>) -> Cell {
        let word = |is_yes: bool| if is_yes { "yes" } else { "no" };
        let fits = [Some(key), follows]
            .map(|is_yes| is_yes.is_some_and(|is_yes| word(is_yes).eq_ignore_ascii_case(self.answer())));
        self.cell(label, vec!["yes".to_owned(), "no".to_owned()], word(key).to_owned(), fits, working)
    }
}

pub fn distance_text(distance: Distance) -> String {
    if distance == UNREACHABLE { "∞".to_owned() } else { distance.to_string() }
}

fn read_distance(text: &str) -> Option<Distance> {
    // Keyboards for Chinese and Japanese type wide digits.
    let text = text.nfkc().collect::<String>().to_lowercase();
    let is_infinite = ["∞", "inf", "infinity", "infinite", "oo", "-", "–", "—"].contains(&text.as_str());
    if is_infinite { Some(UNREACHABLE) } else { text.parse().ok() }
}
