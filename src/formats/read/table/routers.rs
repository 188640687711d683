//! A line for each router, with its neighbours and perhaps their costs. `A - B: 4` is the shortest such line.

use foldhash::HashSet;

use super::lines::{Line, is_address, is_port, lines};
use super::rows::DASHES;
use super::sample::{MAX_SAMPLE_BYTES, MAX_SAMPLE_ROWS, preview_words};
use super::words::{Cuts, Word, words};
use crate::formats::error::{ReadErrorKind, Result};
use crate::formats::limits::{Limit, MAX_LINE_BYTES};
use crate::formats::options::{ReadOptions, Shape};
use crate::formats::read::builder::NetworkBuilder;
use crate::formats::read::cost_values::{cost_number, is_infinite_cost};

const MAX_TITLES: usize = 3;

/// Which words of a row are costs.
#[derive(Clone, Copy, PartialEq)]
enum Costs {
    EverySecond,
    /// Any number, since no name is one.
    Numbers,
    None,
}

struct Router<'w, 'a> {
    words: &'w [Word<'a>],
    neighbours: Vec<(&'w Word<'a>, Option<&'w Word<'a>>)>,
}

fn is_cost(word: &Word) -> bool {
    cost_number(word.text).is_some() || is_infinite_cost(word.text)
}

fn is_arrow(gap: &str) -> bool {
    gap.contains(DASHES) || gap.contains(['>', '→', '↔'])
}

/// Whether this sign can set a router apart from its neighbours.
fn is_mark(gap: &str) -> bool {
    gap.contains([':', '|', '=']) || is_arrow(gap)
}

impl<'w, 'a> Router<'w, 'a> {
    fn new(words: &'w [Word<'a>], costs: Costs) -> Option<Self> {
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

    fn name(&self) -> &'a str {
        self.words[0].text
    }

    fn is_marked(&self) -> bool {
        self.words.get(1).is_none_or(|first| is_mark(first.gap))
    }
}

/// The first rows, in one reading.
struct Sample<'w, 'a> {
    routers: Vec<Router<'w, 'a>>,
    names: HashSet<&'a str>,
}

impl<'w, 'a> Sample<'w, 'a> {
    fn new(rows: &'w [Vec<Word<'a>>], costs: Costs) -> Option<Self> {
        let routers: Vec<Router> =
            rows.iter().map(|words| Router::new(words, costs)).collect::<Option<_>>()?;
        let sample = Self { names: routers.iter().map(Router::name).collect(), routers };
        let has_links = sample.links().next().is_some();
        has_links.then_some(sample)
    }

    fn links(&self) -> impl Iterator<Item = (&'a str, &'a str)> {
        self.routers
            .iter()
            .flat_map(|router| router.neighbours.iter().map(|(name, _)| (router.name(), name.text)))
    }

    fn has_one_row_each(&self) -> bool {
        self.names.len() == self.routers.len()
    }

    fn has_lists(&self) -> bool {
        self.routers.iter().any(|router| router.neighbours.len() > 1)
    }

    fn has_words_for_names(&self) -> bool {
        self.links().all(|(a, b)| cost_number(a).is_none() && cost_number(b).is_none())
    }

    fn is_marked(&self) -> bool {
        self.routers.iter().all(Router::is_marked)
    }

    fn name_each_other(&self) -> bool {
        self.links().any(|(a, b)| a != b && self.names.contains(b))
    }

    /// The share of the links that their other end lists too.
    fn symmetry(&self) -> f64 {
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

    /// For rows with several pairs. `plain` takes every word for a neighbour.
    fn lists_costs(&self, plain: &Self) -> bool {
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
            let are_arrows = |router: &Router| router.neighbours.iter().skip(1).any(|(name, _)| is_arrow(name.gap));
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
    fn gives_costed_links(&self) -> bool {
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
    fn lists_names(&self) -> bool {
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

    fn mostly_names_routers(&self) -> bool {
        self.has_words_for_names()
            && 2 * self.links().filter(|(_, b)| self.names.contains(b)).count() >= self.links().count()
    }
}

/// How to read each row.
pub struct RouterRows {
    cuts: Cuts,
    costs: Costs,
    titles: usize,
    /// How many words between a router's name and its neighbours describe the router itself.
    details: usize,
    /// False if the rows merely allow this reading.
    pub is_certain: bool,
    /// False if no row has more than one link.
    pub has_lists: bool,
}

impl RouterRows {
    pub fn find(text: &str, options: &ReadOptions) -> Option<Self> {
        let mut bytes = 0;
        let is_within = |line: &Line| {
            bytes += line.text.len();
            bytes < MAX_SAMPLE_BYTES
        };
        let sample: Vec<Line> = lines(text).take(MAX_SAMPLE_ROWS).take_while(is_within).collect();
        let readings = Cuts::ALL.into_iter().flat_map(|cuts| {
            let mut rows: Vec<Vec<Word>> = sample.iter().map(|line| words(line.text, cuts)).collect();
            let titles = count_titles(&rows).max(usize::from(options.header == Some(true))).min(rows.len());
            let body = &mut rows[titles..];
            let first = body.first().map_or(0, |row| count_details(row));
            let are_alike = body.iter().all(|row| count_details(row) == first);
            let details = if are_alike && body.iter().any(|row| row.len() > first + 3) { first } else { 0 };
            body.iter_mut().filter(|_| details > 0).for_each(|row| drop(row.drain(1..=details)));
            let reading = |costs| {
                let reading = Self::judge(body, cuts, costs, titles, options)?;
                (details == 0 || costs == Costs::EverySecond).then_some(Self { details, ..reading })
            };
            [Costs::EverySecond, Costs::Numbers, Costs::None].map(reading)
        });
        let mut possible = None;
        for reading in readings.flatten() {
            if reading.is_certain {
                return Some(reading);
            }
            possible = possible.or(Some(reading));
        }
        let is_asked = options.shape == Some(Shape::NeighbourCosts)
            || options.shape == Some(Shape::Neighbours) && options.uses_costs();
        possible.map(|reading| Self { is_certain: is_asked, ..reading })
    }

    fn judge(
        rows: &[Vec<Word>],
        cuts: Cuts,
        costs: Costs,
        titles: usize,
        options: &ReadOptions,
    ) -> Option<Self> {
        let (sample, plain) = (Sample::new(rows, costs)?, Sample::new(rows, Costs::None)?);
        let has_lists = sample.has_lists();
        let is_certain = match costs {
            Costs::EverySecond if !has_lists => sample.gives_costed_links(),
            _ if cuts == Cuts::SpacesAndDashes
                && !(costs == Costs::EverySecond && sample.is_marked() && sample.mostly_names_routers()) =>
            {
                return None;
            }
            Costs::EverySecond => sample.lists_costs(&plain),
            Costs::Numbers => {
                let has_costs = sample.links().count() < plain.links().count();
                let is_path = sample.routers.iter().any(|router| {
                    router.words.iter().skip(2).any(|word| is_arrow(word.gap) || word.gap == "|")
                });
                let is_list = sample.is_marked() && !is_path || options.shape == Some(Shape::Neighbours);
                has_costs && is_list && sample.has_words_for_names() && sample.mostly_names_routers()
            }
            Costs::None => options.shape != Some(Shape::NeighbourCosts) && sample.lists_names(),
        };
        let is_possible = costs == Costs::EverySecond
            && (plain.symmetry() < 1.0 || options.shape == Some(Shape::NeighbourCosts));
        (is_certain || is_possible).then_some(Self { cuts, costs, titles, details: 0, is_certain, has_lists })
    }

    pub fn shape(&self) -> Shape {
        if self.costs == Costs::None { Shape::Neighbours } else { Shape::NeighbourCosts }
    }

    pub fn preview(&self, text: &str) -> Vec<Vec<String>> {
        preview_words(
            lines(text)
                .skip(self.titles)
                .map(|line| words(line.text, self.cuts).into_iter().map(|word| word.text)),
        )
    }

    pub fn read(&self, text: &str, builder: &mut NetworkBuilder) -> Result<()> {
        let mut lines = lines(text);
        lines
            .by_ref()
            .take(self.titles)
            .for_each(|title| builder.warnings.count_line("Title rows skipped", title.number));
        for Line { text, number: line } in lines {
            if text.len() > MAX_LINE_BYTES {
                return Err(ReadErrorKind::OverLimit(Limit::LineBytes).at(line));
            }
            let mut words = words(text, self.cuts);
            if self.details > 0 && count_details(&words) == self.details {
                words.drain(1..=self.details);
                builder.warnings.count_line("Addresses, ports or counts after a router's name ignored", line);
            }
            let malformed =
                || ReadErrorKind::unexpected("a node, then each neighbour with its cost", text).at(line);
            let router = Router::new(&words, self.costs).ok_or_else(malformed)?;
            let node = builder.node(router.name(), line)?;
            for (neighbour, cost) in router.neighbours {
                let other = builder.node(neighbour.text, line)?;
                if !self.has_lists && neighbour.gap.contains(['>', '→']) != neighbour.gap.contains(['<', '←'])
                {
                    builder.ignore_direction();
                }
                if cost.is_some_and(|cost| is_infinite_cost(cost.text)) {
                    builder.drop_infinite_link(line);
                } else {
                    builder.link(node, other, line)?;
                    cost.inspect(|cost| builder.link_cost(cost.text, line));
                }
            }
        }
        Ok(())
    }
}

/// The words after a router's name that give its address, its port or its number of neighbours: `A 2 B 4 C 1`.
fn count_details(row: &[Word]) -> usize {
    if row.first().is_none_or(|name| is_address(name.text) || is_port(name.text)) {
        return 0;
    }
    let place =
        row[1..].iter().take(2).take_while(|word| is_address(word.text) || is_port(word.text)).count();
    let rest = &row[1 + place..];
    place + usize::from(rest.len() % 2 == 1 && rest[0].text.parse() == Ok(rest.len() / 2))
}

/// Rows at the top that hold a phrase or a header, and none of whose first words names a node below.
fn count_titles(rows: &[Vec<Word>]) -> usize {
    let is_title = |index: &usize| {
        let (row, below) = (&rows[*index], &rows[index + 1..]);
        let recurs = |word: &Word| below.iter().flatten().any(|other| other.text == word.text);
        let is_phrase = row.len() > 1 || row.iter().any(|word| word.text.contains(' '));
        is_phrase
            && below.len() > 1
            && !row.iter().take(3).any(|word| is_cost(word) || recurs(word))
            && !row.get(1).is_some_and(|word| is_mark(word.gap))
    };
    (0..rows.len().min(MAX_TITLES)).take_while(is_title).count()
}
