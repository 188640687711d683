//! The evidence in a table's first rows that each gives a router and its neighbours.

use foldhash::HashSet;

use super::rows::DASHES;
use super::sample::MAX_SAMPLE_ROWS;
use super::words::Word;
use crate::formats::read::cost_values::{cost_number, is_infinite_cost};

pub const MAX_TITLES: usize = 3;

/// Which words of a row are costs.
#[derive(Clone, Copy, PartialEq)]
pub enum Costs {
    EverySecond,
    /// Any number, since no name is one.
    Numbers,
    None,
}

pub struct Router<'w, 'a> {
    pub words: &'w [Word<'a>],
    pub neighbours: Vec<(&'w Word<'a>, Option<&'w Word<'a>>)>,
}

pub fn is_cost(word: &Word) -> bool {
    cost_number(word.text).is_some() || is_infinite_cost(word.text)
}

pub fn is_arrow(gap: &str) -> bool {
    gap.contains(DASHES) || gap.contains(['>', '→', '↔'])
}

/// Whether this sign can set a router apart from its neighbours.
pub fn is_mark(gap: &str) -> bool {
    gap.contains([':', '|', '=']) || is_arrow(gap)
}

impl<'w, 'a> Router<'w, 'a> {
    pub fn new(words: &'w [Word<'a>], costs: Costs) -> Option<Self> {
        let mut rest = words.get(1..)?.iter().peekable();
        let mut neighbours = Vec::new();
        while let Some(name) = rest.next() {
            let cost = match costs {
                Costs::EverySecond => Some(rest.next_if(|word| is_cost(word))?),
                Costs::Numbers if is_cost(name) => return None,
                Costs::Numbers => rest.next_if(|word| is_cost(word)),
                Costs::None => None,
            };
            neighbours.push((name, cost));
        }
        Some(Self { words, neighbours })
    }

    pub fn name(&self) -> &'a str {
        self.words[0].text
    }

    pub fn is_marked(&self) -> bool {
        self.words.get(1).is_none_or(|first| is_mark(first.gap))
    }
}

/// The first rows, in one reading.
pub struct Sample<'w, 'a> {
    pub routers: Vec<Router<'w, 'a>>,
    names: HashSet<&'a str>,
}

impl<'w, 'a> Sample<'w, 'a> {
    pub fn new(rows: &'w [Vec<Word<'a>>], costs: Costs) -> Option<Self> {
        let routers: Vec<Router> =
            rows.iter().map(|words| Router::new(words, costs)).collect::<Option<_>>()?;
        let sample = Self { names: routers.iter().map(Router::name).collect(), routers };
        let has_links = sample.links().next().is_some();
        has_links.then_some(sample)
    }

    pub fn links(&self) -> impl Iterator<Item = (&'a str, &'a str)> {
        self.routers
            .iter()
            .flat_map(|router| router.neighbours.iter().map(|(name, _)| (router.name(), name.text)))
    }

    fn has_one_row_each(&self) -> bool {
        self.names.len() == self.routers.len()
    }

    pub fn has_lists(&self) -> bool {
        self.routers.iter().any(|router| router.neighbours.len() > 1)
    }

    pub fn has_words_for_names(&self) -> bool {
        self.links().all(|(a, b)| cost_number(a).is_none() && cost_number(b).is_none())
    }

    pub fn is_marked(&self) -> bool {
        self.routers.iter().all(Router::is_marked)
    }

    fn name_each_other(&self) -> bool {
        self.links().any(|(a, b)| a != b && self.names.contains(b))
    }

    /// The share of the links that their other end lists too.
    pub fn symmetry(&self) -> f64 {
        let links: HashSet<(&str, &str)> = self.links().collect();
        let is_whole = self.routers.len() < MAX_SAMPLE_ROWS - MAX_TITLES;
        let judged = || self.links().filter(|(_, b)| is_whole || self.names.contains(b));
        let returned = judged().filter(|&(a, b)| a != b && links.contains(&(b, a))).count();
        returned as f64 / judged().count().max(1) as f64
    }

    /// Whether the signs bind each cost to its neighbour, as in `2:5, 3:1`.
    fn is_paired(&self) -> bool {
        let mut lists = self.routers.iter().filter(|router| router.words.len() > 4);
        lists.all(|router| {
            router.words[2].gap != router.words[3].gap && router.words[2].gap == router.words[4].gap
        })
    }

    pub fn has_signs_before_costs(&self) -> bool {
        let mut costs =
            self.routers.iter().flat_map(|router| &router.neighbours).filter_map(|(_, cost)| *cost);
        costs.all(|cost| cost.gap.contains([':', '=', '(']))
    }

    /// For rows with several pairs. `plain` takes every word for a neighbour.
    pub fn lists_costs(&self, plain: &Self) -> bool {
        let further = || {
            self.routers.iter().flat_map(|router| router.neighbours.iter().skip(1)).map(|(name, _)| name.text)
        };
        if !self.has_one_row_each() {
            return false;
        }
        if self.has_words_for_names() {
            let firsts: HashSet<&str> =
                self.routers.iter().filter_map(|router| Some(router.words.get(1)?.text)).collect();
            let is_node = |name: &str| self.names.contains(name) || firsts.contains(name);
            let are_arrows =
                |router: &Router| router.neighbours.iter().skip(1).any(|(name, _)| is_arrow(name.gap));
            return (self.is_marked() && self.is_paired()
                || self.routers.len() == 1
                || further().any(is_node))
                && !self.routers.iter().any(are_arrows);
        }
        let is_closed = |sample: &Self| sample.links().all(|(a, b)| a != b && sample.names.contains(b));
        let is_ragged = self.routers.iter().any(|router| router.words.len() != self.routers[0].words.len());
        self.is_paired() && (self.is_marked() || self.name_each_other())
            || self.symmetry() > 0.7 && plain.symmetry() < 1.0
            || is_ragged && is_closed(self) && !is_closed(plain)
    }

    /// For rows with one pair, which no single separator would split: `A - B 4`, but not `Hub - Room 4`.
    pub fn gives_costed_links(&self) -> bool {
        let has_words = self.has_words_for_names();
        let gaps = || {
            self.routers
                .iter()
                .filter(|router| router.words.len() == 3)
                .map(|router| (router.words[1].gap, router.words[2].gap))
        };
        let is_mixed = |(link, cost): (&str, &str)| match has_words {
            true => link != cost || is_arrow(link),
            false => link != cost && !is_arrow(cost) && (is_arrow(link) || cost.contains([':', '=', '('])),
        };
        let are_distinct =
            || self.links().map(|(_, b)| b).collect::<HashSet<_>>().len() == self.links().count();
        let is_drawn = gaps()
            .all(|(link, cost)| is_arrow(link) && (cost.contains([':', '=', '(']) || self.routers.len() > 1));
        gaps().all(is_mixed)
            && self.links().all(|(a, b)| a != b)
            && (self.name_each_other() || is_drawn && are_distinct())
    }

    /// `A: B, C` or `A -> B, C`, whose commas would otherwise be taken for the separator or for part of a name.
    pub fn lists_names(&self) -> bool {
        let later_gaps =
            || self.routers.iter().flat_map(|router| router.words.iter().skip(2)).map(|word| word.gap);
        let has_colons = self
            .routers
            .iter()
            .filter_map(|router| router.words.get(1))
            .all(|first| first.gap.starts_with(':'));
        self.is_marked()
            && self.has_one_row_each()
            && self.has_lists()
            && later_gaps().all(|gap| gap == "," || gap == ";")
            && (self.symmetry() > 0.7
                || has_colons && (self.name_each_other() || self.routers.len() == 1)
                || self.mostly_names_routers())
    }

    pub fn mostly_names_routers(&self) -> bool {
        self.has_words_for_names()
            && 2 * self.links().filter(|(_, b)| self.names.contains(b)).count() >= self.links().count()
    }
}
