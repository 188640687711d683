//! What courses put around a table: counts, the routers' names or addresses, and a closing line.

use foldhash::HashSet;

use super::counts::{self, Counts, Pair, is_counted_word};
use super::header::names_no_node;
use super::rows::{Row, Rows};
use super::sample::{is_address, is_among, is_number, is_numeric, is_port, is_section, sample};
use crate::formats::options::Separator;
use crate::formats::read::cursor::{Cursor, LineFinder, starts_with_any_case};
use crate::formats::warning::Warning;

const CLOSING_WORDS: [&str; 5] = ["end", "eof", "stop", "done", "update"];

#[derive(Default)]
pub struct Frame<'a> {
    /// The table inside.
    pub body: Cursor<'a>,
    pub counts: Option<Counts>,
    /// The counts may as well be a link.
    pub is_in_doubt: bool,
    pub names: Vec<String>,
    /// The line of a title above the counts.
    pub title: Option<usize>,
    pub notes: Vec<Warning>,
}

impl<'a> Frame<'a> {
    /// `has_header` is the user's word on whether the first row stands outside the table.
    pub fn find(text: &'a str, has_header: Option<bool>) -> Self {
        let (inside, rest) = until_closing(text);
        let mut frame = Self { body: Cursor::new(inside), ..Self::default() };
        frame.notes.extend(rest.map(Warning::RestIgnored));
        frame.skip_sections();
        if has_header != Some(false) {
            frame.take_counts(has_header == Some(true));
        }
        frame.skip_sections();
        frame.take_names(inside.len() < text.len());
        // The number of links may follow the list of nodes.
        let next = frame.ahead().next().and_then(|row| counts::stated(&row));
        if let (Some(counts), Some(&[links])) = (&mut frame.counts, next.as_deref())
            && counts.links.is_none()
            && !frame.names.is_empty()
        {
            counts.links = Some(links);
            frame.skip(1);
        }
        frame.skip_sections();
        frame
    }

    fn below(&self, skipped: usize) -> Rows<'a> {
        let mut rows = Rows::from(self.body.clone(), Separator::Signs);
        rows.by_ref().take(skipped).for_each(drop);
        rows
    }

    fn ahead(&self) -> impl Iterator<Item = Row<'a>> + use<'a> {
        self.below(0).flatten()
    }

    fn skip(&mut self, rows: usize) {
        self.body = self.below(rows).cursor;
    }

    fn skip_sections(&mut self) {
        self.skip(self.ahead().take_while(is_section).count());
    }

    /// One or two numbers, on one row or on two, perhaps below a title.
    fn take_counts(&mut self, is_certain: bool) {
        let rows = sample(self.below(0));
        let Some((top, others)) = rows.split_first() else { return };
        let has_title = top.width() > 1 && counts::stated(top).is_none() && names_no_node(top, others);
        let rows = &rows[usize::from(has_title)..];
        let Some(mut numbers) = rows.first().and_then(counts::stated) else { return };
        let lone =
            |index: usize| rows.get(index).and_then(counts::stated).filter(|numbers| numbers.len() == 1);
        let mut taken = 1;
        if let [nodes, links] = numbers[..] {
            let is_bare = rows[0].width() == 2 && !is_certain;
            match is_bare.then(|| counts::judge_pair([nodes, links], &self.below(usize::from(has_title) + 1)))
            {
                Some(Pair::Link) => return,
                pair => self.is_in_doubt = pair == Some(Pair::Either),
            }
        } else if rows.len() > 3 && rows.iter().zip(1..).all(|(row, width)| row.width() == width) {
            // The number is the tip of half a matrix.
            return;
        } else if let Some(second) = lone(1).filter(|_| lone(2).is_none()) {
            // With a third, the lone numbers would begin a list of nodes.
            numbers.extend(second);
            taken = 2;
        }
        if numbers[0] >= 2 && rows.len() > taken {
            self.title = has_title.then_some(top.line);
            let (line, text) = (rows[0].line, rows[0].text.to_owned());
            self.counts = Some(Counts { line, text, nodes: numbers[0], links: numbers.get(1).copied() });
            self.notes.push(Warning::ReadAsCounts(line));
            self.skip(usize::from(has_title) + taken);
        }
    }

    /// The nodes' names: a row of facts for each, a lone name for each, or all on one row.
    fn take_names(&mut self, is_closed: bool) {
        let rows = sample(self.below(0));
        let Some((first, others)) = rows.split_first() else { return };
        let stated = self.counts.as_ref().map(|counts| counts.nodes as usize);
        let firsts = |count| Vec::from_iter(self.ahead().take(count).map(|row| row.field(0).to_owned()));
        let is_section_at = |index: usize| self.ahead().nth(index).is_some_and(|row| is_section(&row));
        let described = self.count_described();
        let is_lone = |row: &Row| row.width() == 1 && !is_section(row) && !row.text.contains(['-', ':', '|']);
        let lone = self.ahead().take_while(is_lone).count();
        let has_caption = first.gap(1).contains(':') && is_counted_word(first.field(0));
        let listed: Vec<String> = first.filled().skip(usize::from(has_caption)).map(str::to_owned).collect();
        // One row is a list if it cannot be a link: it is not as wide as the links, or has a name where they have costs.
        let (are_words, is_stated) = (!first.filled().any(is_number), stated == Some(listed.len()));
        let lacks_cost = are_words && is_numeric(others, 2) && (is_stated || listed.len() > 2);
        let is_unlike =
            others.iter().all(|row| row.width() != listed.len()) && (is_stated || are_words && is_closed);
        let is_list = (lacks_cost || is_unlike) && others.iter().all(|row| row.width() <= 3);
        let (names, taken) = if described > 1 && self.are_linked(&firsts(described), described) {
            (firsts(described), described)
        } else if lone > 0
            && (stated == Some(lone) && self.ahead().nth(lone).is_some() || is_section_at(lone))
        {
            (firsts(lone), lone)
        } else if (has_caption || is_section_at(1) || is_list) && self.are_linked(&listed, 1) {
            (listed, 1)
        } else {
            return;
        };
        self.names = names;
        self.notes.push(Warning::ReadAsNodes { line: first.line, has_addresses: has_address(first) });
        self.skip(taken);
    }

    /// How many rows describe a node: those with an address, or those that the counts leave over, as in Inet's files.
    fn count_described(&self) -> usize {
        let mut seen = HashSet::default();
        let addressed =
            self.ahead().take_while(|row| has_address(row) && seen.insert(row.field(0).to_owned()));
        let count = match (addressed.count(), &self.counts) {
            (0, &Some(Counts { nodes, links: Some(links), .. }))
                if nodes.checked_add(links) == Some(self.ahead().count() as u64) =>
            {
                nodes as usize
            }
            (addressed, _) => addressed,
        };
        let ids: HashSet<String> = self.ahead().take(count).map(|row| row.field(0).to_owned()).collect();
        let are_links = 2 * self.ahead().take(count).filter(|row| ids.contains(row.field(1))).count() > count;
        if are_links { 0 } else { count }
    }

    /// Whether most rows after the `taken` ones link two of these names.
    fn are_linked(&self, names: &[String], taken: usize) -> bool {
        let known: HashSet<&str> = names.iter().map(String::as_str).collect();
        let rows: Vec<Row> = sample(self.below(taken)).into_iter().filter(|row| !is_section(row)).collect();
        let fitting = rows.iter().filter(|row| row.ends().all(|end| known.contains(end))).count();
        known.len() == names.len() && fitting > 0 && 2 * fitting >= rows.len()
    }
}

/// `id address`, `id address port` or `id host port`.
fn has_address(row: &Row) -> bool {
    let [id, host, port] = [0, 1, 2].map(|column| row.field(column));
    let has_place = is_address(host) && (port.is_empty() || port.parse::<u16>().is_ok());
    row.width() <= 3 && !is_address(id) && (has_place || !is_number(host) && is_port(port))
}

/// The text before a closing line, and the number of any line after it. A closing line names no node, and is
/// a word such as END below the links, or a last row of -1 or of three zeros.
fn until_closing(text: &str) -> (&str, Option<usize>) {
    let before = |line: &str| &text[..line.as_ptr() as usize - text.as_ptr() as usize];
    let rows = |text| Rows::new(text, Separator::Signs).flatten().filter(|row| row.width() > 1);
    let is_word = |line: &&str| {
        is_among(&CLOSING_WORDS, line.trim_end_matches([',', ';'])) || starts_with_any_case(line, "end of ")
    };
    let is_closing = |&line: &&str| {
        rows(before(line)).next().is_some() && !rows(text).any(|row| row.filled().any(|name| name == line))
    };
    let words =
        text.lines().map(str::trim).filter(|line| line.starts_with(char::is_alphabetic)).filter(is_word);
    if let Some(line) = words.take(4).find(is_closing) {
        let mut after = Rows::new(&text[before(line).len()..], Separator::Signs).flatten();
        let rest = after.find(|row| !is_word(&row.text));
        return (before(line), rest.map(|row| LineFinder::new(text).of(row.text)));
    }
    let last = text.trim_end().lines().next_back().unwrap_or(text);
    let Some(Ok(row)) = Rows::new(last, Separator::Signs).next() else { return (text, None) };
    let mark = row.field(0);
    let is_stop = (mark == "-1" && row.width() <= 3 || mark == "0" && row.width() == 3)
        && row.filled().all(|word| word == mark)
        && (row.width() == 1 || !rows(before(last)).any(|row| row.ends().any(|end| end == mark)));
    (if is_stop { before(last) } else { text }, None)
}
