//! The numbers that a file gives its links, and which of them are the costs.

use super::cost_values::{
    Commas, cost_number, is_infinite_cost, states_nothing, whole_costs, without_caption,
};
use crate::formats::error::{ReadErrorKind, Result};
use crate::formats::options::{CostColumn, ReadOptions};
use crate::formats::warning::{Warning, Warnings};
use crate::formats::wording::{excerpt, letters_and_digits};
use crate::graph::Cost;

/// How many links a preview shows.
pub const PREVIEW_LINKS: usize = 6;
/// Further attributes are dropped, unless their names speak of a cost.
const MAX_SOURCES: usize = 64;
/// With more values than these that are no costs, and fewer that are, a column is not offered.
const HOPELESS_FAULTS: usize = 1000;
/// The value of a link that is none: infinity, or the mark that the user gave.
const NO_LINK: f64 = f64::INFINITY;

/// In order of preference.
const COST_NAMES: [&str; 8] = ["cost", "metric", "weight", "length", "len", "distance", "dist", "value"];
/// Numbers that identify or draw a link, apart by spaces.
const OTHER_NAMES: &str = "id key index edgeid linkid suid unnamed0 penwidth width fontsize labelfontsize \
    arrowsize minlen labelangle labeldistance pos lp xlp headlp taillp headlabel taillabel headport tailport \
    color r g b";

/// How surely a column or attribute holds the costs, from most to least.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    /// By its place in `COST_NAMES`.
    Named(usize),
    /// Such as "link cost".
    PartlyNamed,
    Numbers,
    Label,
    /// Only if it is asked for.
    Unlikely,
}

impl Rank {
    fn of(name: &str) -> Self {
        let key = letters_and_digits(name);
        match COST_NAMES.iter().position(|known| *known == key) {
            Some(place) => Self::Named(place),
            None if key == "label" || key == "xlabel" => Self::Label,
            None if OTHER_NAMES.split(' ').any(|other| other == key) => Self::Unlikely,
            None if ["cost", "metric", "weight"].iter().any(|word| key.contains(word)) => Self::PartlyNamed,
            None => Self::Numbers,
        }
    }
}

/// A column or an attribute.
struct Source {
    /// For a column without a header: its number.
    name: String,
    /// In a table, counted from 1.
    column: Option<usize>,
    rank: Rank,
    /// By the link's index. Only those of the preview, unless they are needed.
    values: Vec<(u32, f64)>,
    last_link: Option<u32>,
    numbers: usize,
    texts: usize,
    faults: usize,
    is_all_ones: bool,
    commas: Commas,
    /// The first value that cannot be a cost, with its line.
    fault: Option<(String, usize)>,
    /// The line of the first 0, which is a fault unless there is a least cost.
    zero: Option<usize>,
    /// The lines of the infinite values.
    infinities: Vec<usize>,
}

impl Source {
    fn is_called(&self, wanted: &str) -> bool {
        self.name.to_lowercase() == wanted.trim().to_lowercase()
    }

    fn may_be_costs(&self) -> bool {
        self.numbers > 0
            && match self.rank {
                Rank::Named(_) | Rank::Label => true,
                // A slip in a column of numbers is to be reported, not to hide the column.
                Rank::PartlyNamed | Rank::Numbers => self.numbers >= self.texts,
                Rank::Unlikely => false,
            }
    }

    fn is_sound(&self) -> bool {
        self.fault.is_none() && self.zero.is_none()
    }

    /// Whether the file itself says that these are costs: by their name, or by giving a link nothing else.
    fn is_meant_as_costs(&self) -> bool {
        // A column of mostly 0 and -1, as in CAIDA's files, is none.
        let is_mostly_sound = 2 * self.faults <= self.numbers + self.texts;
        self.rank < Rank::Numbers || self.rank == Rank::Label || is_mostly_sound && self.column.is_some()
    }

    fn check(&self, allows_zero: bool) -> Result<()> {
        let zero = self.zero.filter(|_| !allows_zero).map(|line| ("0".to_owned(), line));
        let Some((text, line)) = self.fault.as_ref().or(zero.as_ref()) else { return self.commas.check() };
        let kind = match cost_number(text) {
            Some(_) => ReadErrorKind::CostNotPositive(text.clone()),
            None => ReadErrorKind::not_a_number(text),
        };
        Err(kind.at(*line))
    }
}

/// Keys and values that hold for many links, such as a format's defaults.
#[derive(Clone, Default)]
pub struct LinkAttributes(Vec<(String, String)>);

impl LinkAttributes {
    pub fn set(&mut self, key: &str, value: &str) {
        self.0.retain(|(known, _)| known != key);
        // The bounds keep the work for each link constant.
        if self.0.len() < MAX_SOURCES && key.len().max(value.trim().len()) < 100 {
            self.0.push((key.to_owned(), value.trim().to_owned()));
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0.iter().map(|(key, value)| (key.as_str(), value.as_str()))
    }
}

/// Takes values for the link that was added last.
#[derive(Default)]
pub struct LinkCosts {
    are_wanted: bool,
    wanted_source: Option<String>,
    pub no_link: Option<String>,
    least: Option<Cost>,
    /// Where semicolons part the fields, a comma is no mark of thousands.
    pub has_decimal_commas: bool,
    /// The index of the link; `None` if it was dropped.
    pub link: Option<u32>,
    sources: Vec<Source>,
}

impl LinkCosts {
    pub fn new(options: &ReadOptions) -> Self {
        Self {
            are_wanted: options.uses_costs(),
            wanted_source: options.cost_from.clone(),
            no_link: options.no_link.clone(),
            least: options.least_cost,
            ..Self::default()
        }
    }

    pub fn are_wanted(&self) -> bool {
        self.are_wanted
    }

    /// Whether the user gave this text, or its number, as the mark for no link.
    pub fn marks_no_link(&self, text: &str) -> bool {
        self.no_link.as_deref().is_some_and(|mark| {
            mark.eq_ignore_ascii_case(text)
                || cost_number(mark).is_some_and(|mark| cost_number(text) == Some(mark))
        })
    }

    fn add_source(&mut self, name: String, column: Option<usize>, rank: Rank) -> Option<usize> {
        let is_favoured = rank < Rank::Numbers || self.wanted_source.as_ref() == Some(&name);
        (self.sources.len() < MAX_SOURCES * (1 + usize::from(is_favoured))).then(|| {
            self.sources.push(Source {
                name,
                column,
                rank,
                values: Vec::new(),
                last_link: None,
                numbers: 0,
                texts: 0,
                faults: 0,
                is_all_ones: true,
                commas: Commas::default(),
                fault: None,
                zero: None,
                infinities: Vec::new(),
            });
            self.sources.len() - 1
        })
    }

    fn named(&mut self, key: &str) -> Option<usize> {
        let known = self.sources.iter().position(|source| source.name.eq_ignore_ascii_case(key));
        known.or_else(|| self.add_source(key.to_owned(), None, Rank::of(key)))
    }

    pub fn attribute(&mut self, key: &str, text: &str, line: usize) {
        if let Some(source) = self.named(key) {
            self.state(source, text, line);
        }
    }

    /// A field of a row. Columns count from 1.
    pub fn field(&mut self, column: usize, header: Option<&str>, text: &str, line: usize) {
        let known = self.sources.iter().position(|source| {
            // A further header may put a named column in another place.
            let is_free = source.column == Some(column) || source.last_link != self.link;
            header.map_or(source.column == Some(column), |name| source.name == name && is_free)
        });
        let source = known.or_else(|| {
            let name = header.map_or_else(|| column.to_string(), str::to_owned);
            self.add_source(name, Some(column), header.map_or(Rank::Numbers, Rank::of))
        });
        if let Some(source) = source {
            self.state(source, text, line);
        }
    }

    /// To follow the link's own attributes.
    pub fn fill_in(&mut self, defaults: &LinkAttributes, line: usize) {
        for (key, text) in defaults.iter() {
            if let Some(source) = self.named(key).filter(|&at| self.sources[at].last_link != self.link) {
                self.state(source, text, line);
            }
        }
    }

    fn state(&mut self, source: usize, text: &str, line: usize) {
        let (Some(link), text) = (self.link, text.trim()) else { return };
        // A column that is plainly no costs, like both of CAIDA's, is not worth parsing to its end.
        let Source { rank, faults, numbers, texts, .. } = self.sources[source];
        let is_hopeless = rank == Rank::Numbers && faults > HOPELESS_FAULTS && 2 * faults > numbers + texts;
        if is_hopeless && !self.are_wanted && self.no_link.is_none() {
            return;
        }
        let text = if self.sources[source].rank == Rank::Label { without_caption(text) } else { text };
        let number = cost_number(text);
        let is_infinite = number.is_none() && !text.starts_with('-') && is_infinite_cost(text);
        let value = if is_infinite || self.marks_no_link(text) { Some(NO_LINK) } else { number };
        let source = &mut self.sources[source];
        source.last_link = Some(link);
        if value.is_none() && states_nothing(text) {
            return;
        }
        // A label such as "uplink" or "eth0" states no cost, but "7 ms" states one that cannot be used.
        let is_caption =
            || text.starts_with(char::is_alphabetic) || !text.contains(|c: char| c.is_ascii_digit());
        if value == Some(0.0) {
            source.faults += 1;
            source.zero.get_or_insert(line);
        } else if value.map_or_else(|| source.rank != Rank::Label || !is_caption(), |value| value < 0.0) {
            source.faults += 1;
            source.fault.get_or_insert_with(|| (excerpt(text), line));
        } else if is_infinite {
            source.infinities.push(line);
        }
        let Some(value) = value else {
            source.texts += 1;
            return;
        };
        source.numbers += 1;
        source.is_all_ones &= value == 1.0 || value == NO_LINK;
        if !self.has_decimal_commas {
            source.commas.note(text, line);
        }
        if self.are_wanted || value == NO_LINK || (link as usize) < PREVIEW_LINKS {
            source.values.push((link, value));
        }
    }

    /// The likeliest first.
    fn candidates(&self) -> Vec<&Source> {
        let mut found: Vec<&Source> = self.sources.iter().filter(|source| source.may_be_costs()).collect();
        found.sort_by_key(|source| source.rank);
        found
    }

    fn chosen(&self) -> Result<Option<&Source>> {
        let candidates = self.candidates();
        let names = |sources: &[&Source]| sources.iter().map(|source| excerpt(&source.name)).collect();
        if let Some(wanted) = &self.wanted_source {
            let by_number =
                || self.sources.iter().find(|source| source.column.is_some_and(|n| wanted.parse() == Ok(n)));
            let found = self.sources.iter().find(|source| source.is_called(wanted)).or_else(by_number);
            let missing =
                || ReadErrorKind::NoSuchCosts { wanted: excerpt(wanted), choices: names(&candidates) };
            return Ok(Some(found.ok_or_else(missing)?));
        }
        match candidates.chunk_by(|a, b| a.rank == b.rank).next() {
            Some([only]) => Ok(Some(only)),
            Some(several) => Err(ReadErrorKind::UnclearCosts(names(several)).into()),
            // A column called "cost" that holds only words is a fault to report.
            None => Ok(self.sources.iter().find(|source| {
                self.are_wanted
                    && source.fault.is_some()
                    && matches!(source.rank, Rank::Named(0..=2) | Rank::Label)
            })),
        }
    }

    /// Whether a column of a table gives the costs that are in use.
    pub fn uses_column(&self, column: usize) -> bool {
        self.are_wanted && matches!(self.chosen(), Ok(Some(source)) if source.column == Some(column))
    }

    /// What could serve as costs, with its values for the first `links` links.
    pub fn offer(&self, links: usize) -> Vec<CostColumn> {
        let column = |source: &Source| {
            let value = |link: usize| source.values.iter().take(99).rfind(|(at, _)| *at as usize == link);
            CostColumn {
                name: source.name.clone(),
                has_zero: source.zero.is_some(),
                values: (0..links).map(|link| value(link).map(|&(_, value)| value)).collect(),
            }
        };
        let is_useful = |source: &&Source| {
            !source.is_all_ones
                && source.fault.is_none()
                && (source.zero.is_none() || source.is_meant_as_costs())
        };
        let mut offered: Vec<CostColumn> = Vec::new();
        for source in self.candidates().into_iter().filter(is_useful) {
            let column = column(source);
            // A label often only shows the cost.
            if source.rank != Rank::Label || offered.iter().all(|other| other.values != column.values) {
                offered.push(column);
            }
        }
        offered
    }

    /// Drops the links that are marked as none. Returns the costs of the others; nothing if costs are not in use.
    pub fn settle(&self, links: &mut Vec<[u32; 2]>, warnings: &mut Warnings) -> Result<Vec<Cost>> {
        if !self.are_wanted {
            self.warn_of_unused(warnings);
            // An infinite capacity is still a link.
            let drops_links = |source: &Source| {
                !source.infinities.is_empty()
                    && source.is_meant_as_costs()
                    && (source.rank != Rank::Numbers || source.name.parse::<usize>().is_ok())
            };
            if self.no_link.is_none() && !self.chosen().is_ok_and(|source| source.is_some_and(drops_links)) {
                return Ok(Vec::new());
            }
        }
        let mut values = vec![None; links.len()];
        let source = self.chosen()?;
        for &line in source.iter().flat_map(|source| &source.infinities) {
            warnings.count_line("Links of infinite cost dropped", line);
        }
        source
            .iter()
            .flat_map(|source| &source.values)
            .for_each(|&(link, value)| values[link as usize] = Some(value));
        let mut are_links = values.iter().map(|&value| value != Some(NO_LINK));
        links.retain(|_| are_links.next() == Some(true));
        values.retain(|&value| value != Some(NO_LINK));
        if !self.are_wanted {
            return Ok(Vec::new());
        }
        warnings.replace(&Warning::WeightsIgnored, None);
        let Some(source) = source else {
            warnings.add(Warning::NoCosts);
            return Ok(Vec::new());
        };
        source.check(self.least.is_some())?;
        if self.wanted_source.is_none() && self.candidates().len() > 1 {
            warnings.add(Warning::CostsFrom(excerpt(&source.name)));
        }
        Ok(whole_costs(&values, self.least.unwrap_or(1), warnings))
    }

    fn warn_of_unused(&self, warnings: &mut Warnings) {
        let candidates = self.candidates();
        let Some(first) = candidates.first() else {
            let has_unit = |(value, _): &(String, usize)| {
                value.starts_with(char::is_numeric) && value.ends_with(char::is_alphabetic)
            };
            let plain = self.sources.iter().filter(|source| {
                source.column.is_some() || source.rank != Rank::Numbers && source.rank != Rank::Unlikely
            });
            let fault = plain.filter_map(|source| source.fault.clone()).find(has_unit);
            return fault
                .into_iter()
                .for_each(|(value, line)| warnings.add(Warning::UnusableCost { value, line }));
        };
        // Other attributes, such as a link's speed, are too common to be worth a warning.
        let is_usable =
            |source: &&Source| source.is_sound() && source.is_meant_as_costs() && !source.is_all_ones;
        let warning = match (&first.fault, first.zero) {
            (Some((value, line)), _) if first.is_meant_as_costs() => {
                Warning::UnusableCost { value: value.clone(), line: *line }
            }
            (None, Some(line)) if first.is_meant_as_costs() => Warning::ZeroCost(line),
            _ if candidates.iter().any(is_usable) => Warning::CostsIgnored,
            _ => {
                return warnings
                    .replace(&Warning::WeightsIgnored, first.is_sound().then_some(Warning::CostsIgnored));
            }
        };
        warnings.replace(&Warning::WeightsIgnored, Some(warning.clone()));
        warnings.add(warning);
    }
}
