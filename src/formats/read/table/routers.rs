//! A line for each router, with its neighbours and perhaps their costs. `A - B: 4` is the shortest such line.

use super::lines::{Line, is_address, is_port, lines};
use super::router_sample::{Costs, MAX_TITLES, Router, Sample, is_arrow, is_cost, is_mark};
use super::sample::{MAX_SAMPLE_BYTES, MAX_SAMPLE_ROWS, preview_words};
use super::words::{Cuts, Word, words};
use crate::formats::error::{ReadErrorKind, Result};
use crate::formats::limits::{Limit, MAX_LINE_BYTES};
use crate::formats::options::{ReadOptions, Shape};
use crate::formats::read::builder::NetworkBuilder;
use crate::formats::read::cost_values::is_infinite_cost;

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
        if let Some(reading) = Self::despite_slips(&sample, options) {
            return Some(reading);
        }
        let is_asked = options.shape == Some(Shape::NeighbourCosts)
            || options.shape == Some(Shape::Neighbours) && options.uses_costs();
        possible.map(|reading| Self { is_certain: is_asked, ..reading })
    }

    /// If most rows plainly list costs, the others are faults to report, and no reason for another reading.
    fn despite_slips(sample: &[Line], options: &ReadOptions) -> Option<Self> {
        let rows = sample.iter().map(|line| words(line.text, Cuts::Spaces));
        let sound: Vec<Vec<Word>> =
            rows.filter(|row| Router::new(row, Costs::EverySecond).is_some()).collect();
        let fitting = Sample::new(&sound, Costs::EverySecond)?;
        let is_plain = 3 * sound.len() >= 2 * sample.len()
            && sound.len() < sample.len()
            && (fitting.has_words_for_names() || fitting.has_signs_before_costs());
        Self::judge(&sound, Cuts::Spaces, Costs::EverySecond, 0, options)
            .filter(|reading| is_plain && reading.is_certain && reading.has_lists)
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
            _ if cuts == Cuts::InsideQuotes
                && !(costs == Costs::EverySecond && has_lists && sample.has_signs_before_costs()) =>
            {
                return None;
            }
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
