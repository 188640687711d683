//! What courses put around a table: counts, the routers' names or addresses, and a closing word.

use std::borrow::Cow;

use foldhash::HashSet;

use super::counts::{Counts, are_counts};
use super::lines::{COUNTED_WORDS, Line, lines};
use super::sample::MAX_SAMPLE_ROWS;
use crate::formats::error::Result;
use crate::formats::read::builder::NetworkBuilder;
use crate::formats::read::cursor::{number, starts_with_any_case};
use crate::formats::warning::Warning;
use crate::formats::wording::letters_and_digits;

const CLOSING_WORDS: [&str; 5] = ["end", "eof", "stop", "done", "update"];
const SECTION_WORDS: [&str; 6] = ["start", "begin", "nodes", "routers", "links", "edges"];

#[derive(Default)]
pub struct Frame {
    pub counts: Option<Counts>,
    pub names: Vec<String>,
    /// The line of the first name, or of the first address.
    names_line: usize,
    has_addresses: bool,
    titles: Vec<usize>,
    /// The lines above the table, and the words between its sections, in rising order.
    skipped: Vec<usize>,
    closing: Option<usize>,
    /// The first line after the closing one.
    rest: Option<usize>,
}

impl Frame {
    /// `has_header` is the user's word on whether the first line is a part of the table.
    pub fn find(text: &str, has_header: Option<bool>) -> Self {
        let mut frame = Self::default();
        frame.find_markers(text);
        let (markers, closing) = (frame.skipped.clone(), frame.closing.unwrap_or(usize::MAX));
        let rows = lines(text).take_while(|line| line.number < closing);
        let rows = rows.filter(|line| markers.binary_search(&line.number).is_err());
        let mut taken = 0;
        if has_header != Some(false) {
            taken = frame.find_counts(rows.clone(), has_header == Some(true));
        }
        taken += frame.find_names(rows.clone().skip(taken));
        if let Some(counts) = &mut frame.counts {
            let mut below = rows.clone().skip(taken);
            // The number of links may follow the list of nodes.
            if counts.links.is_none() && !frame.names.is_empty() {
                counts.links =
                    below.clone().next().and_then(Line::only_word).and_then(|word| word.parse().ok());
                taken += usize::from(counts.links.is_some());
            }
            // Programs that number their nodes from 1 may read until a row of zeros.
            let is_stop = |line: &Line| line.width() == 3 && line.words().all(|word| word == "0");
            let first_zero = below.find(|line| line.ends().any(|end| end == "0"));
            if let Some(stop) = first_zero.filter(is_stop).filter(|_| below.next().is_none()) {
                frame.closing = Some(stop.number);
            }
        }
        frame.skipped.extend(rows.take(taken).map(|line| line.number));
        frame.skipped.sort_unstable();
        frame
    }

    /// Words such as START and END on lines of their own, unless they name nodes.
    fn find_markers(&mut self, text: &str) {
        let is_among = |words: &[&str], word: &str| {
            words.iter().any(|known| word.trim_end_matches([':', '.']).eq_ignore_ascii_case(known))
        };
        let is_node = |word: &str| {
            let mut rows = lines(text)
                .filter(|line| line.only_word().is_none() && !starts_with_any_case(line.text, "end of "));
            rows.any(|line| line.words().any(|other| other == word))
        };
        let is_short = |line: &Line| {
            line.text.len() < 40 && line.text.starts_with(|first: char| !first.is_ascii_digit())
        };
        let words = lines(text).filter(is_short).filter_map(|line| {
            let is_ending = starts_with_any_case(line.text, "end of ");
            Some((if is_ending { "END" } else { line.only_word()? }, line.number))
        });
        let markers =
            words.filter(|(word, _)| is_among(&CLOSING_WORDS, word) || is_among(&SECTION_WORDS, word));
        for (word, number) in markers.take(8).filter(|(word, _)| !is_node(word)) {
            let has_links_above =
                || lines(text).take_while(|line| line.number < number).any(|line| line.only_word().is_none());
            if is_among(&CLOSING_WORDS, word) && has_links_above() {
                self.closing = Some(number);
                let is_content =
                    |line: &Line| !line.only_word().is_some_and(|word| is_among(&CLOSING_WORDS, word));
                self.rest =
                    lines(text).filter(|line| line.number > number).find(is_content).map(|line| line.number);
                return;
            }
            self.skipped.push(number);
        }
        // Programs that read until a row of -1. A matrix has no such row, unless its diagonal is -1 too.
        let is_stop = |line: &Line| line.width() <= 3 && line.words().all(|word| word == "-1");
        if text.trim_end().ends_with("-1")
            && lines(text).next().is_some_and(|first| !first.text.starts_with("-1"))
        {
            let is_alone = |last: &Line| {
                last.width() == 1
                    || !lines(text)
                        .any(|line| line.number < last.number && line.ends().any(|end| end == "-1"))
            };
            self.closing = lines(text).last().filter(is_stop).filter(is_alone).map(|line| line.number);
        }
    }

    /// Returns how many rows they take, with any title above them.
    fn find_counts<'a>(&mut self, rows: impl Iterator<Item = Line<'a>> + Clone, is_certain: bool) -> usize {
        let is_title = |title: &Line| {
            let recurs = |word: &str| {
                rows.clone().skip(1).take(MAX_SAMPLE_ROWS).any(|row| row.ends().any(|end| end == word))
            };
            title.counts().is_none()
                && title.text.len() > 8
                && title.text.contains(' ')
                && !title.ends().any(|word| number(word).is_some() || recurs(word))
        };
        let title = rows.clone().next().filter(is_title);
        let mut rows = rows.skip(usize::from(title.is_some())).peekable();
        let Some((first, mut counts)) = rows.next().and_then(|first| Some((first, first.counts()?))) else {
            return 0;
        };
        let mut taken = 1 + usize::from(title.is_some());
        if counts.len() == 1 {
            // Three lone numbers begin a list of nodes.
            let starts_list =
                rows.clone().nth(1).is_some_and(|third| third.only_word().and_then(number).is_some());
            let second = rows
                .peek()
                .and_then(|second| second.counts())
                .filter(|second| second.len() == 1 && !starts_list);
            taken += usize::from(second.is_some());
            rows.next_if(|_| second.is_some());
            counts.extend(second.into_iter().flatten());
        } else if first.width() == 2
            && !first.text.contains('=')
            && !is_certain
            && !are_counts(counts[0], counts[1], rows.clone())
        {
            return 0;
        }
        if counts[0] < 2 || rows.peek().is_none() {
            return 0;
        }
        self.titles.extend(title.map(|title| title.number));
        self.counts = Some(Counts { line: first.number, nodes: counts[0], links: counts.get(1).copied() });
        taken
    }

    /// Rows of addresses, one row of names, or a name on each row. Returns how many rows they take.
    fn find_names<'a>(&mut self, rows: impl Iterator<Item = Line<'a>> + Clone) -> usize {
        let Some(first) = rows.clone().next() else { return 0 };
        let stated = self.counts.as_ref().map(|counts| counts.nodes as usize);
        let below = |taken: usize| rows.clone().skip(taken).take(MAX_SAMPLE_ROWS);
        let are_linked_below = |names: &[&str], taken: usize| {
            let known: HashSet<&str> = names.iter().copied().collect();
            let fitting = below(taken).filter(|row| row.ends().all(|end| known.contains(end))).count();
            known.len() == names.len() && fitting > 0 && 2 * fitting >= below(taken).count()
        };
        let mut seen = HashSet::default();
        let addressed: Vec<&str> =
            rows.clone().map_while(Line::addressed).take_while(|id| seen.insert(*id)).collect();
        let hosts_are_nodes = rows
            .clone()
            .take(addressed.len())
            .filter_map(|row| row.words().nth(1))
            .any(|host| seen.contains(host));
        let lone: Vec<&str> = rows.clone().take(stated.unwrap_or(0)).map_while(Line::only_word).collect();
        let listed: Vec<&str> = first
            .words()
            .skip_while(|word| {
                word.ends_with(':') && COUNTED_WORDS.contains(&letters_and_digits(word).as_str())
            })
            .collect();
        let is_list = || {
            let are_words = listed.iter().all(|name| number(name).is_none());
            let have_costs = below(1).all(|row| row.words().nth(2).and_then(number).is_some());
            let is_stated = stated == Some(listed.len());
            below(1).all(|row| row.width() <= 3)
                && (are_words && have_costs && (is_stated || listed.len() > 2)
                    || are_words && self.closing.is_some() && below(1).all(|row| row.width() != listed.len())
                    || is_stated && listed.len() > 3 - usize::from(are_words))
        };
        let (names, taken) =
            if addressed.len() > 1 && !hosts_are_nodes && are_linked_below(&addressed, addressed.len()) {
                self.has_addresses = true;
                (&addressed, addressed.len())
            } else if stated == Some(lone.len())
                && below(lone.len()).next().is_some_and(|row| row.width() > 1)
                && lone.iter().all(|name| name.chars().all(|c| c.is_alphanumeric() || c == '_'))
            {
                (&lone, lone.len())
            } else if is_list() && are_linked_below(&listed, 1) {
                (&listed, 1)
            } else {
                return 0;
            };
        (self.names, self.names_line) = (names.iter().map(|name| (*name).to_owned()).collect(), first.number);
        taken
    }

    /// The table alone. Its lines keep their numbers.
    pub fn inside<'a>(&self, text: &'a str) -> Cow<'a, str> {
        if self.skipped.is_empty() && self.closing.is_none() {
            return text.into();
        }
        let lines = text.lines().zip(1..self.closing.unwrap_or(usize::MAX));
        lines
            .flat_map(|(line, number)| {
                let row = line.split_once(" // ").map_or(line, |(row, _comment)| row);
                [if self.skipped.binary_search(&number).is_ok() { "" } else { row }, "\n"]
            })
            .collect::<String>()
            .into()
    }

    /// The counts, as a row for the preview.
    pub fn counts_row(&self) -> Option<Vec<String>> {
        let Counts { nodes, links, .. } = self.counts.as_ref()?;
        Some([*nodes].iter().chain(links).map(u64::to_string).collect())
    }

    pub fn declare_names(&self, builder: &mut NetworkBuilder) -> Result<()> {
        self.names.iter().try_for_each(|name| builder.node(name, self.names_line).map(drop))
    }

    pub fn warn(&self, builder: &mut NetworkBuilder) {
        let warnings = &mut builder.warnings;
        self.titles.iter().for_each(|&line| warnings.count_line("Title rows skipped", line));
        if let Some(counts) = &self.counts {
            warnings.add(Warning::ReadAsCounts(counts.line));
        }
        if !self.names.is_empty() {
            warnings.add(Warning::ReadAsNodes { line: self.names_line, has_addresses: self.has_addresses });
        }
        if let Some(line) = self.rest {
            warnings.add(Warning::RestIgnored(line));
        }
    }
}
